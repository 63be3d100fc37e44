import { Matrix4, type Object3D, Vector3 } from 'three';
import { worldMatrixOf } from '../../ground/geometry/world-matrix.js';
import type { ContactSource, ContactSourceHost } from '../contact-source.js';
import { createGait } from './gait.js';
import { createPivot } from './pivot.js';
import { createTracker } from './tracker.js';

const matrix = new Matrix4();
const point = new Vector3();

/** Steps from where an object is, frame by frame. */
export function stepByMotion(
  object: Object3D,
  height: number | undefined,
  host: ContactSourceHost,
): ContactSource {
  const isCamera = 'isCamera' in object;
  const gait = createGait();
  const pivot = createPivot(host.castDown, height, isCamera);
  const tracker = createTracker(gait, host.findGround, host);
  const state = { crouching: false };
  const position = new Vector3();
  return {
    position,
    get grounded() {
      return tracker.grounded;
    },
    update(seconds) {
      const { elements } = worldMatrixOf(object, matrix);
      if (!Number.isFinite(point.setFromMatrixPosition(matrix).lengthSq())) return;
      // The ear-to-ear axis stays level however far a camera looks up or down. Other things face who knows where.
      if (isCamera) gait.facing.set(elements[2], 0, -elements[0]).normalize();
      position.copy(pivot.feetUnder(point, seconds));
      state.crouching = pivot.crouching;
      tracker.feed(position, state);
      tracker.ride(seconds);
      tracker.catchUp();
    },
  };
}
