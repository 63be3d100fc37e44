import type { Footwear } from '../../surfaces/wearer.js';
import type { RecipeLayer } from './recipes/recipe.js';

/** What is on the foot. Each number is a factor on a leather shoe with a rubber heel, for which recipes are written. */
export interface Shoe {
  /** How long the heel is squeezed, and then the ball: the softer, the longer. */
  heel: number;
  ball: number;
  /** The force of the ball's slap. */
  slap: number;
  /** The time from the heel to the ball. */
  roll: number;
  /** The mass that strikes. */
  mass: number;
  /** The separate touches of the tread. */
  tread: number;
  /** The ground that it covers, and so the grains that it moves. */
  area: number;
  /** How hard it grinds what is under it. */
  grinding: number;
  /** The sole as a struck body: its level, its pitch and how long it rings. */
  sole: { decibels: number; pitch: number; ringing: number };
  /** A step's level on a hard floor. Soft ground hides most of the difference. */
  decibels: number;
  /** What only this shoe does, on a hard floor. */
  layers?: Record<string, RecipeLayer>;
}

export const SHOES: Record<Exclude<Footwear, 'shoes'>, Shoe> = {
  // Foam spreads the blow, and rubber grips and now and then chirps.
  trainers: {
    heel: 2.6,
    ball: 2.2,
    slap: 1.1,
    roll: 0.9,
    mass: 0.95,
    tread: 0.5,
    area: 1.1,
    grinding: 0.6,
    sole: { decibels: -9, pitch: 0.75, ringing: 0.6 },
    decibels: -3.5,
    layers: {
      chirp: {
        model: 'stick-slip',
        decibels: -21,
        chance: 0.3,
        action: 'lift',
        riseMs: 12,
        settleMs: 9,
        perSecond: 1100,
        unevenness: 0.07,
        hertz: 1500,
        glide: 0.3,
        quality: 9,
      },
    },
  },
  // A thick, heavy, stiff sole with lugs, which comes down in two clumps, under leather that creaks.
  boots: {
    heel: 1.35,
    ball: 1.7,
    slap: 1.7,
    roll: 1.15,
    mass: 1.9,
    tread: 1.5,
    area: 1.3,
    grinding: 1.5,
    sole: { decibels: 0, pitch: 0.72, ringing: 1.2 },
    decibels: 2.5,
    layers: {
      clump: { model: 'thud', decibels: -3, hertz: 135, quality: 2.4, contactMs: 3, roughness: 0.1 },
      leather: {
        model: 'stick-slip',
        decibels: -25,
        chance: 0.5,
        action: 'lift',
        riseMs: 30,
        settleMs: 25,
        perSecond: 110,
        unevenness: 0.4,
        hertz: 700,
        glide: 0.2,
        quality: 5,
      },
    },
  },
  // A small, hard tip on a stiff post, and a separate tap of the toe.
  heels: {
    heel: 0.3,
    ball: 0.7,
    slap: 0.9,
    roll: 1.1,
    mass: 0.5,
    tread: 0.3,
    area: 0.5,
    grinding: 0.6,
    sole: { decibels: 3, pitch: 1.7, ringing: 1.6 },
    decibels: 1.5,
    layers: {
      post: {
        model: 'plate',
        decibels: 1,
        lowestHz: 1500,
        aspect: 3,
        radiatesHz: 900,
        decayMs: 5,
        damping: 0.7,
        contactMs: 0.45,
        roughness: 0.05,
      },
    },
  },
  // The heel's pad thumps, the skin of the ball slaps, and it peels off again.
  barefoot: {
    heel: 4,
    ball: 2.5,
    slap: 1.2,
    roll: 0.75,
    mass: 0.85,
    tread: 0.15,
    area: 0.85,
    grinding: 0.25,
    sole: { decibels: -26, pitch: 0.6, ringing: 0.4 },
    decibels: -7,
    layers: {
      pad: { model: 'thud', decibels: 1, hertz: 85, quality: 1.8, contactMs: 2.2, roughness: 0.02 },
      skin: {
        model: 'grains',
        decibels: -13,
        action: 'press',
        riseMs: 2,
        settleMs: 4,
        creep: 0.02,
        perSecond: 9000,
        hertz: 1100,
        octaves: 0.8,
        quality: 1.6,
        rangeDb: 8,
      },
      peel: {
        model: 'grains',
        decibels: -28,
        action: 'lift',
        riseMs: 15,
        settleMs: 10,
        perSecond: 2500,
        hertz: 3200,
        octaves: 0.7,
        quality: 2,
        rangeDb: 14,
      },
    },
  },
};
