import { Box3, Matrix3, Ray, type Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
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
const span = new Box3();
const normalMatrix = new Matrix3();
const cast = { metres: 0, backFaces: false };

/** Where the line between two points of the world first crosses a shape. The next call overwrites it. */
export function castShape<Owner>(
  shape: Shape<Owner>,
  from: Vec3,
  to: Vec3,
  backFaces: boolean,
): ShapeHit<Owner> | undefined {
  toShapeSpace(shape, from, ray.origin);
  toShapeSpace(shape, to, end);
  if (!span.set(end, end).expandByPoint(ray.origin).intersectsBox(shape.bounds)) return undefined;
  cast.metres = ray.origin.distanceTo(end);
  cast.backFaces = backFaces;
  ray.lookAt(end);
  hit.t = Infinity;
  for (const piece of shape.pieces) if (ray.intersectsBox(piece.bounds)) visitTriangles(piece, span, cross);
  if (hit.t > 1) return undefined;
  if (shape.pose) hit.normal.applyNormalMatrix(normalMatrix.getNormalMatrix(shape.pose()));
  return hit as ShapeHit<Owner>;
}

function cross(triangle: Triangle, { owner }: Piece<unknown>): void {
  if (!ray.intersectTriangle(triangle.a, triangle.b, triangle.c, !cast.backFaces, point)) return;
  const t = point.distanceTo(ray.origin) / cast.metres;
  if (t >= hit.t) return;
  hit.t = t;
  hit.owner = owner;
  if (triangle.getNormal(hit.normal).dot(ray.direction) > 0) hit.normal.negate();
}
