import type { Vec3 } from '../../library/entries/index.js';
import { REFILL_RADIUS_METRES } from '../level/build/interactable-types.js';

/** A jump over a pad counts, and the storey above does not. */
const REACH_METRES = 1.2;

/**
 * Returns the function that, each tick, calls `onEnter` if the feet have come onto a pad. Standing there
 * refills no more, or a magazine could never be emptied on it.
 */
export function createRefillPoints(pads: readonly Vec3[], onEnter: () => void): (feet: Vec3) => void {
  let wasOn = false;
  return (feet) => {
    let isOn = false;
    for (const { x, y, z } of pads) {
      isOn ||=
        Math.abs(feet.y - y) < REACH_METRES && Math.hypot(feet.x - x, feet.z - z) < REFILL_RADIUS_METRES;
    }
    if (isOn && !wasOn) onEnter();
    wasOn = isOn;
  };
}
