import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

const VISIBILITIES = ['visible', 'visible', 'visible-blurred', 'hidden'];
const statesSeen = new Set();

/** Plays random acts of user and system, while the browser's promises settle late, out of order or badly. */
async function play(seed) {
  const random = createRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const waiting = [];
  const wait = (step) =>
    new Promise((resolve, reject) => {
      const finish = step !== 'end' && random() < 0.1 ? () => reject(new Error(step)) : resolve;
      if (random() < 0.5) finish();
      else waiting.push(finish);
    });
  const { manager, xr, loop, log, run } = createRig({ wait });
  const calls = [];
  let flatFocused = true;
  const release = () => waiting.splice(Math.floor(random() * waiting.length), 1)[0]?.();
  const acts = [
    release,
    release,
    release,
    () => calls.push(manager.enter()),
    () => calls.push(manager.checkSupport()),
    () => random() < 0.3 && calls.push(manager.exit()),
    () => random() < 0.3 && xr.sessions.at(-1)?.shutDown(),
    () => xr.sessions.at(-1)?.setVisibility(pick(VISIBILITIES)),
    () => pick(xr.sessions)?.setVisibility(pick(VISIBILITIES)),
    () => pick(xr.sessions)?.setRate(pick([72, 90, 120])),
    () => pick(xr.sessions)?.recentre(),
    () => Object.assign(xr.device, { visibility: pick(VISIBILITIES), supported: random() < 0.8 }),
    () => {
      flatFocused = !flatFocused;
      manager.setFlatFocus(flatFocused);
    },
  ];

  for (let i = 0; i < 200; i++) {
    statesSeen.add(manager.state);
    const wasPaused = loop.paused;
    pick(acts)();
    if (random() < 0.7) await settle();
    const { session, presenting, paused, state } = manager;
    expect([loop.paused, loop.tickRate]).toEqual([paused, manager.rate]);
    if (presenting) {
      expect(paused).toBe(state === 'ending' || session.visibilityState !== 'visible');
      expect(manager.rate).toBe(session.frameRate);
    } else if (!session && state !== 'aborting') {
      expect([paused, manager.rate]).toEqual([!flatFocused, 60]);
    }
    if (wasPaused && !paused) expect(run(1, 5)).toBe(0);
    // A hidden session sends no frames.
    if (state !== 'hidden') expect(run(3, 1 / manager.rate) === 0).toBe(paused);
  }

  calls.push(manager.exit());
  do {
    release();
    await settle();
  } while (waiting.length > 0);
  await Promise.all(calls);
  const only = (...names) => log.filter((name) => names.includes(name)).join('');
  expect(only('focusgained', 'focuslost')).toMatch(/^(focusgainedfocuslost)*$/);
  expect(only('request', 'failure', 'start', 'end')).toMatch(/^(request(failure|startend))*$/);
  expect([xr.sessions.every((session) => session.ended), xr.listeners.size]).toEqual([true, 1]);
}

test('in random sequences focus events alternate, nothing ticks while paused and every call settles', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    await play(seed).catch((cause) => {
      throw new Error(`Seed ${seed}: ${cause.message}`, { cause });
    });
  }
  expect(statesSeen.size).toBe(11);
}, 60_000);
