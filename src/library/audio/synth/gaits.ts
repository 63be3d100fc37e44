import type { SoundKind } from '../bank/bank.js';
import { KIND_DECIBELS } from '../signal/loudness.js';
import type { GaitProfile } from './foot.js';

/** A row here is a kind of clip in the bank. */
export const GAITS = {
  walk: {
    variantCount: 8,
    decibels: KIND_DECIBELS.walk,
    spreadDb: 2,
    landing: 3,
    pace: 1,
    mass: 1,
    phases: [
      // The heel strikes.
      { after: [0, 0], softness: 1, strike: 1, press: 1, slide: 0.5 },
      // The foot rolls along its outer edge.
      { after: [0.018, 0.042], softness: 1.5, strike: 0.1, press: 0.45, slide: 0.4 },
      // The ball slaps down, with less mass behind it than the heel had.
      { after: [0.04, 0.068], softness: 0.6, slap: 0.27, press: 0.7, slide: 1 },
      // The other foot pushes off: its ball twists, its toes peel away, and they throw back what is loose.
      {
        after: [0.03, 0.07],
        hold: 0.03,
        softness: 1.2,
        strike: 0.02,
        press: 0.3,
        slide: 0.6,
        lift: 1,
        fling: 0.12,
      },
      // Sometimes they scrape as they go.
      { after: [0.01, 0.04], chance: 0.5, hold: 0.03, softness: 1, slide: 0.3, drag: 0.05 },
      // The legs pass, as the whole weight rolls over the standing foot.
      { after: [0.04, 0.09], hold: 0.08, softness: 2, press: 0.08, slide: 0.12, swing: 1 },
      // Its heel lifts, and the ball bites.
      { after: [0.08, 0.16], chance: 0.7, softness: 1.5, strike: 0.012, press: 0.1, slide: 0.15, swing: 0.3 },
    ],
  },
  run: {
    variantCount: 6,
    decibels: KIND_DECIBELS.run,
    spreadDb: 1.5,
    landing: 2,
    pace: 1.5,
    mass: 1.2,
    phases: [
      // The forefoot strikes, still moving forward.
      { after: [0, 0], softness: 0.75, strike: 1, press: 1.2, slide: 1.2, drag: 0.05 },
      // The rest of the sole follows almost at once.
      { after: [0.009, 0.022], softness: 0.9, strike: 0.45, press: 0.7, slide: 0.5 },
      // The push twists the ball and throws the ground backwards.
      {
        after: [0.055, 0.085],
        hold: 0.035,
        softness: 1,
        press: 0.35,
        slide: 0.8,
        drag: 0.13,
        lift: 1,
        fling: 0.4,
      },
      // In flight there are only the clothes, and what was thrown.
      { after: [0.03, 0.06], hold: 0.06, softness: 1, swing: 1.6 },
    ],
  },
  sneak: {
    variantCount: 3,
    decibels: KIND_DECIBELS.sneak,
    landing: 3,
    pace: 0.8,
    mass: 0.9,
    phases: [
      // The heel is set down, not dropped.
      { after: [0, 0], softness: 2.6, strike: 0.4, press: 0.5, slide: 0.25 },
      // Weight creeps along the outer edge and onto the ball.
      { after: [0.05, 0.08], hold: 0.08, softness: 3.4, strike: 0.05, press: 0.5, slide: 0.3, drag: 0.03 },
      { after: [0.08, 0.12], hold: 0.06, softness: 3, strike: 0.1, press: 0.45, slide: 0.35, drag: 0.03 },
      // The toes peel away.
      { after: [0.07, 0.1], softness: 2, press: 0.1, slide: 0.15, lift: 0.4 },
    ],
  },
  jump: {
    variantCount: 3,
    decibels: KIND_DECIBELS.jump,
    pace: 1.4,
    mass: 1.2,
    phases: [
      // Both balls dig in.
      { after: [0, 0], softness: 1.5, strike: 0.55, press: 0.8, slide: 0.4 },
      { after: [0.008, 0.02], hold: 0.05, softness: 1.7, strike: 0.3, press: 0.8, slide: 0.6, drag: 0.1 },
      // They scrape backwards as the legs straighten, and the toes flick off.
      { after: [0.03, 0.045], hold: 0.07, softness: 1, press: 0.5, slide: 1.3, drag: 0.55 },
      { after: [0.045, 0.06], softness: 0.7, slap: 0.07, slide: 0.5, lift: 1.5, fling: 0.6 },
    ],
  },
  land: {
    variantCount: 3,
    decibels: KIND_DECIBELS.land,
    pace: 1.1,
    mass: 2,
    phases: [
      // One foot, then the other.
      { after: [0, 0], softness: 0.65, strike: 0.8, press: 1.2, slide: 1.2, fling: 1 },
      { after: [0.006, 0.016], softness: 0.7, strike: 0.8, press: 1.2, slide: 1.2, drag: 0.1, fling: 1 },
      // The heels come down with the body's weight behind them.
      { after: [0.018, 0.034], softness: 1.7, strike: 1.1, press: 1, slide: 0.5, fling: 0.6 },
      // The knees give, and the soles shift to find their balance.
      {
        after: [0.07, 0.11],
        hold: 0.06,
        softness: 2,
        strike: 0.12,
        press: 0.25,
        slide: 0.5,
        drag: 0.08,
        lift: 0.5,
      },
    ],
    layers: {
      body: { model: 'thud', decibels: -11, hertz: 135, quality: 2.5, contactMs: 4.5, roughness: 0.15 },
      clothes: {
        model: 'grains',
        decibels: -27,
        action: 'press',
        riseMs: 25,
        settleMs: 45,
        perSecond: 6000,
        hertz: 2200,
        octaves: 1.1,
        quality: 1.5,
        rangeDb: 8,
      },
    },
  },
  scuff: {
    variantCount: 3,
    decibels: KIND_DECIBELS.scuff,
    pace: 1.2,
    mass: 0.9,
    phases: [
      // The sole meets the ground at a glance, and skids.
      { after: [0, 0], softness: 1.1, strike: 0.2, press: 0.3, slide: 0.7, drag: 0.3 },
      { after: [0.004, 0.01], hold: 0.14, softness: 1, press: 0.6, slide: 1.8, drag: 1 },
      // It grips and stops, and what it pushed ahead rolls on.
      { after: [0.12, 0.16], softness: 1.8, strike: 0.14, press: 0.3, lift: 0.5, fling: 0.7 },
    ],
  },
  impact: {
    variantCount: 3,
    decibels: KIND_DECIBELS.impact,
    isFootless: true,
    pace: 2.6,
    mass: 0.15,
    // One blow and no rebound: a bullet or a knife has none, and a prop's are impacts of their own.
    phases: [{ after: [0, 0], softness: 0.3, strike: 1, press: 0.7, slide: 0.5, lift: 0.3, fling: 0.7 }],
    layers: {
      tick: {
        model: 'grains',
        decibels: -11,
        action: 'strike',
        riseMs: 1,
        settleMs: 7,
        perSecond: 12000,
        hertz: 3200,
        octaves: 0.8,
        quality: 5,
        rangeDb: 10,
      },
    },
  },
} as const satisfies Record<SoundKind, GaitProfile>;
