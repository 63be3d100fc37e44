import { Box3, Matrix4, Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { readTriangle, type Triangles } from './triangles.js';

export interface Piece<Owner> extends Triangles {
  bounds: Box3;
  owner: Owner;
}

/** A mesh's triangles, in pieces small enough to search one by one. */
export interface Shape<Owner = unknown> {
  pieces: Piece<Owner>[];
  bounds: Box3;
  /** From the pieces' space to the world, now. A shape that never moves has none. */
  pose?: () => Matrix4;
}

/** Hears of one triangle, which is reused. */
export type TriangleVisitor = (triangle: Triangle, piece: Piece<unknown>, number: number) => void;

const triangle = new Triangle();
const inverse = new Matrix4();
const vertex = new Vector3();

export function createShape<Owner>(pose?: () => Matrix4): Shape<Owner> {
  return { pieces: [], bounds: new Box3(), pose };
}

export function addPiece<Owner>(shape: Shape<Owner>, triangles: Triangles, owner: Owner): void {
  const bounds = new Box3().setFromArray(triangles.positions);
  shape.pieces.push({ ...triangles, bounds, owner });
  shape.bounds.union(bounds);
}

/** Puts the world's `point`, as the pieces see it, in `target`. */
export function toShapeSpace({ pose }: Shape, point: Vec3, target: Vector3): Vector3 {
  target.copy(point);
  return pose ? target.applyMatrix4(inverse.copy(pose()).invert()) : target;
}

/** Visits the triangles of `piece` whose bounds touch `box`, which the visitor may shrink. */
export function visitTriangles(piece: Piece<unknown>, box: Box3, visit: TriangleVisitor): void {
  if (!piece.bounds.intersectsBox(box)) return;
  const { positions: p, indices } = piece;
  const { min, max } = box;
  for (let corner = 0; corner < indices.length; corner += 3) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + 1];
    const c = 3 * indices[corner + 2];
    if (isOutside(p[a], p[b], p[c], min.x, max.x)) continue;
    if (isOutside(p[a + 2], p[b + 2], p[c + 2], min.z, max.z)) continue;
    if (isOutside(p[a + 1], p[b + 1], p[c + 1], min.y, max.y)) continue;
    visit(readTriangle(piece, corner / 3, triangle), piece, corner / 3);
  }
}

function isOutside(a: number, b: number, c: number, low: number, high: number): boolean {
  return (a < low && b < low && c < low) || (a > high && b > high && c > high);
}

/** Cubic metres, in the pieces' space. A sheet counts as `sheetMetres` thick. */
export function volumeOf({ pieces, bounds }: Shape, sheetMetres: number): number {
  const centre = bounds.getCenter(new Vector3());
  let volume = 0;
  let surface = 0;
  for (const piece of pieces) {
    visitTriangles(piece, bounds, (each) => {
      surface += each.getArea();
      volume += vertex.crossVectors(each.b.sub(centre), each.c.sub(centre)).dot(each.a.sub(centre)) / 6;
    });
  }
  // A closed shape has two sides to a sheet's one, and the thinnest are sheets too.
  return Math.max(Math.abs(volume), (surface * sheetMetres) / 2);
}
