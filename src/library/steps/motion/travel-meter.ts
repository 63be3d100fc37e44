import { Vector3 } from 'three';
import type { Carrier } from '../../ground/ground-ray.js';

/** Measures a point's moves across what it stands on. */
export interface TravelMeter {
  /** Once a frame, whether or not the point is read in it. */
  carry(platform: Carrier | undefined): void;
  /** The move since the last, which the next call overwrites. A position that repeats is waiting for its next tick, and has none. */
  moveTo(point: Vector3): Vector3;
}

const move = new Vector3();

export function createTravelMeter(): TravelMeter {
  const last = new Vector3(Number.NaN);
  /** Where a platform has taken that since. */
  const carried = new Vector3();
  return {
    carry(platform) {
      if (platform?.moved) carried.applyMatrix4(platform.motion);
    },
    moveTo(point) {
      if (point.equals(last)) return move.set(0, 0, 0);
      move.subVectors(point, Number.isFinite(last.lengthSq()) ? carried : point);
      carried.copy(last.copy(point));
      return move;
    },
  };
}
