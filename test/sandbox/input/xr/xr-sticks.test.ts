import { expect, test } from 'vitest';
import { createInput } from '../../../../src/sandbox/input/intent.js';
import { layoutOf } from '../../../../src/sandbox/input/xr/xr-layout.js';
import { createXrSticks } from '../../../../src/sandbox/input/xr/xr-sticks.js';

const [CLICK, LOWER, UPPER] = [3, 4, 5];
const degrees = (radians) => Math.round((radians * 180) / Math.PI);

function controller(handedness) {
  const gamepad = { axes: [0, 0, 0, 0], buttons: Array(6).fill({ pressed: false }) };
  return { handedness, hasStick: true, gamepad, layout: layoutOf({ handedness, gamepad }) };
}

function setUp(options = {}, hands = ['left', 'right']) {
  const sources = [{ handedness: 'none', hasStick: false }, ...hands.map(controller)];
  const defaults = { locomotion: 'smooth', turning: 'snap', snapDegrees: 30, turnDegreesPerSecond: 90 };
  const input = createInput([createXrSticks(() => sources, { leftHanded: false, ...defaults, ...options })]);
  const padOf = (hand) => sources.findLast(({ handedness }) => handedness === hand).gamepad;
  function read() {
    input.read(0.1);
    return { ...input.intent };
  }
  function push(hand, right, forward) {
    padOf(hand).axes = [0, 0, right, -forward];
    return read();
  }
  function press(hand, button, pressed = true) {
    padOf(hand).buttons[button] = { pressed };
    return read();
  }
  read();
  return { input, sources, read, push, press };
}

test('pulling the main stick back reloads once, unless that stick walks', () => {
  const { push } = setUp();
  expect([-1, -1, 0, -1].map((forward) => push('right', 0, forward).reload)).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect(setUp({}, ['right']).push('right', 0, -1).reload).toBe(false);
});

test('drift is ignored, and a full push is full speed', () => {
  const { push } = setUp();
  expect(push('left', 0, 0.14).forward).toBe(0);
  expect(push('left', 0, 1)).toMatchObject({ forward: 1, steer: { handedness: 'left' } });
});

test('one flick is one turn of the set angle', () => {
  const { push } = setUp({ snapDegrees: 45 });
  const turns = [1, 1, 0.5, 1, 0, -1].map((x) => degrees(push('right', x, 0).snap));
  expect(turns).toEqual([-45, 0, 0, 0, 0, 45]);
});

test('a smooth turn goes at the set speed, and never becomes an aim', () => {
  const { push } = setUp({ turning: 'smooth' });
  expect([1, 1, -0.65].map((x) => degrees(push('right', x, 0).turn))).toEqual([-9, -9, 5]);
  expect(push('right', 0, 1).aim).toBeUndefined();
});

test('forward aims, straying does not turn, and letting go teleports once', () => {
  const { push, read } = setUp();
  expect(push('right', 0, 1)).toMatchObject({ aim: { handedness: 'right' }, teleport: false });
  expect(push('right', 1, 0)).toMatchObject({ aim: { handedness: 'right' }, snap: 0 });
  expect(push('right', 0, 0)).toMatchObject({ aim: undefined, teleport: true });
  expect(read().teleport).toBe(false);
});

test('whatever is held through a pause does nothing until it is released', () => {
  const { input, push, press, read } = setUp();
  push('left', 0, 1);
  push('right', 0, 1);
  press('right', LOWER);
  input.reset();
  expect(read()).toMatchObject({ forward: 0, aim: undefined, jump: false });
  expect(push('right', 1, 0).snap).toBe(0);
  expect(push('right', 0, 0).teleport).toBe(false);
  push('left', 0, 0);
  expect(push('left', 0, 1).forward).toBe(1);
});

test('a controller that leaves while aiming does not teleport', () => {
  const { sources, push, read } = setUp();
  push('right', 0, 1);
  sources.pop();
  expect(read()).toMatchObject({ aim: undefined, teleport: false });
});

test.each([
  [false, 'right', 'left'],
  [true, 'left', 'right'],
])(
  'left-handed %s: the %s hand jumps and crouches, and a sprint lasts until a stop',
  (leftHanded, main, off) => {
    const { push, press, read } = setUp({ leftHanded });
    expect([press(off, LOWER).jump, press(main, LOWER).jump, read().jump]).toEqual([false, true, false]);
    expect([press(off, UPPER).crouch, press(main, UPPER).crouch]).toEqual([false, true]);
    expect(push(off, 1, 0).right).toBe(1);
    press(off, CLICK);
    expect(press(off, CLICK, false)).toMatchObject({ sprint: true, crouch: false });
    expect(push(off, 0, 0).sprint).toBe(false);
  },
);

test.each([[['left', 'right']], [['left']]])(
  'teleport only: the left of %j aims and never walks',
  (hands) => {
    const { push } = setUp({ locomotion: 'teleport' }, hands);
    expect(push('left', 0, 1)).toMatchObject({ forward: 0, aim: { handedness: 'left' } });
  },
);

test.each(['left', 'right', 'none'])('a lone %s controller walks, turns, jumps and crouches', (hand) => {
  const { push, press, read } = setUp({}, [hand]);
  expect(push(hand, 0, 1).forward).toBe(1);
  expect(push(hand, 1, 0.2)).toMatchObject({ right: 0, forward: 0, snap: expect.closeTo(-Math.PI / 6) });
  expect([press(hand, LOWER).jump, press(hand, LOWER, false).jump].filter(Boolean)).toHaveLength(1);
  press(hand, hand === 'left' ? LOWER : UPPER);
  for (let i = 0; i < 9; i++) read();
  expect(press(hand, LOWER, false)).toMatchObject({ crouch: true, jump: false });
});
