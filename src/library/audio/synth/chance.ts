import type { Random } from '../../core/random.js';

/** A factor around 1: a bell curve in octaves, with standard deviation `octaves` and no far outliers. */
export function randomFactor(random: Random, octaves: number): number {
  return 2 ** (octaves * 2 * (random() + random() + random() - 1.5));
}

/** The wait for the next of independent events that come once per unit on average. */
export function nextWait(random: Random): number {
  return -Math.log(1 - random());
}

/** An amplitude from 1 up to `rangeDb` louder, on the power law of crackling: many small, few large. */
export function crackleSize(random: Random, rangeDb: number): number {
  const exponent = 1.4;
  return (1 - random() * (1 - 10 ** ((-exponent * rangeDb) / 20))) ** (-1 / exponent);
}

export function eitherSign(random: Random): number {
  return random() < 0.5 ? -1 : 1;
}
