import type { BuiltInSurface } from '../../names.js';

/**
 * Each class's frequency in the training set, where rare ones are more common than in scenes. A grate or
 * glass is no class: it is seen through, and has no texture of its own.
 */
export const TRAINING_PRIORS = {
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
} satisfies Partial<Record<BuiltInSurface, number>>;

export type Look = keyof typeof TRAINING_PRIORS;

/** The classes, in the order of the model's outputs. */
export const LOOKS: readonly Look[] = Object.keys(TRAINING_PRIORS) as Look[];
