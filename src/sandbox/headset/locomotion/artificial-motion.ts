import { Matrix4, type Object3D, Quaternion, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { clamp, damp } from '../../../library/entries/internal.js';

/** How much the eyes see of motion that the body does not feel. */
export interface ArtificialMotion {
  /** Counts one frame, and returns an eased amount from 0 to 1. `eyes` is within the rig. */
  update(rig: Object3D, eyes: Vec3, seconds: number): number;
}

/** Real steps over uneven ground lift the rig a little, and that is not worth a vignette. */
const STILL_METRES_PER_SECOND = 0.25;
const FULL_METRES_PER_SECOND = 1.3;
const FULL_RADIANS_PER_SECOND = 0.8;
/** Easing rates, per second. */
const RISE_RATE = 10;
const FALL_RATE = 5;
const NEGLIGIBLE_AMOUNT = 0.01;

/**
 * Watches the rig, which real walking leaves still, and which sticks, falls and platforms all move.
 * A jump of one frame is a snap turn or a teleport, and does not count.
 */
export function createArtificialMotion(): ArtificialMotion {
  const last = { matrix: new Matrix4(), quaternion: new Quaternion(), amount: 0, eased: 0 };
  const was = new Vector3();
  const is = new Vector3();
  return {
    update(rig, eyes, seconds) {
      if (seconds <= 0) return last.eased;
      rig.updateMatrix();
      was.copy(eyes).applyMatrix4(last.matrix);
      const speed = is.copy(eyes).applyMatrix4(rig.matrix).distanceTo(was) / seconds;
      const moving = (speed - STILL_METRES_PER_SECOND) / (FULL_METRES_PER_SECOND - STILL_METRES_PER_SECOND);
      const turning = rig.quaternion.angleTo(last.quaternion) / seconds / FULL_RADIANS_PER_SECOND;
      const amount = clamp(Math.max(moving, turning), 0, 1);
      const lasting = Math.min(amount, last.amount);
      last.eased = damp(last.eased, lasting, lasting > last.eased ? RISE_RATE : FALL_RATE, seconds);
      if (Math.max(last.eased, lasting) < NEGLIGIBLE_AMOUNT) last.eased = 0;
      last.amount = amount;
      last.matrix.copy(rig.matrix);
      last.quaternion.copy(rig.quaternion);
      return last.eased;
    },
  };
}
