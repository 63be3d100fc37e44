import { type Matrix4, Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { applyFit, type Fit } from '../level/format/fit.js';
import type { LoadedPlace } from '../places/places.js';

/** The ray that asks what a point stands on, in metres above and below it. */
const RAY = { above: 0.3, below: 10_000 };

/**
 * From the model's own coordinates to the world, as it was built. For another `fit` the result is only an
 * estimate if the model was brought from far off, as that move is rounded anew in each build.
 */
export function frameOf({ level }: LoadedPlace, fit: Fit = level.fit): Matrix4 {
  const frame = new Object3D();
  const origin = level.origin.clone();
  applyFit(frame, level.fit);
  if (fit !== level.fit) {
    frame.worldToLocal(origin);
    applyFit(frame, fit);
    frame.localToWorld(origin);
  }
  return frame.matrix.setPosition(origin);
}

/** Whether a point goes with the model, and not with ground that the level file lays beside it. */
export function isOnModel({ level, world, document: { file } }: LoadedPlace, { x, y, z }: Vec3): boolean {
  if (!level.model) return false;
  if (!file.terrain && !file.primitives?.length) return true;
  const hit = world.createProbe().cast({ x, y: y + RAY.above, z }, { x, y: y - RAY.below, z });
  return hit !== null && level.model.getObjectById(hit.object.id) !== undefined;
}

/** A point of the world in the model's own coordinates. Undefined if it does not go with the model. */
export function spotOn(place: LoadedPlace, point: Vec3): Vector3 | undefined {
  if (!isOnModel(place, point)) return undefined;
  return new Vector3().copy(point).applyMatrix4(frameOf(place).invert());
}
