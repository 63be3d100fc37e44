import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

/** A headset on which a frame that costs `cost(now)` seconds waits for the next refresh. */
async function wear(device = {}, options = {}) {
  const { xr, manager } = createRig(device, options);
  await manager.enter();
  await settle();
  const [session] = xr.sessions;
  let now = 0;
  async function play(seconds, cost, loading = false) {
    for (const end = now + seconds; now < end; ) {
      const asked = session.askedRates.length;
      now += Math.ceil(cost(now) * session.frameRate) / session.frameRate;
      manager.frame(now, loading);
      if (session.askedRates.length > asked) await settle();
    }
  }
  return { manager, session, play };
}

test.each([
  ['a scene that holds its rate', 0.009, [90]],
  ['one that fits 80 Hz', 0.012, [90, 80]],
  ['one that fits 72 Hz', 0.0135, [90, 80, 72]],
  ['one that no rate would hold', 0.03, [90]],
])('%s', async (_name, cost, asked) => {
  const { manager, session, play } = await wear();
  await play(10, () => cost);
  expect(manager.rate).toBe(90);
  await play(120, () => cost);
  expect(session.askedRates).toEqual(asked);
  expect(manager.rate).toBe(asked.at(-1));
});

test('stalls, short bad spells, loading and blur are not held against the rate', async () => {
  const { session, play } = await wear();
  await play(30, (now) => (now % 1 < 0.02 ? 0.3 : 0.005));
  await play(60, (now) => (now % 6 < 3 ? 0.012 : 0.005));
  await play(30, () => 0.012, true);
  await play(8, () => 0.012);
  session.setVisibility('visible-blurred');
  await play(30, () => 0.012);
  session.setVisibility('visible');
  await play(8, () => 0.012);
  expect(session.askedRates).toEqual([90]);
});

test('the rate goes up again only when the maximum is set', async () => {
  const { manager, play } = await wear();
  await play(15, () => 0.012);
  await play(120, () => 0.002);
  expect(manager.rate).toBe(80);
  manager.maxRate = 120;
  await settle();
  expect(manager.rate).toBe(120);
});

test.each([1, 2, 3, 4, 5])('under a changing load the rate never rises (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const { session, play } = await wear({}, { maxRate: 120 });
  for (let spell = 0; spell < 30; spell++) {
    const cost = 0.004 + 0.012 * random();
    await play(20 * random(), () => cost * (0.8 + 0.4 * random()));
  }
  expect(session.askedRates.length).toBeGreaterThan(1);
  expect(session.askedRates).toEqual([120, 90, 80, 72].slice(0, session.askedRates.length));
});
