import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createHeadSteps } from '../../../../src/library/steps/head/head-steps.js';
import { generateJumps } from '../../../../src/tooling/head/jumps.js';
import { FRAME_TIMINGS, stepsOf } from '../../../../src/tooling/head/play.js';
import { corpus } from '../../../support/corpus.js';
import { fidgeting, head, marching, sample, walking } from '../../../support/head-traces.js';

const HEIGHTS = [1.3, 1.63, 1.85];

function stepTimes(trace, eyes, options) {
  const steps = createHeadSteps();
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

test.each([72, 90, 120])(
  'at %i Hz steps come from about the steepest fall, and by the bottom of each dip, whatever their length',
  (rate) => {
    for (const length of [0.45, 0.6, 0.8]) {
      const trace = walking({ speed: 1, length });
      const times = stepTimes(trace, 1.63, { rate });
      expect(times).toHaveLength(trace.steps);
      for (const time of times.slice(1)) {
        expect.soft((time / trace.stepSeconds) % 1).toBeGreaterThan(0.2);
        expect.soft((time % trace.stepSeconds) - trace.stepSeconds / 2).toBeLessThan(0.06);
      }
    }
  },
);

test.each([72, 90, 120])('at %i Hz short shuffles count', (rate) => {
  const trace = walking({ speed: 0.5, length: 0.3, dip: 0.02, count: 3, bouts: 8 });
  expect(Math.abs(stepTimes(trace, 1.63, { rate }).length - trace.steps)).toBeLessThanOrEqual(2);
});

test('a lean of 20 cm is silent, in any direction and at any speed', () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  const leans = fc.record({
    angle: within(0, 7),
    seconds: within(0.25, 2),
    drop: within(0, 0.06),
    held: within(0, 1),
  });
  fc.assert(
    fc.property(leans, ({ angle, seconds, drop, held }) => {
      const ease = (share) => (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, share)))) / 2;
      const at = (time) => {
        const out = ease((time - 1) / seconds) - ease((time - 1 - held) / seconds - 1);
        return head(0.2 * out * Math.cos(angle), 1.6 - drop * out ** 2, 0.2 * out * Math.sin(angle));
      };
      expect(stepTimes({ at, seconds: 7 }, 1.6, { rate: 90 })).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([0.4, 0.55, 0.7])(
  'marching on the spot at %f s a step sounds with `inPlace`, on the foot that the head sways to',
  (period) => {
    const steps = createHeadSteps({ inPlace: true });
    const found = [];
    sample(marching(period, 20), { rate: 90, random: createRandom(2) }, (pose, seconds, time) => {
      if (steps.update(pose.position, pose.orientation, 1.63, seconds))
        found.push({ foot: steps.step.foot, x: steps.step.offset.x, count: Math.round(time / period) });
    });
    expect(found.length).toBeGreaterThanOrEqual(16);
    expect(found.length).toBeLessThanOrEqual(20);
    for (const { foot, x, count } of found) {
      expect(foot).toBe(count % 2 ? 'left' : 'right');
      expect(Math.sign(x)).toBe(count % 2 ? -1 : 1);
    }
  },
);

test('a jump lands on both feet, and harder than a walk', () => {
  const random = createRandom('unseen jumps');
  const clips = Array.from({ length: 10 }, () => generateJumps(random));
  const found = clips.flatMap((clip) => stepsOf(clip, FRAME_TIMINGS[0]));
  const landings = found.filter(({ foot }) => foot === 'both');
  expect(landings.length / clips.flatMap(({ steps }) => steps).length).toBeCloseTo(1, 0.7);
  expect(Math.min(...landings.map(({ intensity }) => intensity))).toBeGreaterThan(0.85);
});

test('a deeper dip is a harder step', () => {
  const [light, heavy] = [0.015, 0.06].map((dip) => {
    const steps = createHeadSteps();
    const intensities = [];
    sample(walking({ dip }), { rate: 90, random: createRandom(1) }, (pose, seconds) => {
      if (steps.update(pose.position, pose.orientation, 1.63, seconds))
        intensities.push(steps.step.intensity);
    });
    return intensities.reduce((sum, value) => sum + value) / intensities.length;
  });
  expect(light).toBeLessThan(0.7);
  expect(heavy).toBeGreaterThan(light + 0.08);
});

test('a pose that is not a number is passed over', () => {
  const trace = walking({});
  const at = (time) => (Math.abs(time - 3) < 0.02 ? head(Number.NaN, 1.6, 0) : trace.at(time));
  expect(Math.abs(stepTimes({ ...trace, at }, 1.63, { rate: 90 }).length - trace.steps)).toBeLessThanOrEqual(
    1,
  );
});

// These are the people that it was fitted to: `npm run fit:head` scores it on people that it has not seen.
test.skipIf(!corpus).each(FRAME_TIMINGS)('real people are heard on time at %o', async (playback) => {
  const { score } = await import(`${corpus}/tools/score-steps.mjs`);
  const figures = await score(`${corpus}/motion`, (clip) => stepsOf(clip, playback));
  expect(figures.walk.within100ms.f1).toBeGreaterThan(0.85);
  expect(Math.abs(figures.walk.latenessMs.median)).toBeLessThanOrEqual(30);
  expect(figures.walk.correctSide).toBeGreaterThan(0.85);
  expect(figures.run.within100ms.f1).toBeGreaterThan(0.75);
  for (const activity of ['start-stop', 'jump'])
    expect(figures[activity].within150ms.f1, activity).toBeGreaterThan(0.75);
  expect(figures.planted.falseStepsPerMinute).toBeLessThan(0.5);
  expect(figures['in-place'].detected).toBeLessThan(0.1 * figures['in-place'].trueSteps);
  const walkers = await score(`${corpus}/walkers`, (clip) => stepsOf(clip, playback));
  expect(walkers.walk.within100ms.f1).toBeGreaterThan(0.85);
  const marchers = await score(`${corpus}/motion`, (clip) => stepsOf(clip, playback, { inPlace: true }));
  expect(marchers['in-place'].within150ms.f1).toBeGreaterThan(0.75);
});
