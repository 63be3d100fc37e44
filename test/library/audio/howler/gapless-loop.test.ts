import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeGapless } from '../../../../src/library/audio/howler/gapless-loop.js';

const RATE = 16_000;

function padded(hertz, before, after) {
  const isPadding = (i) => i < before || i >= RATE - after;
  return Float32Array.from({ length: RATE }, (_, i) =>
    isPadding(i) ? 0 : Math.sin((2 * Math.PI * hertz * i) / RATE),
  );
}

test('a padded hum of any pitch joins with no step', () => {
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 500 }), fc.nat(1200), (hertz, after) => {
      const samples = padded(hertz, 400, after);
      const [start, end] = makeGapless([samples], RATE);
      const seam = [...samples.subarray(end - 400, end), ...samples.subarray(start, start + 400)];
      const steepest = Math.max(...seam.slice(1).map((sample, i) => Math.abs(sample - seam[i])));
      expect(steepest).toBeLessThan(((2 * Math.PI * hertz) / RATE) * 1.1);
      expect(Math.hypot(...seam) / Math.sqrt(seam.length)).toBeGreaterThan(0.67);
    }),
    { numRuns: 25 },
  );
});

test('a clip with no padding, or with a rest of its own, keeps its length', () => {
  for (const samples of [padded(200, 0, 0), padded(200, 400, 8000), new Float32Array(RATE)]) {
    expect(makeGapless([samples], RATE)).toEqual([0, RATE]);
  }
});
