import { type Collider, ColliderDesc, ShapeType } from '@dimforge/rapier3d-compat';
import { Plane, Triangle, Vector3 } from 'three';
import type { Mover } from './movers.js';
import { collidersOf } from './movers.js';
import type { Physics } from './physics.js';

/** Corners this near to a face's plane belong to it. */
const FLAT_METRES = 3e-4;
/** Rapier rests a hull on this many neighbouring corners of a face. */
const CONTACT_CORNERS = 4;
/** Only the largest faces are stood on. */
const MOST_BASES = 2;
const FACES_TRIED = 64;
/** A pyramid is this far inside its face and reaches as far: exactly touching, it would catch on the seam. */
const SKIN_METRES = 0.002;

/**
 * Lets a cup or a bottle stand on a seam. On a face with many corners Rapier's four contacts are all to one
 * side, so a weightless pyramid is hidden in the hull, with its four corners spread round that face.
 */
export function addBases({ world, parts }: Physics, { body }: Mover): void {
  const colliders = collidersOf(body);
  for (const hull of colliders) {
    const part = parts.get(hull.handle);
    if (!part || hull.shapeType() !== ShapeType.ConvexPolyhedron) continue;
    const corners = cornersOf(hull.vertices());
    const middle = corners
      .reduce((sum, corner) => sum.add(corner), new Vector3())
      .divideScalar(corners.length);
    for (const base of findBases(hull, corners)) {
      const plane = new Plane().setFromCoplanarPoints(base[0], base[1], base[2]);
      const inset = SKIN_METRES / Math.abs(plane.distanceToPoint(middle));
      if (!(inset < 0.5)) continue;
      const points = [...base, middle].flatMap((corner) => corner.clone().lerp(middle, inset).toArray());
      const pyramid = ColliderDesc.convexHull(new Float32Array(points));
      if (!pyramid) continue;
      parts.set(world.createCollider(pyramid.setDensity(0).setContactSkin(SKIN_METRES), body).handle, part);
    }
  }
}

function cornersOf(positions: Float32Array): Vector3[] {
  return Array.from({ length: positions.length / 3 }, (_, at) => new Vector3().fromArray(positions, 3 * at));
}

/** Four corners of each of the largest faces that have more. */
function findBases(hull: Collider, corners: Vector3[]): Vector3[][] {
  const indices = hull.indices() ?? [];
  const faces = new Map<string, { plane: Plane; area: number }>();
  const triangle = new Triangle();
  for (let at = 0; at < indices.length; at += 3) {
    triangle.setFromPointsAndIndices(corners, indices[at], indices[at + 1], indices[at + 2]);
    const plane = triangle.getPlane(new Plane());
    const key = plane.normal.clone().multiplyScalar(100).round().addScalar(0).toArray().join();
    const face = faces.get(key) ?? { plane, area: 0 };
    face.area += triangle.getArea();
    faces.set(key, face);
  }
  return [...faces.values()]
    .sort((first, second) => second.area - first.area)
    .slice(0, FACES_TRIED)
    .map(({ plane }) => corners.filter((corner) => Math.abs(plane.distanceToPoint(corner)) < FLAT_METRES))
    .filter((face) => face.length > CONTACT_CORNERS)
    .slice(0, MOST_BASES)
    .map(spreadFour);
}

/** The ends of a long diagonal, and the corner farthest from it on each side. */
function spreadFour(face: Vector3[]): Vector3[] {
  const most = (worth: (corner: Vector3) => number): Vector3 =>
    face.reduce((best, corner) => (worth(corner) > worth(best) ? corner : best));
  const first = most((corner) => corner.distanceTo(face[0]));
  const second = most((corner) => corner.distanceTo(first));
  const along = second.clone().sub(first);
  const aside = (corner: Vector3): Vector3 => corner.clone().sub(first).projectOnPlane(along);
  const third = most((corner) => aside(corner).length());
  return [first, second, third, most((corner) => -aside(corner).dot(aside(third)))];
}
