import { Box3, Matrix4, Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { finish } from '../../core/slices.js';
import { writeBox } from '../bvh/box.js';
import { BoxIndex } from '../bvh/box-index.js';
import type { RaySegment } from '../bvh/ray-segment.js';
import { triangleBoxesOf } from '../bvh/triangle-box.js';
import { readTriangle, type Triangles } from './triangles.js';

export interface Piece<Owner> extends Triangles {
  bounds: Box3;
  owner: Owner;
  /** Made when it is first searched. */
  index?: BoxIndex;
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
const pieceBox = new Float64Array(6);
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

/** Visits the triangles of `piece` that may lie along `segment`, whose `t` the visitor may lower. */
export function visitTriangles(piece: Piece<unknown>, segment: RaySegment, visit: TriangleVisitor): void {
  writeBox(piece.bounds, pieceBox, 0);
  if (!segment.intersectsBox(pieceBox, 0)) return;
  if (!piece.index) {
    piece.index = new BoxIndex(piece.corners.length, triangleBoxesOf(piece.positions, piece.indices));
    finish(piece.index.fit());
    finish(piece.index.sort());
  }
  piece.index.search(segment, (number) => visit(readTriangle(piece, number, triangle), piece, number));
}

/** Cubic metres, in the pieces' space. A sheet counts as `sheetMetres` thick. */
export function volumeOf({ pieces, bounds }: Shape, sheetMetres: number): number {
  const centre = bounds.getCenter(new Vector3());
  let volume = 0;
  let surface = 0;
  for (const piece of pieces) {
    for (let number = 0; number < piece.corners.length; number++) {
      const { a, b, c } = readTriangle(piece, number, triangle);
      surface += triangle.getArea();
      volume += vertex.crossVectors(b.sub(centre), c.sub(centre)).dot(a.sub(centre)) / 6;
    }
  }
  // A closed shape has two sides to a sheet's one, and the thinnest are sheets too.
  return Math.max(Math.abs(volume), (surface * sheetMetres) / 2);
}
