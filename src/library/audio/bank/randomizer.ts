import { between, type Random } from '../../core/random.js';

/** One value, or the least and the greatest. */
export type Range = number | readonly [number, number];

export const MODES = ['random', 'no-repeat', 'shuffle', 'sequence'] as const;

export interface RandomizerOptions {
  /**
   * `random` draws freely, `no-repeat` avoids the last `avoidLast` drawn, `shuffle` deals each variant
   * once a round and none twice running, and `sequence` goes in order. Default `no-repeat`.
   */
  mode?: (typeof MODES)[number];
  /** For `no-repeat`. One variant is always left to draw, however large this is. Default 1. */
  avoidLast?: number;
  /** One for each variant. A weight of 0 is never drawn, unless all are 0. Default all 1. */
  weights?: readonly number[];
  /** Playback rates to draw from; 2 is an octave up. Default `[0.95, 1.05]`. */
  pitch?: Range;
  /** Gains to draw from. Default `[0.85, 1]`. */
  volume?: Range;
  /** Default `Math.random`. */
  random?: Random;
}

export const RANDOMIZER_DEFAULTS = {
  mode: 'no-repeat',
  avoidLast: 1,
  pitch: [0.95, 1.05],
  volume: [0.85, 1],
} as const;

export interface Draw<Variant> {
  variant: Variant;
  pitch: number;
  volume: number;
}

export interface Randomizer<Variant> {
  /** The variants that can be drawn, each once. */
  readonly variants: readonly Variant[];
  /** Draws among the variants that `isUsable` accepts (default all). Undefined if there are none. */
  next(isUsable?: (variant: Variant) => boolean): Draw<Variant> | undefined;
}

/**
 * Draws variants, each at a slightly different pitch and volume. It plays nothing itself, so a variant
 * may be anything. One that is listed twice has twice the weight, or two places in a sequence.
 *
 * @example
 * const steps = createRandomizer(['a.mp3', 'b.mp3', 'c.mp3'], { weights: [3, 3, 1] });
 * steps.next(); // { variant: 'b.mp3', pitch: 1.02, volume: 0.91 }
 */
export function createRandomizer<Variant>(
  listed: readonly Variant[],
  options: RandomizerOptions = {},
): Randomizer<Variant> {
  const { mode = RANDOMIZER_DEFAULTS.mode, avoidLast = RANDOMIZER_DEFAULTS.avoidLast } = options;
  const { pitch = RANDOMIZER_DEFAULTS.pitch, volume = RANDOMIZER_DEFAULTS.volume } = options;
  const { random = Math.random } = options;
  if (!MODES.includes(mode)) throw new RangeError(`mode must be one of ${MODES.join(', ')}, not ${mode}.`);
  if (!(avoidLast >= 0)) throw new RangeError(`avoidLast must be 0 or more, not ${avoidLast}.`);
  const weights = sumWeights(listed, options.weights);
  const variants = [...weights.keys()];
  const order = listed.filter((variant) => weights.has(variant));
  /** What has been drawn, each once, the latest first. */
  const recent: Variant[] = [];
  const dealt = new Set<Variant>();
  let place = -1;

  function byWeight(pool: readonly Variant[]): Variant {
    let left = random() * pool.reduce((sum, variant) => sum + (weights.get(variant) as number), 0);
    for (const variant of pool) {
      left -= weights.get(variant) as number;
      if (left < 0) return variant;
    }
    return pool[pool.length - 1];
  }

  function lessLatest(pool: readonly Variant[], count: number): Variant[] {
    const avoided = recent.slice(0, count).filter((variant) => pool.includes(variant));
    avoided.length = Math.min(avoided.length, pool.length - 1);
    return pool.filter((variant) => !avoided.includes(variant));
  }

  const pick: Record<typeof mode, (usable: readonly Variant[]) => Variant> = {
    random: byWeight,
    'no-repeat': (usable) => byWeight(lessLatest(usable, avoidLast)),
    shuffle(usable) {
      if (usable.every((variant) => dealt.has(variant))) dealt.clear();
      const undealt = usable.filter((variant) => !dealt.has(variant));
      const variant = byWeight(lessLatest(undealt, 1));
      dealt.add(variant);
      return variant;
    },
    sequence(usable) {
      do place = (place + 1) % order.length;
      while (!usable.includes(order[place]));
      return order[place];
    },
  };

  return {
    variants,
    next(isUsable) {
      const usable = isUsable ? variants.filter((variant) => isUsable(variant)) : variants;
      if (usable.length === 0) return undefined;
      const variant = pick[mode](usable);
      if (recent.includes(variant)) recent.splice(recent.indexOf(variant), 1);
      recent.unshift(variant);
      return { variant, pitch: drawFrom(pitch, random), volume: drawFrom(volume, random) };
    },
  };
}

export function drawFrom(range: Range, random: Random): number {
  return typeof range === 'number' ? range : between(random, range[0], range[1]);
}

/** The weight of each variant that has any. */
function sumWeights<Variant>(
  variants: readonly Variant[],
  weights: readonly number[] = variants.map(() => 1),
): Map<Variant, number> {
  if (weights.length !== variants.length || !weights.every((w) => Number.isFinite(w) && w >= 0)) {
    throw new RangeError(`weights must be ${variants.length} numbers, 0 or more, not [${weights}].`);
  }
  // Fractions of the greatest, so that no sum overflows.
  const greatest = Math.max(...weights);
  const sums = new Map<Variant, number>();
  variants.forEach((variant, index) => {
    const relativeWeight = greatest > 0 ? weights[index] / greatest : 1;
    if (relativeWeight > 0) sums.set(variant, (sums.get(variant) ?? 0) + relativeWeight);
  });
  return sums;
}
