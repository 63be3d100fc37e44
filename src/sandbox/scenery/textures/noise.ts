import { createRandom, lerp } from '../../../library/entries/internal.js';

/** Values from 0 to 1 over a square that repeats each 1 in `u` and `v`. */
export type UvField = (u: number, v: number) => number;

/** Smooth, tiling noise with `across` by `down` bumps and `octaves` ever finer layers. */
export function createNoise(seed: string, across: number, down = across, octaves = 3): UvField {
  const values = Float32Array.from({ length: across * down }, createRandom(seed));
  const finer = octaves > 1 && createNoise(`${seed}+`, across * 2, down * 2, octaves - 1);
  const ease = (t: number): number => t * t * (3 - 2 * t);
  return (u, v) => {
    const x = (u - Math.floor(u)) * across;
    const y = (v - Math.floor(v)) * down;
    const left = Math.floor(x) % across;
    const right = (left + 1) % across;
    const top = (Math.floor(y) % down) * across;
    const bottom = (top + across) % values.length;
    const value = lerp(
      lerp(values[top + left], values[top + right], ease(x % 1)),
      lerp(values[bottom + left], values[bottom + right], ease(x % 1)),
      ease(y % 1),
    );
    return finer ? lerp(value, finer(u, v), 0.4) : value;
  };
}
