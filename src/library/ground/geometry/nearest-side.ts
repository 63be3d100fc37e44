import { type Triangle, Vector3 } from 'three';
import { RaySegment } from '../bvh/ray-segment.js';
import { type Shape, visitTriangles } from './shape.js';

/** The upward part of a normal, from which a face is a floor or a ceiling: 45 degrees. */
const LEVEL_NORMAL = Math.SQRT1_2;

const from = new Vector3();
const scratch = new Vector3();
const around = new RaySegment();
const search = { metres: 0 };

/** Metres from `local`, in the pieces' space, to the nearest steep face, or `reachMetres` if that is less. */
export function metresToSide(shape: Shape, local: Vector3, reachMetres: number): number {
  from.copy(local);
  search.metres = reachMetres;
  around.setAround(from, reachMetres);
  for (const piece of shape.pieces) visitTriangles(piece, around, measure);
  return search.metres;
}

function measure(triangle: Triangle): void {
  if (Math.abs(triangle.getNormal(scratch).y) >= LEVEL_NORMAL) return;
  const metres = triangle.closestPointToPoint(from, scratch).distanceTo(from);
  if (metres < search.metres) search.metres = metres;
}
