/** A source of numbers in [0, 1), like `Math.random`. */
export type Random = () => number;

/**
 * A repeatable stream of random numbers. Equal seeds give equal streams on every platform.
 *
 * @example
 * const random = createRandom('gravel/walk/3');
 */
export function createRandom(seed: number | string): Random {
  let counter = 0;
  for (const character of String(seed)) counter = scramble(counter + character.charCodeAt(0));
  return () => {
    // An odd step near 2^32 / golden ratio visits every 32-bit value once.
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(counter) / 2 ** 32;
  };
}

/** A uniform number from `low` up to `high`. */
export function between(random: Random, low: number, high: number): number {
  return low + (high - low) * random();
}

/** Xor-shift and multiply, so that each input bit flips about half of the output bits. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}
