import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDecibels, peakOf, toSamples } from '../../../../src/library/audio/signal/signal.js';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { cutSteps } from '../../../../src/sandbox/recordings/signal/cut-steps.js';
import { normalizeSteps } from '../../../../src/sandbox/recordings/signal/normalize-steps.js';
import { makeTake } from '../takes.js';

const range = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);

test.each([
  ['walking', { period: range(0.5, 0.9), toe: range(0.04, 0.18), reverb: range(0.02, 0.2) }],
  ['running', { period: range(0.28, 0.4), toe: range(0.01, 0.06), reverb: range(0.02, 0.12) }],
  ['creeping', { period: range(0.9, 1.3), toe: range(0.2, 0.3), reverb: range(0.02, 0.2) }],
])('a take of %s is cut into its steps, each prompt and at rest at both ends', (gait, pace) => {
  const count = fc.integer({ min: gait === 'running' ? 3 : 1, max: 7 });
  const takes = fc.record({ ...pace, count, noiseDb: range(-80, -30), gain: range(0.02, 0.4) });
  fc.assert(
    fc.property(fc.nat(), takes, (seed, options) => {
      const { steps } = cutSteps([makeTake(seed, options)]);
      expect(steps).toHaveLength(options.count);
      for (const { samples } of steps) {
        expect(peakOf(samples.subarray(0, toSamples(0.005)))).toBeGreaterThan(peakOf(samples) / 10);
        expect(samples.length).toBeGreaterThan(toSamples(options.toe));
        expect(Math.abs(samples[0]) + Math.abs(samples.at(-1))).toBeLessThan(1e-6);
        expect(Math.abs(samples.reduce((sum, value) => sum + value) / samples.length)).toBeLessThan(1e-5);
      }
    }),
    { numRuns: 10, seed: 6, endOnFailure: true },
  );
});

const noise = (seconds, envelope) => {
  const random = createRandom(1);
  return new Float32Array(toSamples(seconds)).map(
    (_, i) => envelope(i / toSamples(1)) * between(random, -0.3, 0.3),
  );
};

test('a long, surging splash stays whole', () => {
  const splash = noise(2.5, (time) => Math.sin((time * Math.PI) / 2.5) * (1 + 0.65 * Math.sin(time * 7)));
  expect(cutSteps([splash]).steps.map(({ samples }) => samples.length > toSamples(2))).toEqual([true]);
});

test('silence and a drone are refused', () => {
  expect(cutSteps([new Float32Array(9000).fill(0.1)]).problem).toMatch(/silent/);
  expect(cutSteps([noise(6, () => 1)]).problem).toMatch(/one long sound/);
});

test('channels out of phase do not cancel', () => {
  const take = makeTake(1);
  const [opposed] = cutSteps([take, take.map((value) => -value)]).steps;
  expect(opposed.loudness).toBeCloseTo(cutSteps([take]).steps[0].loudness);
});

test('a set keeps its small differences, and loses its large ones', () => {
  const [{ samples, loudness }] = cutSteps([makeTake(1)]).steps;
  const steps = [-20, -2, 0, 1, 3].map((db) => ({
    samples: samples.map((value) => value * fromDecibels(db)),
    loudness: loudness + db,
  }));
  const levels = normalizeSteps(steps, -30).map((gain, i) =>
    Math.round(steps[i].loudness + 20 * Math.log10(gain)),
  );
  expect(levels).toEqual([-34, -32, -30, -29, -27]);
  expect(normalizeSteps([steps[2]], 0)[0] * peakOf(samples)).toBeLessThan(1);
});
