import { Box3, Ray, type Triangle, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { RaySegment } from '../bvh/ray-segment.js';
import { type Shape, toShapeSpace, visitTriangles } from './shape.js';

/** What a vertical line through a point meets of a shape. */
export interface VerticalHits {
  /** Faces that look up less faces that look down: 1 above and -1 below, inside a closed mesh. */
  above: number;
  below: number;
  /** Metres to the nearest face each way, or Infinity. */
  gapAbove: number;
  gapBelow: number;
}

/** Round coordinates fall on edges, where two faces would count for one. */
const OFF_EDGE_METRES = new Vector3(1.37e-6, 0, 0.59e-6);

const hits: VerticalHits = { above: 0, below: 0, gapAbove: 0, gapBelow: 0 };
const local = new Vector3();
const line = new Ray(new Vector3(), new Vector3(0, -1, 0));
const bounds = new Box3();
const column = new RaySegment();
const crossing = new Vector3();

/** Nothing, if `point` is more than `marginMetres` outside the bounds. The next call overwrites the result. */
export function castVertical(shape: Shape, point: Vec3, marginMetres: number): VerticalHits | undefined {
  toShapeSpace(shape, point, local).add(OFF_EDGE_METRES);
  if (!bounds.copy(shape.bounds).expandByScalar(marginMetres).containsPoint(local)) return undefined;
  line.origin.copy(column.origin.set(local.x, shape.bounds.max.y + 1, local.z));
  column.delta.set(0, shape.bounds.min.y - 1 - line.origin.y, 0);
  column.update(0);
  hits.above = hits.below = 0;
  hits.gapAbove = hits.gapBelow = Infinity;
  for (const piece of shape.pieces) visitTriangles(piece, column, count);
  return hits;
}

function count(triangle: Triangle): void {
  if (!line.intersectTriangle(triangle.a, triangle.b, triangle.c, false, crossing)) return;
  const facing = triangle.isFrontFacing(line.direction) ? 1 : -1;
  const gap = crossing.y - local.y;
  if (gap >= 0) {
    hits.above += facing;
    hits.gapAbove = Math.min(hits.gapAbove, gap);
  } else {
    hits.below += facing;
    hits.gapBelow = Math.min(hits.gapBelow, -gap);
  }
}
