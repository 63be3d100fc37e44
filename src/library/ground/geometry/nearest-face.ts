import { type Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { type Piece, type Shape, toShapeSpace, visitTriangles } from './shape.js';

/** A place on a triangle, in the terms of the mesh that it came from. */
export interface Face {
  /** Where the triangle starts in the geometry's index, or in its vertices if it has none. */
  corner: number;
  /** The id of the instance, in an instanced or batched mesh. */
  instance?: number;
  /** The weight of each of the three corners in the place. */
  barycoord: Vector3;
}

/** Most points are on the mesh, and a tight search skips nearly every triangle. */
const REACHES_METRES = [0.005, 0.5, Infinity];

const face: Face = { corner: 0, instance: undefined, barycoord: new Vector3() };
const local = new Vector3();
const closest = new Vector3();
const around = new RaySegment();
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
  for (const reach of REACHES_METRES) {
    search.metres = reach;
    around.setAround(local, reach);
    for (const piece of shape.pieces) if (wanted(piece.owner)) visitTriangles(piece, around, measure);
    if (search.metres < reach) return face;
  }
  return undefined;
}

function measure(triangle: Triangle, piece: Piece<unknown>, number: number): void {
  const metres = triangle.closestPointToPoint(local, closest).distanceTo(local);
  if (!(metres < search.metres)) return;
  search.metres = metres;
  around.setAround(local, metres);
  const { instance, mirrored } = piece.copies[piece.copyOf[number]];
  const { barycoord } = face;
  face.corner = piece.corners[number];
  face.instance = instance;
  // For a triangle with no area three gives null, and before r160 a weight of -2.
  if (!triangle.getBarycoord(closest, barycoord) || barycoord.x < -1) barycoord.set(1, 0, 0);
  if (mirrored) barycoord.set(barycoord.x, barycoord.z, barycoord.y);
}
