import { between, type Random } from '../core/random.js';
import { scatter } from './chance.js';

/** What a part of the foot does to the ground. Each is relative to a walking step's strongest. */
export interface Actions {
  /** Hits it. */
  strike: number;
  /** Puts weight on it. */
  press: number;
  /** Rubs along it. */
  slide: number;
  /** Pulls out of it. */
  lift: number;
}

export type Action = keyof Actions;

/** One part of the foot arriving or leaving. */
export interface Contact extends Actions {
  seconds: number;
  /** Scales how long a strike lasts: under 1 is a sharper blow. */
  softness: number;
}

/** A way of moving, as the phases that every step of it goes through. */
export interface Gait {
  takes: number;
  /** Loudness beside a walk. */
  decibels: number;
  /** Each starts `after` the one before, by a time in this range of seconds. */
  phases: readonly (Partial<Actions> & { after: readonly [number, number]; softness: number })[];
}

/** A row here is a kind of clip in the bank. */
export const GAITS = {
  walk: {
    takes: 8,
    decibels: 0,
    phases: [
      // The heel strikes.
      { after: [0, 0], softness: 1, strike: 1, press: 1, slide: 0.5 },
      // The foot rolls along its outer edge.
      { after: [0.018, 0.042], softness: 1.5, strike: 0.1, press: 0.45, slide: 0.4 },
      // The ball slaps down, with less mass behind it than the heel had.
      { after: [0.04, 0.068], softness: 0.6, strike: 0.27, press: 0.7, slide: 1 },
      // The toes push off. Early for a real stance, so that the clip is over by the next step.
      { after: [0.09, 0.14], softness: 1.2, strike: 0.01, press: 0.2, slide: 0.6, lift: 1 },
    ],
  },
} as const satisfies Record<string, Gait>;

/** How much each force differs from step to step, in octaves. */
const FORCE_SCATTER = 0.3;

/** One step of a gait: no two have the same timing, forces or sharpness. */
export function takeStep(gait: Gait, random: Random): Contact[] {
  const vary = (value = 0): number => value * scatter(random, FORCE_SCATTER);
  let seconds = 0;
  return gait.phases.map((phase) => {
    seconds += between(random, ...phase.after);
    return {
      seconds,
      softness: vary(phase.softness),
      strike: vary(phase.strike),
      press: vary(phase.press),
      slide: vary(phase.slide),
      lift: vary(phase.lift),
    };
  });
}

/** The amplitude with which a whole step does one action. */
export function strengthOf(step: readonly Contact[], action: Action): number {
  return Math.hypot(...step.map((contact) => contact[action]));
}
