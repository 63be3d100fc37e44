import type { BuiltInSurface } from '../../surfaces/names.js';
import type { SoundKind } from '../bank/bank.js';

/** A walking step's level in the bundled bank, as `loudnessOf` measures it, in decibels below full scale. */
export const WALK_LOUDNESS: Record<BuiltInSurface, number> = {
  wood: -28,
  metal: -26,
  grate: -26,
  carpet: -34,
  dirt: -30,
  gravel: -27,
  sand: -32,
  snow: -29,
  mud: -31,
  water: -27,
  grass: -32,
  leaves: -30,
  stone: -29,
  tile: -30,
  glass: -30,
  ice: -30,
};

/** How much louder than a walking step each kind is. */
export const KIND_DECIBELS: Record<SoundKind, number> = {
  walk: 0,
  run: 3,
  sneak: -8,
  jump: 1,
  land: 6.5,
  scuff: -4,
  impact: -1,
};
