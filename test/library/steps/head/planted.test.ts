import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { createHeadSteps } from '../../../../src/library/steps/head/head-steps.js';
import { generateDance } from '../../../../src/tooling/head/dances.js';
import { FRAME_TIMINGS, stepsOf } from '../../../../src/tooling/head/play.js';
import { generateWeave } from '../../../../src/tooling/head/weaves.js';
import { head, marching, sample, walking } from '../../../support/head-traces.js';

const within = (min, max) => fc.integer({ min: 0, max: 1000 }).map((at) => min + ((max - min) * at) / 1000);

function stepTimes(trace, rate = 90) {
  const steps = createHeadSteps();
  const times = [];
  sample(trace, { rate, random: createRandom(1) }, ({ position, orientation }, seconds, time) => {
    if (steps.update(position, orientation, 1.63, seconds)) times.push(time);
  });
  return times;
}

/** A plain sine to a beat, which the network was not fitted to. It is held to what feet can do without leaving the floor. */
function swaying({ hertz, perBeat, width, depth, angle, phase }, seconds = 6) {
  const rate = 2 * Math.PI * hertz;
  const sway = Math.min(width / 2, 5 / (rate * perBeat) ** 2);
  const bounce = Math.min(depth / 2, 8 / rate ** 2);
  const at = (time) => {
    const out = sway * Math.sin(rate * perBeat * time + phase);
    return head(out * Math.cos(angle), 1.63 - bounce * (1 - Math.cos(rate * time)), out * Math.sin(angle));
  };
  return { at, seconds };
}

const sways = fc.record({
  hertz: within(0.4, 3.2),
  perBeat: fc.constantFrom(0.25, 0.5, 1),
  width: within(0, 0.4),
  depth: within(0, 0.3),
  angle: within(0, Math.PI),
  phase: within(0, 2 * Math.PI),
});

test('bouncing and swaying, up to 40 cm wide and to any beat, is silent once it has turned back', () => {
  fc.assert(
    fc.property(sways, fc.constantFrom(72, 90, 120), (sway, rate) => {
      // Until then, a wide sway with a dip in it is just what a first step looks like.
      const turnSeconds = 0.5 / (sway.hertz * sway.perBeat);
      const times = stepTimes(swaying(sway, turnSeconds + 5), rate);
      expect(times.filter((time) => time > 2 * turnSeconds)).toEqual([]);
      expect(times.length).toBeLessThanOrEqual(2);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each([
  { hertz: 1.62, width: 0.32, depth: 0.16, phase: 1.2 },
  { hertz: 2.14, width: 0.34, depth: 0.1, phase: 1.8 },
  { hertz: 2.91, width: 0.3, depth: 0.06, phase: 1.2 },
])('rocking to and fro with two bounces each way, which looks like steps, starts no run: %o', (rocking) => {
  const trace = swaying({ ...rocking, perBeat: 0.25, angle: Math.PI / 2 }, 20);
  expect(stepTimes(trace).filter((time) => time > 2)).toEqual([]);
});

test.each([
  ['dancing', generateDance],
  ['bobbing and weaving', generateWeave],
])('ten minutes of %s make under half a step a minute', (name, generate) => {
  const random = createRandom(`unseen ${name}`);
  const clips = Array.from({ length: 40 }, () => generate(random, 15));
  const steps = clips.flatMap((clip, at) => stepsOf(clip, FRAME_TIMINGS[at % FRAME_TIMINGS.length]));
  expect(steps.length).toBeLessThan(5);
});

test.each([0.35, 0.45, 0.55, 0.7, 0.9])('marching on the spot at %f s a step is silent', (period) => {
  expect(stepTimes(marching(period, 20))).toEqual([]);
});

test('a walk that ends in a dance falls silent, and is heard again when it goes on', () => {
  const walk = walking({ count: 6, rest: 0.001 });
  const dance = swaying({ hertz: 2, perBeat: 0.5, width: 0.2, depth: 0.06, angle: Math.PI / 2, phase: 0 }, 8);
  const again = walk.seconds + dance.seconds;
  const walked = (time) => walk.at(Math.min(Math.max(0, time), 6 * walk.stepSeconds - 1e-6)).position;
  const at = (time) => {
    const danced = dance.at(Math.min(Math.max(0, time - walk.seconds), dance.seconds)).position;
    const { x, y, z } = walked(time)
      .add(danced)
      .add(walked(time - again));
    return head(x, y - 2 * 1.63, z, -Math.PI / 2);
  };
  const times = stepTimes({ at, seconds: again + walk.seconds });
  // The first dip after a stop may be a closing step.
  expect(times.filter((time) => time > walk.seconds + 1 && time < again)).toEqual([]);
  expect(times.filter((time) => time > again).length).toBeGreaterThanOrEqual(5);
});
