import { DoubleSide, FrontSide, Matrix3, Ray, type Side, type Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { type Piece, type Shape, toShapeSpace, visitTriangles } from './shape.js';

export interface ShapeHit<Owner> {
  /** How far along the line, 0 to 1. */
  t: number;
  /** In world axes, toward the line's start. */
  normal: Vector3;
  owner: Owner;
}

const hit: ShapeHit<unknown> = { t: 0, normal: new Vector3(), owner: undefined };
const ray = new Ray();
const end = new Vector3();
const point = new Vector3();
const segment = new RaySegment();
const normalMatrix = new Matrix3();
const cast = { metres: 0, side: DoubleSide as Side };

/** Where the line between two points of the world first crosses a shape. The next call overwrites it. */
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
  hit.t = Infinity;
  for (const piece of shape.pieces) {
    cast.side = sideOf(piece.owner);
    visitTriangles(piece, segment, cross);
  }
  if (hit.t > 1) return undefined;
  if (shape.pose) hit.normal.applyNormalMatrix(normalMatrix.getNormalMatrix(shape.pose()));
  return hit as ShapeHit<Owner>;
}

function cross(triangle: Triangle, { owner }: Piece<unknown>): void {
  if (!ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, point)) return;
  if (cast.side !== DoubleSide && triangle.isFrontFacing(ray.direction) !== (cast.side === FrontSide)) return;
  const t = point.distanceTo(ray.origin) / cast.metres;
  if (t >= hit.t) return;
  hit.t = t;
  hit.owner = owner;
  if (triangle.getNormal(hit.normal).dot(ray.direction) > 0) hit.normal.negate();
}
