import { expect, test } from 'vitest';
import { clamp, damp, lerp, requirePositive } from '../../../src/library/core/math.js';

test('clamp keeps to its bounds, and lerp runs between its ends', () => {
  expect([-5, 2, 9].map((value) => clamp(value, 1, 3))).toEqual([1, 2, 3]);
  expect([0, 0.25, 1].map((share) => lerp(2, 10, share))).toEqual([2, 4, 10]);
});

test.each([1, 30, 144])('damp covers the same ground in a second at %i frames', (frames) => {
  let value = 0;
  for (let i = 0; i < frames; i++) value = damp(value, 10, Math.LN2, 1 / frames);
  expect(value).toBeCloseTo(5, 9);
});

test.each([0, -1, Number.NaN, Number.POSITIVE_INFINITY, '90'])(
  'requirePositive refuses %s by name',
  (value) => {
    expect(() => requirePositive('rate', value)).toThrow(/^rate must be/);
  },
);
