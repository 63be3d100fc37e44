import type { Vec3 } from '../../core/math.js';
import type { Clip } from '../howler/clip.js';
import type { Motion } from './motion.js';

/** A sound may take the voice of its own rank or a lower one, never a higher. */
export const RANK = { effect: 0, loop: 1, step: 2, ownStep: 3 } as const;

export type Rank = (typeof RANK)[keyof typeof RANK];

/** Where and how loud something plays. Its layers share it, and its owner may change it as they play. */
export interface Source {
  readonly rank: Rank;
  readonly bus: string;
  /** Undefined for a plain or panned sound. */
  readonly position?: Vec3;
  /** For a source that may move. */
  readonly motion?: Motion;
  /** From -1, left, to 1. */
  readonly pan?: number;
  volume: number;
}

/** One of the clips that a source plays together. */
export interface ClipLayer {
  readonly clip: Clip;
  readonly rate: number;
  readonly gain: number;
  /** Seconds. Default 0. */
  readonly delay?: number;
}

/** Nearer sounds play at full level, so your own steps are as loud standing as crouching. */
export const FULL_LEVEL_METRES = 2;

/** How much distance attenuates a source: 1 nearby, and half for each doubling beyond. */
export function distanceGain({ position }: Source, ears: Vec3): number {
  if (!position) return 1;
  const squared = (position.x - ears.x) ** 2 + (position.y - ears.y) ** 2 + (position.z - ears.z) ** 2;
  return squared > FULL_LEVEL_METRES ** 2 ? FULL_LEVEL_METRES / Math.sqrt(squared) : 1;
}

/** Undefined while audio is paused or locked, and a new object after, so that what was asked for before is never heard. */
export type UnpausedPeriod = () => object | undefined;
