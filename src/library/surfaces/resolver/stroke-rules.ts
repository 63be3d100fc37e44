import { Box3, type InstancedMesh, Line3, Matrix4, type Mesh, Triangle, Vector3 } from 'three';
import { readCorners } from '../../ground/geometry/mesh-data.js';
import type { DrawnPart, MeshLocation } from '../looks/triangle-reader.js';
import type { StrokeRule } from '../table.js';
import { namesObject } from './look-rules.js';

/** A level file holds no more in one stroke, so the brush begins another. */
export const MOST_STROKE_POINTS = 500;

const triangle = new Triangle();
const matrix = new Matrix4();
const line = new Line3();
const [scaled, nearest] = [new Vector3(), new Vector3()];
/** Cached, because every step on a painted mesh asks. */
const boundsOf = new WeakMap<StrokeRule, Box3>();

/** The strokes on a part's object. */
export function strokesOn({ object }: DrawnPart, strokes: readonly StrokeRule[] = []): StrokeRule[] {
  return strokes.filter((stroke) => namesObject(stroke.object, object));
}

/** A place on a mesh, in the mesh's own coordinates. */
export function localPointOf(
  mesh: Mesh,
  { corner, instance, barycoord }: MeshLocation,
  target: Vector3,
): Vector3 {
  const { a, b, c } = readCorners(mesh.geometry, corner, triangle);
  target.copy(a).multiplyScalar(barycoord.x).addScaledVector(b, barycoord.y).addScaledVector(c, barycoord.z);
  if (instance === undefined) return target;
  (mesh as InstancedMesh).getMatrixAt(instance, matrix);
  return target.applyMatrix4(matrix);
}

/** A mesh's scale along each axis, over the largest. It keeps a stroke round on a mesh that is stretched. */
export function stretchOf({ matrixWorld }: Mesh, target: Vector3): Vector3 {
  target.setFromMatrixScale(matrixWorld);
  return target.divideScalar(Math.max(target.x, target.y, target.z) || 1);
}

/** How far a point in the mesh's own coordinates lies outside a stroke. Beyond `most`, only that it is beyond. */
export function distanceToStroke(stroke: StrokeRule, local: Vector3, stretch: Vector3, most = 0): number {
  const { points, radius } = stroke;
  const bounds = boundsOf.get(stroke) ?? new Box3().setFromArray(points.flat());
  boundsOf.set(stroke, bounds);
  const toBounds = bounds.clampPoint(local, nearest).sub(local).multiply(stretch).length() - radius;
  if (toBounds > most) return toBounds;
  scaled.copy(local).multiply(stretch);
  let least = Infinity;
  for (let at = 0; at < points.length; at++) {
    line.start.fromArray(points[Math.max(0, at - 1)]).multiply(stretch);
    line.end.fromArray(points[at]).multiply(stretch);
    const closest = line.start.equals(line.end) ? line.end : line.closestPointToPoint(scaled, true, nearest);
    least = Math.min(least, closest.distanceTo(scaled));
  }
  return least - radius;
}

const [local, stretch] = [new Vector3(), new Vector3()];

/** The last stroke that covers a place on a mesh. */
export function strokeAt(
  strokes: readonly StrokeRule[],
  mesh: Mesh,
  location: MeshLocation,
): StrokeRule | undefined {
  if (strokes.length === 0) return undefined;
  localPointOf(mesh, location, local);
  stretchOf(mesh, stretch);
  return strokes.findLast((stroke) => distanceToStroke(stroke, local, stretch) <= 0);
}
