import { type BufferGeometry, Vector3 } from 'three';
import { ConvexGeometry } from 'three/addons/geometries/ConvexGeometry.js';

/** A hull of a denser mesh is made from a sample of its vertices. */
const MOST_HULL_POINTS = 2000;

/** The convex hull of some geometries. Flat ones have none. */
export function hullOf(geometries: BufferGeometry[]): BufferGeometry | undefined {
  const points = geometries.flatMap((geometry) => {
    const positions = geometry.getAttribute('position');
    const count = Math.min(positions?.count ?? 0, MOST_HULL_POINTS);
    return Array.from({ length: count }, (_, index) =>
      new Vector3().fromBufferAttribute(positions, Math.floor((index * positions.count) / count)),
    ).filter((point) => Number.isFinite(point.lengthSq()));
  });
  return hasVolume(points) ? new ConvexGeometry(points) : undefined;
}

function hasVolume(points: Vector3[]): boolean {
  const spans = points.map((point) => point.clone().sub(points[0]));
  const most = (measure: (span: Vector3) => number): Vector3 =>
    spans.reduce((best, span) => (measure(span) > measure(best) ? span : best), new Vector3());
  const long = most((span) => span.lengthSq());
  const wide = most((span) => span.clone().cross(long).lengthSq());
  const normal = wide.clone().cross(long).normalize();
  return spans.some((span) => Math.abs(span.dot(normal)) > 1e-5 * long.length());
}
