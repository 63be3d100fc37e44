import { between, type Random } from '../../core/random.js';
import { randomFactor } from './chance.js';
import type { Actions, Contact } from './contact.js';
import type { RecipeLayer } from './recipes/recipe.js';

export interface Phase extends Partial<Actions>, Partial<Pick<Contact, 'hold'>> {
  /** It starts after the phase before by a time in this range of seconds. */
  after: readonly [number, number];
  softness: number;
  /** A strike by the ball alone, which some floors answer more than others. */
  slap?: number;
  /** The fraction of steps that have it. Default 1. */
  chance?: number;
}

/** A way of meeting the ground, as the phases that every step of it goes through. */
export interface GaitProfile {
  /** How many clips of it the default bank holds for each surface. */
  variantCount: number;
  /** Loudness beside a walk. */
  decibels: number;
  /** The most that one step is louder or softer than that. Default 0. */
  spreadDb?: number;
  /** How fast loose ground is made to give way, beside a walk. */
  pace: number;
  /** The mass behind a strike, beside a walking foot's. */
  mass: number;
  phases: readonly Phase[];
  /** How many of the phases are the foot's landing, which a slope changes. Default: no slope changes it. */
  landing?: number;
  /** It is no foot that strikes. Default false. */
  isFootless?: boolean;
  /** What sounds the same on every surface. */
  layers?: Record<string, RecipeLayer>;
}

/** In octaves: how much each force differs from step to step, and the time that the whole step takes. */
const FORCE_SCATTER = 0.5;
const TEMPO_SCATTER = 0.16;

/** One step of a gait: no two have the same timing, forces or sharpness. */
export function drawContacts(gait: GaitProfile, random: Random, slapGain = 1): Contact[] {
  const vary = (value = 0): number => value * randomFactor(random, FORCE_SCATTER);
  const tempo = randomFactor(random, TEMPO_SCATTER);
  let seconds = 0;
  return gait.phases.flatMap((phase) => {
    seconds += tempo * between(random, ...phase.after);
    if (random() > (phase.chance ?? 1)) return [];
    return {
      seconds,
      softness: phase.softness * randomFactor(random, FORCE_SCATTER / 2),
      strike: vary(phase.slap ? phase.slap * slapGain : phase.strike),
      press: vary(phase.press),
      slide: vary(phase.slide),
      lift: vary(phase.lift),
      drag: vary(phase.drag),
      fling: vary(phase.fling),
      swing: vary(phase.swing),
      hold: (phase.hold ?? 0) * between(random, 0.8, 1.2),
    };
  });
}
