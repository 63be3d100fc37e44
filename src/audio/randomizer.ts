import { between, type Random } from '../core/random.js';

/** The least and the greatest value. */
export type Range = readonly [number, number];

export interface RandomizerOptions {
  /** Playback rates to draw from; 2 is an octave up. Default `[0.95, 1.05]`. */
  pitch?: Range;
  /** Gains to draw from. Default `[0.85, 1]`. */
  volume?: Range;
  /** Default `Math.random`. */
  random?: Random;
}

const RANDOMIZER_DEFAULTS = { pitch: [0.95, 1.05], volume: [0.85, 1] } as const;

export interface Take<Variant> {
  variant: Variant;
  pitch: number;
  volume: number;
}

export interface Randomizer<Variant> {
  /** Draws among the variants that `isUsable` accepts (default all). Undefined if there are none. */
  next(isUsable?: (variant: Variant) => boolean): Take<Variant> | undefined;
}

/**
 * Draws variants, never the same one twice running unless it is the only one, each at a slightly
 * different pitch and volume. It plays nothing itself, so a variant may be anything.
 *
 * @example
 * const steps = createRandomizer(['a.mp3', 'b.mp3', 'c.mp3']);
 * steps.next(); // { variant: 'b.mp3', pitch: 1.02, volume: 0.91 }
 */
export function createRandomizer<Variant>(
  variants: readonly Variant[],
  options: RandomizerOptions = {},
): Randomizer<Variant> {
  const { pitch = RANDOMIZER_DEFAULTS.pitch, volume = RANDOMIZER_DEFAULTS.volume } = options;
  const { random = Math.random } = options;
  let last: Variant | undefined;
  return {
    next(isUsable) {
      const usable = isUsable ? variants.filter((variant) => isUsable(variant)) : variants;
      if (usable.length === 0) return undefined;
      const others = usable.filter((variant) => variant !== last);
      const variant = others.length > 0 ? others[Math.floor(random() * others.length)] : usable[0];
      last = variant;
      return { variant, pitch: between(random, ...pitch), volume: between(random, ...volume) };
    },
  };
}
