import type { BuiltInSurface } from './names.js';

/** Each slider's minimum. All default to 0 and reach 1. */
export const SLIDER_LEAST = { hardness: -1, hollowness: 0, grainSize: -1, depth: 0, wetness: 0, creak: 0 };

export type Slider = keyof typeof SLIDER_LEAST;

export const SLIDERS = Object.keys(SLIDER_LEAST) as Slider[];

export const DEFAULT_MIX = 0.5;

/** A surface of the user's own, as plain data (docs/content/designer.md). A slider that is left out is at 0. */
export interface Design extends Partial<Record<Slider, number>> {
  /** What it starts from, and its parent. */
  base: BuiltInSurface;
  second?: BuiltInSurface;
  /** The second surface's weight in the sound, 0 to 1. Default 0.5. */
  mix?: number;
}
