import { Vector3 } from 'three';
import { damp, type Vec3 } from '../../core/math.js';

/** Notices sudden stops and reversals, which scuff. */
export interface BrakeDetector {
  /** Counts one tick. Returns the speed that was lost, once for each stop or reversal, and otherwise 0. */
  update(velocity: Vec3, seconds: number): number;
  reset(): void;
}

/** How fast the recent velocity follows the real one, per second. */
const SMOOTHING_RATE = 4;
/** Anyone slower stops without a sound. */
const SCUFF_METRES_PER_SECOND = 0.7;
/** Slowing to less than this fraction of the recent velocity is braking. */
const BRAKING_FRACTION = 0.25;
/** One stalled tick is not a stop. */
const CONFIRM_SECONDS = 0.03;

export function createBrakeDetector(): BrakeDetector {
  const recent = new Vector3();
  let brakingSeconds = 0;

  function reset(): void {
    recent.set(0, 0, 0);
    brakingSeconds = 0;
  }

  return {
    reset,
    update(velocity, seconds) {
      const speed = recent.length();
      const slowed = velocity.x ** 2 + velocity.z ** 2 < (BRAKING_FRACTION * speed) ** 2;
      if (speed > SCUFF_METRES_PER_SECOND && (slowed || recent.dot(velocity) < 0)) {
        brakingSeconds += seconds;
        if (brakingSeconds < CONFIRM_SECONDS) return 0;
        reset();
        return speed;
      }
      brakingSeconds = 0;
      recent.lerp(velocity, damp(0, 1, SMOOTHING_RATE, seconds));
      return 0;
    },
  };
}
