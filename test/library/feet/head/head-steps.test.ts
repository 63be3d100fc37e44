import { describe, expect, test } from 'vitest';
import { readNetwork } from '../../../../src/library/core/network.js';
import { createRandom } from '../../../../src/library/core/random.js';
import { createHeadSteps } from '../../../../src/library/feet/head/head-steps.js';
import { WEIGHTS } from '../../../../src/library/feet/head/weights.js';
import { fidgeting, head, sample, walking } from '../../../support/head-traces.js';

const network = readNetwork(WEIGHTS);
const HEIGHTS = [1.3, 1.63, 1.85];

function stepTimes(trace, eyes, options) {
  const steps = createHeadSteps(network);
  const times = [];
  sample(trace, { random: createRandom(1), ...options }, ({ position, orientation }, seconds, time) => {
    if (steps.update(position, orientation, eyes, seconds)) times.push(time);
  });
  return times;
}

describe.each([
  { rate: 72 },
  { rate: 90, noise: 0.002 },
  { rate: 120 },
  { rate: 15, uneven: 0.7 },
  { rate: 8, uneven: 0.7 },
  { rate: 4, uneven: 0.5 },
])('at $rate Hz', (options) => {
  test.each([
    ['a straight walk', {}],
    ['a faint dip', { dip: 0.015 }],
    ['a level glide', { dip: 0, sway: 0 }],
    ['a wide sway and no dip', { dip: 0, sway: 0.06 }],
    ['starts, stops and about-turns', { count: 4, bouts: 6 }],
    ['the same with no dip', { count: 4, bouts: 6, dip: 0 }],
    ['circles in a small room', { radius: 0.9 }],
  ])('%s gives the true count within 10%%', (_name, gait) => {
    for (const eyes of HEIGHTS) {
      for (const speed of [0.5, 0.9, 1.3, 1.7]) {
        const trace = walking({ eyes, speed, ...gait });
        const error = Math.abs(stepTimes(trace, eyes, options).length - trace.steps) / trace.steps;
        expect.soft(error, `eyes ${eyes} m, ${speed} m/s`).toBeLessThanOrEqual(0.1);
      }
    }
  });

  test('a minute of looking, nodding and leaning gives none', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const eyes = HEIGHTS[seed % 3];
      expect.soft(stepTimes(fidgeting(eyes, createRandom(seed)), eyes, options), `seed ${seed}`).toEqual([]);
    }
  });

  test('rocking wide from side to side is silent after its first swing', () => {
    const trace = { seconds: 60, at: (time) => head(0.35 * Math.cos(time), 1.6, 0) };
    expect(stepTimes(trace, 1.6, options).filter((time) => time > 3.5)).toEqual([]);
  });

  test.each([0.3, 0.6, 1, 3])('tracking that leaps %f m and back gives none', (metres) => {
    const trace = { seconds: 12, at: (time) => head(time % 4 < 2 ? 0 : metres, 1.6, 0) };
    expect(stepTimes(trace, 1.6, options)).toEqual([]);
  });
});

test.each([72, 90, 120])('at %i Hz steps fall on the dips, whatever their length', (rate) => {
  for (const length of [0.45, 0.6, 0.8]) {
    const trace = walking({ speed: 1, length });
    const times = stepTimes(trace, 1.63, { rate });
    expect(times).toHaveLength(trace.steps);
    for (const time of times.slice(1))
      expect.soft(Math.abs((time % trace.stepSeconds) - trace.stepSeconds / 2)).toBeLessThan(0.06);
  }
});

test.each([72, 90, 120])('at %i Hz short shuffles count', (rate) => {
  const trace = walking({ speed: 0.5, length: 0.3, dip: 0.02, count: 3, bouts: 8 });
  expect(Math.abs(stepTimes(trace, 1.63, { rate }).length - trace.steps)).toBeLessThanOrEqual(2);
});
