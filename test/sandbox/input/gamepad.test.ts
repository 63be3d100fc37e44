import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGamepad } from '../../../src/sandbox/input/gamepad.js';
import { createInput } from '../../../src/sandbox/input/intent.js';
import { watchPads } from '../../../src/sandbox/input/watch-pads.js';

const padWith = (axes = [0, 0, 0, 0], fields = {}) => ({
  connected: true,
  mapping: 'standard',
  axes,
  buttons: [],
  ...fields,
});

function readOnce(sources, look = undefined, seconds = 1 / 60) {
  const input = createInput(sources, look);
  input.read(seconds);
  return input.intent;
}

const of = (...pads) => createGamepad(() => pads);
const speedOf = (...sources) => {
  const { right, forward } = readOnce(sources);
  return Math.hypot(right, forward);
};

function setUp() {
  const pads = [null, padWith()];
  const input = createInput([createGamepad(() => pads)]);
  const hold = (...indices) => {
    if (pads[1]) pads[1].buttons = Array.from({ length: 17 }, (_, i) => ({ pressed: indices.includes(i) }));
    input.read(1 / 60);
    return { ...input.intent };
  };
  return { pads, input, hold };
}

test('the dead zone is round, and speed rises from its edge', () => {
  for (let angle = 0; angle < 6.3; angle += 0.3) {
    const at = (push) => speedOf(of(padWith([push * Math.cos(angle), push * Math.sin(angle)])));
    expect([at(0.149), at(0.16), at(1.2)]).toEqual([0, expect.closeTo(0.01 / 0.85, 6), expect.closeTo(1, 6)]);
  }
});

test('two devices are no faster than the faster of them', () => {
  const axis = fc.double({ min: -1, max: 1, noNaN: true });
  const pad = fc.tuple(axis, axis).map((axes) => padWith(axes));
  fc.assert(
    fc.property(pad, pad, (a, b) => {
      const most = Math.max(speedOf(of(a)), speedOf(of(b))) + 1e-9;
      expect(speedOf(of(a), of(b))).toBeLessThanOrEqual(most);
      expect(speedOf(of(a, b))).toBeLessThanOrEqual(most);
    }),
  );
});

test('looking goes by time, sensitivity and inversion', () => {
  const right = of(padWith([0, 0, 1, 0]));
  const up = of(padWith([0, 0, 0, -1]));
  const look = { lookSensitivity: 2, invertLook: true };
  expect(readOnce([right], undefined, 0.1).yaw).toBeCloseTo(-0.3);
  expect(readOnce([right], look, 0.2).yaw).toBeCloseTo(-1.2);
  expect(readOnce([up], undefined, 0.1).pitch).toBeCloseTo(0.2);
  expect(readOnce([up], look, 0.1).pitch).toBeCloseTo(-0.4);
});

test('unknown pads and a forbidden API move nothing', () => {
  const forbidden = createGamepad(
    watchPads(new EventTarget(), () => {
      throw new Error('Forbidden');
    }),
  );
  expect(speedOf(of(padWith([1, 1], { mapping: '' })), forbidden)).toBe(0);
});

test('the press that starts play is not also a jump', () => {
  const { input, hold } = setUp();
  expect(hold(0).accept).toBe(true);
  input.reset();
  expect([hold(0), hold(), hold(0), hold(0)].map(({ jump }) => jump)).toEqual([false, false, true, false]);
});

test('a sprint lasts until the stick is let go, and ends a crouch', () => {
  const { pads, hold } = setUp();
  pads[1].axes[1] = -1;
  expect([hold(1), hold()].map(({ crouch }) => crouch)).toEqual([true, true]);
  hold(10);
  expect(hold()).toMatchObject({ sprint: true, crouch: false });
  pads[1].axes[1] = 0;
  expect(hold().sprint).toBe(false);
});

test('unplugging lets go of everything, and a new pad works at once', () => {
  const { pads, hold } = setUp();
  pads[1].axes[1] = -1;
  hold(1);
  pads[1] = null;
  expect(hold()).toMatchObject({ forward: 0, crouch: false });
  pads[0] = padWith([1, 0]);
  expect(hold().right).toBe(1);
});
