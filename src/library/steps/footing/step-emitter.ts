import type { Vec3 } from '../../core/math.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { FootContact } from '../motion/gait.js';
import type { Outfit } from './outfit.js';
import { markSlope } from './slope.js';
import type { StepResolver } from './step-resolver.js';
import { createWetFeet } from './wet-feet.js';

/** Turns one person's footfalls into footsteps, whatever timed them. */
export interface StepEmitter {
  /** False if there is no ground under it. */
  sound(footfall: FootContact, time: number): boolean;
  /** The feet are somewhere new, and carry nothing there. */
  dry(): void;
}

const headings = new WeakMap<Footstep, Vec3>();

/** The way a step's foot pointed, if that is known. */
export const toesOf = (step: Footstep): Vec3 | undefined => headings.get(step);

export function createStepEmitter(
  stepResolver: StepResolver,
  outfit: Outfit,
  emit: (step: Footstep) => void,
): StepEmitter {
  const wetFeet = createWetFeet(stepResolver.lineage);
  /** The last footholds of the hind or only feet, and of a quadruped's front feet. */
  let trails: Vec3[][] = [];
  const emitter: StepEmitter = {
    sound(footfall, time) {
      const step = stepResolver.footstep(footfall, time, emitter);
      if (!step) return false;
      const { toes } = footfall;
      if (toes) headings.set(step, { x: toes.x, y: toes.y, z: toes.z });
      step.footwear = outfit.footwear;
      step.weight = outfit.weight;
      const pair = step.front ? 1 : 0;
      if (step.foot === 'both') trails = [];
      trails[pair] = markSlope(step, toes, trails[pair] ?? [], stepResolver);
      wetFeet.track(step);
      emit(step);
      return true;
    },
    dry() {
      trails = [];
      wetFeet.dry();
    },
  };
  return emitter;
}
