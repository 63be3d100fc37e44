import type { Vec3 } from '../core/math.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { Footing } from './footing.js';
import type { Footfall } from './gait.js';
import { createWetFeet } from './wet-feet.js';

/** Turns one person's footfalls into footsteps, whatever timed them. */
export interface Sounder {
  /** False if there is no ground under it. */
  sound(footfall: Footfall, time: number): boolean;
  /** The feet are somewhere new, and carry nothing there. */
  dry(): void;
}

const headings = new WeakMap<Footstep, Vec3>();

/** The way a step's foot pointed, if that is known. */
export const toesOf = (step: Footstep): Vec3 | undefined => headings.get(step);

export function createSounder(footing: Footing, emit: (step: Footstep) => void): Sounder {
  const wetFeet = createWetFeet(footing.lineage);
  const sounder: Sounder = {
    sound(footfall, time) {
      const step = footing.footstep(footfall, time, sounder);
      if (!step) return false;
      const { toes } = footfall;
      if (toes) headings.set(step, { x: toes.x, y: toes.y, z: toes.z });
      wetFeet.track(step);
      emit(step);
      return true;
    },
    dry: wetFeet.dry,
  };
  return sounder;
}
