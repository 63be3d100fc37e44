import { Line3, MathUtils, Triangle, Vector3 } from 'three';

/** A triangle near an upright capsule, with a plane known to lie between the two. */
export interface Facet {
  readonly triangle: Triangle;
  /** Points from the triangle toward the capsule, as last measured. */
  readonly normal: Vector3;
  /** With the capsule's centre at p, the gap is at least `offset + normal · p`. */
  offset: number;
}

export interface CapsuleSize {
  halfHeight: number;
  radius: number;
}

const TOUCH_METRES = 1e-5;
/** Motion that closes in by less than this runs alongside. */
const PARALLEL_METRES = 1e-9;
const MAX_ROUNDS = 12;

const spine = new Line3();
const edge = new Vector3();
const onSpine = new Vector3();
const onTriangle = new Vector3();
const at = new Vector3();

export function createFacet(): Facet {
  return { triangle: new Triangle(), normal: new Vector3(), offset: -Infinity };
}

/** The share of a segment at which a point's projection falls, kept within its ends. */
function shareAlong(projection: number, lengthSq: number): number {
  return lengthSq > 0 ? MathUtils.clamp(projection / lengthSq, 0, 1) : 0;
}

/** `Line3.distanceSqToLine3` would do, but the older releases of three that we accept lack it. */
function tryEdge(nearest: Vector3, a: Vector3, b: Vector3): void {
  const { start, end } = spine;
  edge.subVectors(b, a);
  // The spine is upright, so the edge comes nearest to its line where it does so seen from above.
  const t = shareAlong((start.x - a.x) * edge.x + (start.z - a.z) * edge.z, edge.x ** 2 + edge.z ** 2);
  onSpine.set(start.x, MathUtils.clamp(a.y + t * edge.y, start.y, end.y), start.z);
  const projection = onTriangle.subVectors(onSpine, a).dot(edge);
  onTriangle.copy(a).addScaledVector(edge, shareAlong(projection, edge.lengthSq()));
  if (onSpine.sub(onTriangle).lengthSq() < nearest.lengthSq()) nearest.copy(onSpine);
}

/** Sets `nearest` to the shortest way from the triangle to the spine. */
function findNearest(triangle: Triangle, nearest: Vector3): void {
  // An end is the nearest point if moving along the spine from it leads no closer.
  nearest.subVectors(spine.start, triangle.closestPointToPoint(spine.start, onTriangle));
  if (nearest.y > -PARALLEL_METRES) return;
  nearest.subVectors(spine.end, triangle.closestPointToPoint(spine.end, onTriangle));
  if (nearest.y < PARALLEL_METRES) return;
  tryEdge(nearest, triangle.a, triangle.b);
  tryEdge(nearest, triangle.b, triangle.c);
  tryEdge(nearest, triangle.c, triangle.a);
}

/** Puts the facet's plane where it touches the triangle's nearest point to a capsule at `centre`. */
function measure(facet: Facet, size: CapsuleSize, centre: Vector3): void {
  const { triangle, normal } = facet;
  spine.set(centre, centre);
  spine.start.y -= size.halfHeight;
  spine.end.y += size.halfHeight;
  findNearest(triangle, normal);
  const gap = normal.length() - size.radius;
  facet.offset = gap - normal.normalize().dot(centre);
}

/**
 * Whether a capsule moving from `centre` by `motion` meets the facet before `hit.share`, which it
 * then lowers. Distance between convex shapes is convex in time, so moving up to the plane and
 * measuring again never overshoots. Most facets are dismissed by the plane that they already have.
 */
export function sweepFacet(
  facet: Facet,
  size: CapsuleSize,
  centre: Vector3,
  motion: Vector3,
  hit: { t: number },
): boolean {
  const { normal } = facet;
  if (facet.offset + normal.dot(centre) + Math.min(0, hit.t * normal.dot(motion)) > 0) return false;
  let t = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    measure(facet, size, at.copy(centre).addScaledVector(motion, t));
    const gap = facet.offset + normal.dot(at);
    const closing = -normal.dot(motion);
    if (closing < PARALLEL_METRES) return false;
    if (gap < TOUCH_METRES) break;
    t += gap / closing;
    if (t >= hit.t) return false;
  }
  hit.t = t;
  return true;
}
