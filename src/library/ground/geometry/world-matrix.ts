import { type ArrayCamera, Matrix4, Object3D, type Vector3 } from 'three';
import { rootOf } from '../../core/scene-graph.js';

/** Puts an object's pose in `target`, as `worldMatrixOf` does, in some space. Null is the app's world itself. */
export type MatrixOf = (object: Object3D | null, target: Matrix4) => Matrix4;

const IDENTITY = new Matrix4();
const local = new Matrix4();

/** Whether someone other than three writes its `matrixWorld`, as WebXR does for its stereo camera. */
export const keepsWorldMatrix = (object: Object3D): boolean =>
  object.matrixWorldAutoUpdate === false || (object as ArrayCamera).isArrayCamera === true;

/** Whether it is in a scene that the renderer does not update, where the app may write every `matrixWorld` itself. */
export function isInFrozenScene(object: Object3D): boolean {
  const top = rootOf(object);
  return top.matrixWorldAutoUpdate === false && 'isScene' in top;
}

/** What `updateMatrix` would make of `object.matrix`. The next call may overwrite the result. */
export function localMatrixOf(object: Object3D): Matrix4 {
  if (!object.matrixAutoUpdate) return object.matrix;
  const { position, quaternion, scale, pivot } = object as Object3D & { pivot?: Vector3 | null };
  if (!pivot) return local.compose(position, quaternion, scale);
  Object3D.prototype.updateMatrix.call({ position, quaternion, scale, pivot, matrix: local });
  return local;
}

/** Where an object is now, whether or not it has been drawn since it moved. Nothing of the app's is written. */
export function worldMatrixOf(object: Object3D | null, target: Matrix4): Matrix4 {
  if (!object) return target.identity();
  const isFrozen = isInFrozenScene(object);
  for (let each: Object3D | null = object; each; each = each.parent) {
    // In a frozen scene, an identity is a matrix that nobody has written yet.
    const isKept = keepsWorldMatrix(each) || (isFrozen && !each.matrixWorld.equals(IDENTITY));
    const matrix = isKept ? each.matrixWorld : localMatrixOf(each);
    if (each === object) target.copy(matrix);
    else target.premultiply(matrix);
    if (isKept) break;
  }
  return target;
}

/** As `worldMatrixOf`, in metres. */
export function metricMatrixOf(unitsPerMeter: number): MatrixOf {
  if (unitsPerMeter === 1) return worldMatrixOf;
  const toMetres = new Matrix4().makeScale(1 / unitsPerMeter, 1 / unitsPerMeter, 1 / unitsPerMeter);
  return (object, target) => worldMatrixOf(object, target).premultiply(toMetres);
}

const world = new Matrix4();

/** For a world, which reads `matrixWorld`. Unlike three's method, it keeps a matrix that the app wrote. */
export function updateWorldMatrix(object: Object3D): Matrix4 {
  return object.matrixWorld.copy(worldMatrixOf(object, world));
}
