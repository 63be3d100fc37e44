import { type Camera, Matrix4, Ray, Vector3 } from 'three';
import type { MatrixOf } from '../ground/geometry/world-matrix.js';

/** A place in a camera's view, from -1 to 1 each way. */
export interface ViewPlace {
  x: number;
  y: number;
}

const matrix = new Matrix4();

/** The ray through a place, in the space of `matrixOf`. */
export function cameraRay(camera: Camera, { x, y }: ViewPlace, matrixOf: MatrixOf): Ray {
  // Depths run from -1 or from 0, and either way, so only the direction is taken from the projection.
  const through = new Vector3(x, y, 0.5).applyMatrix4(camera.projectionMatrixInverse);
  const { isOrthographicCamera, near = 0 } = camera as Camera & {
    isOrthographicCamera?: boolean;
    near?: number;
  };
  const ray = isOrthographicCamera
    ? new Ray(through.setZ(-near), new Vector3(0, 0, -1))
    : new Ray(new Vector3(), through.normalize());
  return ray.applyMatrix4(matrixOf(camera, matrix));
}
