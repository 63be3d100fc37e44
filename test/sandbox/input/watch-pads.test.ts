import { expect, test, vi } from 'vitest';
import { watchPads } from '../../../src/sandbox/input/watch-pads.js';

function setUp() {
  const page = new EventTarget();
  const pads = [null];
  const getPads = vi.fn(() => pads);
  return { page, pads, getPads, read: watchPads(page, getPads) };
}

test('with no pad the browser is seldom asked, yet an unannounced one is found', () => {
  const { pads, getPads, read } = setUp();
  for (let frame = 0; frame < 60; frame++) read();
  expect(getPads).toHaveBeenCalledTimes(2);
  pads[0] = {};
  expect(read()).toEqual([{}]);
});

test('an announced pad is read at once, and in every frame after', () => {
  const { page, pads, read } = setUp();
  read();
  pads[0] = {};
  page.dispatchEvent(new Event('gamepadconnected'));
  expect([read(), read()]).toEqual([[{}], [{}]]);
});

test('a browser that forbids gamepads has none', () => {
  const read = watchPads(new EventTarget(), () => {
    throw new DOMException('Disallowed by permissions policy.', 'SecurityError');
  });
  for (let frame = 0; frame < 60; frame++) expect(read()).toEqual([]);
});
