import { expect, onTestFinished, test, vi } from 'vitest';
import { createScheduler } from '../../../src/library/core/scheduler.js';
import { resume } from '../../../src/library/core/shared-work.js';
import { finish } from '../../../src/library/core/slices.js';

/** A scheduler on a clock that only its work moves. */
function open() {
  const clock = { ms: 0 };
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock.ms);
  onTestFinished(() => now.mockRestore());
  const scheduler = createScheduler();
  const done = [];
  return {
    clock,
    scheduler,
    done,
    add(name, metres, steps, key = {}) {
      scheduler.add(key, metres, function* () {
        for (let step = 0; step < steps; step++) {
          clock.ms += 0.05;
          yield;
        }
        done.push(name);
      });
      return key;
    },
    /** Gives the milliseconds that it took. */
    frame() {
      clock.ms += 16;
      const began = clock.ms;
      scheduler.beginFrame();
      scheduler.run();
      return clock.ms - began;
    },
  };
}

test('work is done nearest first, within a millisecond a frame, and far work only trickles', () => {
  const { add, frame, done } = open();
  add('far', 1500, 1000);
  add('in earshot', 60, 100);
  add('underfoot', 0, 100);
  const frames = Array.from({ length: 30 }, frame);
  expect(done).toEqual(['underfoot', 'in earshot']);
  expect(Math.max(...frames)).toBeLessThan(1);
  expect(frames.at(-1)).toBeLessThan(0.2);
});

test('endless work underfoot starves nothing near, and work that someone nears keeps its progress', () => {
  const { add, frame, done, scheduler } = open();
  add('swaying', 0, Infinity);
  add('beside it', 0, 30);
  add('ahead', 10, 30);
  scheduler.add(add('approached', 900, 30), 1, () => expect.unreachable());
  for (let at = 0; at < 15; at++) frame();
  expect(done.toSorted()).toEqual(['ahead', 'approached', 'beside it']);
});

test('claims are refused once a frame is spent, unless the caller can wait', () => {
  const { clock, scheduler } = open();
  scheduler.beginFrame();
  clock.ms += 2;
  expect(Array.from({ length: 5 }, scheduler.claim)).toEqual([true, true, true, false, false]);
  expect(scheduler.atOnce(scheduler.claim)).toBe(true);
  const asking = scheduler.whole(scheduler.claim);
  expect(asking.next().done).toBe(false);
  scheduler.beginFrame();
  expect(asking.next()).toEqual({ done: true, value: true });
});

test('shared work that has thrown is begun again, and never spins', () => {
  const job = {};
  let tries = 0;
  function* work() {
    yield;
    if (tries++ === 0) throw new Error('freed');
    return 'read';
  }
  expect(() => finish(resume(job, work))).toThrow('freed');
  expect(finish(resume(job, work))).toBe('read');
});
