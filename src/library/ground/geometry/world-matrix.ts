import type { Matrix4, Object3D } from 'three';

/** Whether someone other than three writes its `matrixWorld`, as WebXR does for its stereo camera. */
export const keepsWorldMatrix = (object: Object3D): boolean =>
  !object.matrixWorldAutoUpdate || 'isArrayCamera' in object;

/**
 * Where an object is now, whether or not it has been drawn since it moved. `updateWorldMatrix` would clear the
 * flags by which three knows to move its children.
 */
export function worldMatrixOf(object: Object3D, target: Matrix4): Matrix4 {
  if (keepsWorldMatrix(object)) return target.copy(object.matrixWorld);
  if (object.matrixAutoUpdate) object.updateMatrix();
  return object.parent
    ? worldMatrixOf(object.parent, target).multiply(object.matrix)
    : target.copy(object.matrix);
}
