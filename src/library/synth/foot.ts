import { between, type Random } from '../core/random.js';
import { scatter } from './chance.js';
import type { Actions, Contact } from './contact.js';
import type { Layer } from './recipes/recipe.js';

interface Phase extends Partial<Actions>, Partial<Pick<Contact, 'hold'>> {
  /** It starts after the phase before by a time in this range of seconds. */
  after: readonly [number, number];
  softness: number;
  /** A strike by the ball alone, which some floors answer more than others. */
  slap?: number;
}

/** A way of meeting the ground, as the phases that every step of it goes through. */
export interface Gait {
  takes: number;
  /** Loudness beside a walk. */
  decibels: number;
  /** How fast loose ground is made to give way, beside a walk. */
  pace: number;
  /** The mass behind a strike, beside a walking foot's. */
  mass: number;
  phases: readonly Phase[];
  /** What sounds the same on every surface. */
  layers?: Record<string, Layer>;
}

/** How much each force differs from step to step, in octaves. */
const FORCE_SCATTER = 0.3;

/** One step of a gait: no two have the same timing, forces or sharpness. */
export function takeStep(gait: Gait, random: Random, slapGain = 1): Contact[] {
  const vary = (value = 0): number => value * scatter(random, FORCE_SCATTER);
  let seconds = 0;
  return gait.phases.map((phase) => {
    seconds += between(random, ...phase.after);
    return {
      seconds,
      softness: vary(phase.softness),
      strike: vary(phase.slap ? phase.slap * slapGain : phase.strike),
      press: vary(phase.press),
      slide: vary(phase.slide),
      lift: vary(phase.lift),
      drag: vary(phase.drag),
      fling: vary(phase.fling),
      hold: (phase.hold ?? 0) * between(random, 0.8, 1.2),
    };
  });
}
