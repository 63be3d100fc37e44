import { expect, test } from 'vitest';
import { leadingSilence } from '../../src/audio/onset.js';

const clip = (onset, level) => new Float32Array(500).fill(level / 200).fill(-level, onset);

test('skips padding at any level, up to a millisecond before the earliest channel', () => {
  expect(leadingSilence([clip(50, 1)], 1000)).toBeCloseTo(0.049, 5);
  expect(leadingSilence([clip(50, 0.001), clip(30, 0.001)], 1000)).toBeCloseTo(0.029, 5);
});

test('leaves a prompt, silent or empty clip alone', () => {
  for (const samples of [clip(0, 1), clip(9, 0), new Float32Array()])
    expect(leadingSilence([samples], 1000)).toBe(0);
});
