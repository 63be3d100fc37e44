import { DoubleSide, FrontSide, Matrix3, Ray, type Side, type Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { type Shape, toShapeSpace, visitTriangles } from './shape.js';

export interface ShapeHit<Owner> {
  /** How far along the line, 0 to 1. */
  t: number;
  /** In world axes, toward the line's start. */
  normal: Vector3;
  owner: Owner;
}

const normal = new Vector3();
const ray = new Ray();
const end = new Vector3();
const point = new Vector3();
const segment = new RaySegment();
const normalMatrix = new Matrix3();
const cast = { t: 0, metres: 0, side: DoubleSide as Side };

/** Where the line between two points of the world first crosses a shape. The next call overwrites `normal`. */
export function castShape<Owner>(
  shape: Shape<Owner>,
  from: Vec3,
  to: Vec3,
  sideOf: (owner: Owner) => Side,
): ShapeHit<Owner> | undefined {
  toShapeSpace(shape, from, ray.origin);
  toShapeSpace(shape, to, end);
  segment.delta.subVectors(end, segment.origin.copy(ray.origin));
  segment.update(0);
  cast.metres = ray.origin.distanceTo(end);
  ray.lookAt(end);
  cast.t = Infinity;
  let hit: ShapeHit<Owner> | undefined;
  for (const piece of shape.pieces) {
    cast.side = sideOf(piece.owner);
    visitTriangles(piece, segment, cross);
    if (cast.t <= 1 && cast.t !== hit?.t) hit = { t: cast.t, normal, owner: piece.owner };
  }
  if (hit && shape.pose) normal.applyNormalMatrix(normalMatrix.getNormalMatrix(shape.pose()));
  return hit;
}

function cross(triangle: Triangle): void {
  if (!ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, point)) return;
  if (cast.side !== DoubleSide && triangle.isFrontFacing(ray.direction) !== (cast.side === FrontSide)) return;
  const t = point.distanceTo(ray.origin) / cast.metres;
  if (t >= cast.t) return;
  cast.t = t;
  if (triangle.getNormal(normal).dot(ray.direction) > 0) normal.negate();
}
