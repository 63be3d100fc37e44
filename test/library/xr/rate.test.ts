import { describe, expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { chooseRate } from '../../../src/library/xr/rate-choice.js';
import { createRateEstimator } from '../../../src/library/xr/rate-estimator.js';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

test.each([
  [[120, 72, 90, 80], 90, 90],
  [[72, 120], 90, 72],
  [[144, 120], 90, 120],
  [[72, 90.01], 90, 90.01],
  [[0, Number.NaN, 120], 90, 120],
  [[], 90, undefined],
  [null, 90, undefined],
])('from %j with a maximum of %i the choice is %s', (supported, max, expected) => {
  expect(chooseRate(supported, max)).toBe(expected);
});

describe('the estimate', () => {
  test.each([60, 72, 80, 90, 120, 144])('holds at %i through jitter, dropped frames and stalls', (hertz) => {
    const random = createRandom(hertz);
    const estimator = createRateEstimator();
    const estimates = new Set();
    for (let frame = 0; frame < 5000; frame += frame % 700 === 699 ? 200 : 1) {
      if (random() < 0.1) continue;
      estimates.add(estimator.frame(frame / hertz + between(random, -0.001, 0.001)));
    }
    expect([...estimates]).toEqual([undefined, hertz]);
  });

  test.each([
    [100, 100],
    [5, 30],
    [1000, 240],
  ])('of frames at %i is %i', (hertz, expected) => {
    const estimator = createRateEstimator();
    expect(Array.from({ length: 61 }, (_, i) => estimator.frame(i / hertz)).at(-1)).toBe(expected);
  });
});

describe('physics', () => {
  async function entered(device, options) {
    const rig = createRig(device, options);
    await rig.manager.enter();
    await settle();
    return rig;
  }

  test('follows the request, the system, a new maximum and the exit', async () => {
    const { manager, loop, run } = await entered({}, { flatRate: 50 });
    expect([manager.session.askedRates, loop.tickRate]).toEqual([[90], 90]);
    run(1, 1 / 90);
    expect(run(90, 1 / 90)).toBe(90);
    manager.session.setRate(72);
    expect(loop.tickRate).toBe(72);
    manager.maxRate = 120;
    await settle();
    expect(loop.tickRate).toBe(120);
    await manager.exit();
    run(100, 1 / 144);
    expect(loop.tickRate).toBe(50);
  });

  test.each([
    ['rejects', { wait: (step) => step === 'rate' && Promise.reject(new Error('no')) }, 72],
    ['never settles', { wait: (step) => step === 'rate' && new Promise(() => {}) }, 72],
    ['is ignored', { grantRate: () => 72 }, 72],
    ['gets another rate', { grantRate: () => 80 }, 80],
  ])('runs at the real rate when the request %s', async (_, device, hertz) => {
    const { loop } = await entered(device);
    expect([loop.tickRate, loop.paused]).toEqual([hertz, false]);
  });

  test.each([null, undefined, 0])('runs at an estimate when the rate is %s', async (frameRate) => {
    const { manager, loop, run } = await entered({ frameRate, supportedFrameRates: undefined });
    run(70, 1 / 90);
    expect([loop.tickRate, manager.session.askedRates]).toEqual([90, []]);
    manager.session.setVisibility('visible-blurred');
    run(200, 1 / 30);
    expect(loop.tickRate).toBe(90);
    manager.session.setVisibility('visible');
    run(70, 1 / 120);
    expect(loop.tickRate).toBe(120);
  });

  test('stays at the flat rate when the session ends during the request', async () => {
    const { manager, loop, hold } = createRig();
    const release = hold('rate');
    await manager.enter();
    await manager.session.shutDown();
    release();
    await settle();
    expect([loop.tickRate, manager.state]).toEqual([60, 'ready']);
  });
});
