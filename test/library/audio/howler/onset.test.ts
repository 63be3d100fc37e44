import { expect, test } from 'vitest';
import { leadingSilence } from '../../../../src/library/audio/howler/onset.js';

const clip = (onset, level) => new Float32Array(500).fill(level / 20).fill(-level, onset);

test('skips padding and pre-echo at any level, up to 2 ms before the earliest channel', () => {
  expect(leadingSilence([clip(50, 1)], 1000)).toBeCloseTo(0.048, 5);
  expect(leadingSilence([clip(50, 0.001), clip(30, 0.001)], 1000)).toBeCloseTo(0.028, 5);
});

test('leaves a prompt, silent or empty clip alone', () => {
  for (const samples of [clip(0, 1), clip(9, 0), new Float32Array()])
    expect(leadingSilence([samples], 1000)).toBe(0);
});
