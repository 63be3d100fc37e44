import type { BuiltInSurface } from '../../names.js';

/** The classes. A grate or glass is seen through, and has no texture of its own. */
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

/** Each class's frequency in the training set, where rare ones are more common than in scenes. */
export const TRAINING_PRIORS: Record<Look, number> = {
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
