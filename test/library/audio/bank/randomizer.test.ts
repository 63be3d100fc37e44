import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createRandomizer } from '../../../../src/library/entries/audio.js';

test('the entry point imports in Node without loading Howler', () => {
  expect(globalThis.Howler).toBeUndefined();
});

test('draws every variant, none twice running, with pitch and volume spread over their ranges', () => {
  const lists = fc.array(fc.nat(7), { maxLength: 8 }).filter((list) => new Set(list).size > 1);
  fc.assert(
    fc.property(lists, fc.integer(), (variants, seed) => {
      const randomizer = createRandomizer(variants, { random: createRandom(seed), pitch: [0.5, 2] });
      const takes = Array.from({ length: 400 }, () => randomizer.next());
      expect(takes.filter((take, i) => take.variant === takes[i - 1]?.variant)).toEqual([]);
      expect(new Set(takes.map((take) => take.variant))).toEqual(new Set(variants));
      for (const [key, low, high] of [
        ['pitch', 0.5, 2],
        ['volume', 0.85, 1],
      ]) {
        const shares = takes.map((take) => (take[key] - low) / (high - low));
        expect(new Set(shares.map((share) => Math.floor(share * 4)))).toEqual(new Set([0, 1, 2, 3]));
      }
    }),
  );
});

test('a lone usable variant repeats, and none gives nothing', () => {
  const randomizer = createRandomizer(['a', 'b']);
  expect([1, 2, 3].map(() => randomizer.next((name) => name === 'b').variant)).toEqual(['b', 'b', 'b']);
  expect(randomizer.next(() => false)).toBeUndefined();
});

const MODES = ['random', 'no-repeat', 'shuffle', 'sequence'];
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const someWeights = fc.array(fc.nat(9), { minLength: 1, maxLength: 8 }).filter((list) => list.some(Boolean));
const liveOf = (weights) => upTo(weights.length).filter((index) => weights[index] > 0);
const holds = (...parts) => fc.assert(fc.property(...parts), { numRuns: 50 });

function draws(weights, count, seed, options) {
  const randomizer = createRandomizer(upTo(weights.length), {
    weights,
    random: createRandom(seed),
    ...options,
  });
  return upTo(count).map(() => randomizer.next().variant);
}

test('random draws in proportion to weight', () => {
  holds(someWeights, fc.integer(), (weights, seed) => {
    const drawn = draws(weights, 3000, seed, { mode: 'random' });
    const total = weights.reduce((sum, weight) => sum + weight);
    weights.forEach((weight, index) => {
      const share = weight / total;
      const error = Math.abs(drawn.filter((variant) => variant === index).length - 3000 * share);
      // Six standard deviations: chance alone does not fail it.
      expect(error).toBeLessThanOrEqual(6 * Math.sqrt(3000 * share * (1 - share)));
    });
  });
});

test('no-repeat avoids the last N, or as many as it can, and no more', () => {
  holds(fc.integer({ min: 1, max: 6 }), fc.nat(9), fc.integer(), (count, avoidLast, seed) => {
    const drawn = draws(Array(count).fill(1), 300, seed, { avoidLast });
    const gaps = drawn.map((variant, index) => drawn.indexOf(variant, index + 1) - index);
    expect(Math.min(...gaps.filter((gap) => gap > 0))).toBe(Math.min(avoidLast + 1, count));
  });
});

test('no-repeat weighs the variants that are left', () => {
  const drawn = draws([1, 3, 1], 9000, 'left');
  const afterFirst = drawn.filter((_, index) => drawn[index - 1] === 0);
  expect(afterFirst.filter((variant) => variant === 1).length / afterFirst.length).toBeCloseTo(0.75, 1);
});

test('shuffle deals each variant once a round, with no repeat across the seam', () => {
  holds(someWeights, fc.integer(), (weights, seed) => {
    const live = liveOf(weights);
    const drawn = draws(weights, live.length * 40, seed, { mode: 'shuffle' });
    const rounds = upTo(40).map((round) => drawn.slice(round * live.length, (round + 1) * live.length));
    for (const round of rounds) expect(round.toSorted()).toEqual(live);
    if (live.length > 1) expect(drawn.filter((variant, i) => variant === drawn[i - 1])).toEqual([]);
    if (live.length > 3) expect(new Set(rounds.map(String)).size).toBeGreaterThan(1);
  });
});

test('a sequence goes in order, keeps its repeats and skips what it cannot use', () => {
  const randomizer = createRandomizer([...'aabcd'], { mode: 'sequence', weights: [1, 1, 5, 1, 0] });
  const spell = (count, isUsable) => upTo(count).map(() => randomizer.next(isUsable).variant);
  expect(spell(8).join('')).toBe('aabcaabc');
  expect(spell(4, (name) => name !== 'b').join('')).toBe('aaca');
});

test('every mode draws a usable variant with weight whenever there is one', () => {
  const masks = fc.array(fc.nat(255), { minLength: 30, maxLength: 30 });
  holds(
    someWeights,
    fc.constantFrom(...MODES),
    fc.nat(9),
    masks,
    fc.integer(),
    (weights, mode, avoidLast, masks, seed) => {
      const randomizer = createRandomizer(upTo(weights.length), {
        weights,
        mode,
        avoidLast,
        random: createRandom(seed),
      });
      for (const mask of masks) {
        const isUsable = (index) => (mask >> index) % 2 === 1;
        const allowed = liveOf(weights).filter(isUsable);
        expect(allowed.length > 0 ? allowed : [undefined]).toContain(randomizer.next(isUsable)?.variant);
      }
    },
  );
});

test.each(MODES)('%s counts weights alike when all are 0 or huge, and draws nothing from nothing', (mode) => {
  for (const weight of [0, Number.MAX_VALUE]) {
    expect(new Set(draws([weight, weight, weight], 60, 1, { mode }))).toEqual(new Set([0, 1, 2]));
  }
  expect(createRandomizer([], { mode }).next()).toBeUndefined();
});

test.each([
  { weights: [1] },
  { weights: [1, -1] },
  { weights: [1, NaN] },
  { avoidLast: -1 },
  { mode: 'loop' },
])('refuses %o', (options) =>
  expect(() => createRandomizer(['a', 'b'], options)).toThrow(Object.keys(options)[0]),
);
