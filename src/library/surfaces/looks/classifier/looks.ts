import type { BuiltInSurface } from '../../names.js';

/** The surfaces that a look can name. A grate or glass is seen through, and has no picture of its own. */
export const LOOKS = [
  'stone',
  'tile',
  'wood',
  'metal',
  'carpet',
  'grass',
  'leaves',
  'dirt',
  'gravel',
  'sand',
  'mud',
  'snow',
  'ice',
  'water',
] as const satisfies BuiltInSurface[];

export type Look = (typeof LOOKS)[number];

/** The share of each among the examples that the classifier is fitted to: rare ones more than they are met. */
export const FITTED_SHARES: Record<Look, number> = {
  stone: 0.19,
  tile: 0.1,
  wood: 0.13,
  metal: 0.07,
  carpet: 0.08,
  grass: 0.08,
  leaves: 0.02,
  dirt: 0.08,
  gravel: 0.05,
  sand: 0.06,
  mud: 0.02,
  snow: 0.05,
  ice: 0.02,
  water: 0.05,
};
