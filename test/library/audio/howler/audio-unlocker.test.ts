import { expect, test, vi } from 'vitest';
import { createAudioUnlocker } from '../../../../src/library/audio/howler/audio-unlocker.js';

function setUp(cause = 'suspended', start = {}) {
  const source = { start: vi.fn(), stop: vi.fn() };
  const context = {
    createBufferSource: () => source,
    state: 'suspended',
    currentTime: 0,
    resume: vi.fn(() => new Promise(() => {})),
    ...start,
  };
  const [page, lifetime, time] = [new EventTarget(), new AbortController(), { now: 0 }];
  const output = { context, causeOfSuspension: () => cause };
  const unlocker = createAudioUnlocker(output, page, lifetime.signal, () => time.now);
  /** Takes the context through these states, and gives its status. */
  function pass(...states) {
    for (const state of states) {
      context.state = state;
      if (state === 'running') context.currentTime++;
      unlocker.poll();
    }
    return unlocker.poll();
  }
  const click = () => page.dispatchEvent(new Event('click'));
  return { context, source, output, unlocker, lifetime, time, pass, click };
}

test.each([
  [['running'], 'running', 0],
  [['running', 'suspended'], 'suspended', 0],
  [['running', 'suspended', 'interrupted', 'suspended'], 'suspended', 0],
  [['running', 'interrupted'], 'interrupted', 2],
  [['running', 'interrupted', 'suspended'], 'interrupted', 2],
  [['running', 'suspended', 'running', 'interrupted'], 'interrupted', 2],
  [['running', 'interrupted', 'running', 'suspended'], 'suspended', 0],
  [['running', 'closed'], 'closed', 0],
])('after %j a context is %s, and two sounds and a click resume it %i times', (states, status, resumes) => {
  const { context, unlocker, pass, click } = setUp();
  expect(pass(...states)).toBe(status);
  unlocker.wake();
  unlocker.wake();
  click();
  expect(context.resume).toHaveBeenCalledTimes(resumes);
});

test.each([
  ["the app's, by a source, which leaves it suspended if the app did that", 'suspended', [2, 0]],
  ['only ours, by resuming it', 'interrupted', [0, 2]],
  ['one that Howler suspended meanwhile, by resuming it', 'asleep', [0, 2]],
])('two sounds and a click each unlock a context once: %s', (_, cause, calls) => {
  const { context, source, unlocker, click } = setUp(cause);
  unlocker.wake();
  unlocker.wake();
  click();
  expect([source.start, context.resume].map(({ mock }) => mock.calls.length)).toEqual(calls);
});

test('a context that ran before it was first seen was suspended, and is not locked', () => {
  expect(setUp('suspended', { currentTime: 4 }).pass()).toBe('suspended');
});

test("a suspension that follows a device's failure is the system's, and the next is the app's again", () => {
  const { unlocker, pass } = setUp();
  pass('running');
  unlocker.interrupt();
  expect(pass('suspended')).toBe('interrupted');
  expect(pass('running', 'suspended')).toBe('suspended');
  unlocker.interrupt();
  expect(pass()).toBe('suspended');
});

test("only a sound ends Howler's sleep, and if that is refused a gesture is needed", () => {
  const { context, unlocker, time, pass, click } = setUp('asleep');
  expect(pass('running', 'suspended')).toBe('asleep');
  click();
  expect(context.resume).toHaveBeenCalledTimes(0);
  unlocker.wake();
  unlocker.wake();
  expect([pass(), context.resume.mock.calls.length]).toEqual(['asleep', 1]);
  time.now = 0.4;
  expect(pass()).toBe('interrupted');
  click();
  expect(context.resume).toHaveBeenCalledTimes(2);
  expect(pass('running', 'suspended')).toBe('asleep');
});

test('a new context starts locked, and nothing is resumed after the end', () => {
  const { source, context, output, unlocker, lifetime, pass, click } = setUp();
  pass('running', 'suspended');
  output.context = { ...context, currentTime: 0 };
  expect(unlocker.poll()).toBe('locked');
  lifetime.abort();
  click();
  unlocker.wake();
  expect(source.start).toHaveBeenCalledTimes(0);
});
