import { Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { type Branch, createBoxTree, split } from './box-tree.js';
import { type Piece, type Shape, toShapeSpace } from './shape.js';
import { readTriangle } from './triangles.js';

/** A place on a triangle, in the terms of the mesh that it came from. */
export interface Face {
  /** Where the triangle starts in the geometry's index, or in its vertices if it has none. */
  corner: number;
  /** The id of the instance, in an instanced or batched mesh. */
  instance?: number;
  /** The share of each of the three corners in the place. */
  barycoord: Vector3;
}

/** Most points are on the mesh, and a tight search skips nearly every triangle. */
const REACHES_METRES = [0.005, 0.5, Infinity];

const face: Face = { corner: 0, instance: undefined, barycoord: new Vector3() };
const local = new Vector3();
const closest = new Vector3();
const triangle = new Triangle();
const trees = new WeakMap<Shape, { root: Branch | undefined; pieces: number }>();
const search = { metres: 0 };

/**
 * The place nearest to the world's `point` on the pieces that `wanted` accepts, since Rapier does not
 * say which triangle a ray met. The next call overwrites the result.
 */
export function nearestFace<Owner>(
  shape: Shape<Owner>,
  point: Vec3,
  wanted: (owner: Owner) => boolean,
): Face | undefined {
  toShapeSpace(shape, point, local);
  let tree = trees.get(shape);
  if (tree?.pieces !== shape.pieces.length) {
    tree = { root: createBoxTree(shape.pieces), pieces: shape.pieces.length };
    trees.set(shape, tree);
  }
  for (const reach of REACHES_METRES) {
    search.metres = reach;
    if (tree.root) descend(tree.root, wanted);
    if (search.metres < reach) return face;
  }
  return undefined;
}

function descend<Owner>(branch: Branch, wanted: (owner: Owner) => boolean): void {
  const { x, y, z } = local;
  const { metres } = search;
  if (x < branch.minX - metres || x > branch.maxX + metres || y < branch.minY - metres) return;
  if (y > branch.maxY + metres || z < branch.minZ - metres || z > branch.maxZ + metres) return;
  const isForked = split(branch);
  const piece = branch.items.piece as Piece<Owner> | undefined;
  if (piece && !wanted(piece.owner)) return;
  if (isForked) {
    descend(branch.left as Branch, wanted);
    descend(branch.right as Branch, wanted);
  } else if (piece) measure(piece, branch.order[branch.start]);
}

function measure(piece: Piece<unknown>, number: number): void {
  const metres = readTriangle(piece, number, triangle).closestPointToPoint(local, closest).distanceTo(local);
  if (!(metres < search.metres)) return;
  search.metres = metres;
  const { instance, mirrored } = piece.copies[piece.copyOf[number]];
  const { barycoord } = face;
  face.corner = piece.corners[number];
  face.instance = instance;
  if (!triangle.getBarycoord(closest, barycoord)) barycoord.set(1, 0, 0);
  if (mirrored) barycoord.set(barycoord.x, barycoord.z, barycoord.y);
}
