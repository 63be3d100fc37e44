import { expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';

const draw = (seed, length) => Array.from({ length }, createRandom(seed));

test('equal seeds give equal streams, and similar seeds do not', () => {
  expect(draw('gravel/1', 20)).toEqual(draw('gravel/1', 20));
  expect(new Set(Array.from({ length: 2000 }, (_, seed) => draw(seed, 1)[0])).size).toBe(2000);
});

test.each([0, 1, 'snow'])('pairs from seed %s fill the unit square evenly', (seed) => {
  const values = draw(seed, 20_000);
  expect(values.every((value) => value >= 0 && value < 1)).toBe(true);
  const cells = new Array(100).fill(0);
  for (let i = 0; i < values.length; i += 2)
    cells[Math.floor(values[i] * 10) * 10 + Math.floor(values[i + 1] * 10)]++;
  // Chi-square with 99 degrees of freedom passes 149 about once in a thousand.
  expect(cells.reduce((sum, count) => sum + (count - 100) ** 2 / 100, 0)).toBeLessThan(149);
});

test('between spans its range', () => {
  expect([0, 0.75].map((value) => between(() => value, -2, 6))).toEqual([-2, 4]);
});
