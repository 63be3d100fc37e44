import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandomizer } from '../../src/audio/index.js';
import { createRandom } from '../../src/core/random.js';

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
