import { Group, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createGamepad } from '../../../src/sandbox/input/gamepad.js';
import { createInput } from '../../../src/sandbox/input/intent.js';
import { createKeyboard } from '../../../src/sandbox/input/keys/keyboard.js';
import { CLAIM_ORDER, createClaims } from '../../../src/sandbox/input/xr/xr-claims.js';
import { createMouseTools } from '../../../src/sandbox/tools/mouse-tools.js';
import { createXrTrigger } from '../../../src/sandbox/tools/xr-trigger.js';

function setUp(create) {
  const target = new EventTarget();
  const input = createInput([create(target)]);
  const read = () => {
    input.read(0.05);
    return { ...input.intent };
  };
  const send = (type, fields) => {
    target.dispatchEvent(Object.assign(new Event(type), fields));
    return read();
  };
  return { input, read, send };
}

test('digits choose and R reloads, but not as browser shortcuts', () => {
  const { send, read } = setUp(createKeyboard);
  expect([1, 4, 5].map((digit) => send('keydown', { code: `Digit${digit}` }).slot)).toEqual([
    0,
    3,
    undefined,
  ]);
  expect([send('keydown', { code: 'KeyR' }).reload, read().reload]).toEqual([true, false]);
  expect(send('keydown', { code: 'KeyR', ctrlKey: true }).reload).toBe(false);
});

test('neither the click that takes the lock nor its double fires', () => {
  let locked = false;
  const { input, send, read } = setUp((canvas) => createMouseTools(canvas, () => locked));
  const down = (detail, button = 0) => send('mousedown', { button, detail });
  expect(down(1)).toMatchObject({ pull: false, trigger: false });
  locked = true;
  expect([read().trigger, down(2).pull, down(1, 2).pull]).toEqual([false, false, false]);
  expect([down(1).pull, down(2).pull]).toEqual([true, true]);
  expect(read()).toMatchObject({ pull: false, trigger: true });
  input.reset();
  expect([read().trigger, down(2).pull]).toEqual([false, false]);
});

test('a notch of the wheel is one tool, and a flick does not spin', () => {
  const { send } = setUp((canvas) => createMouseTools(canvas, () => true));
  const steps = [120, 120, 120, 120, -25, -25].map((deltaY) => send('wheel', { deltaY }).cycle);
  expect(steps).toEqual([1, 0, 0, 0, 0, -1]);
});

test('a gamepad trigger held through a pause is no new pull', () => {
  const pad = { connected: true, mapping: 'standard', axes: [], buttons: [] };
  const { input, read } = setUp(() => createGamepad(() => [pad]));
  for (const index of [3, 7, 14]) pad.buttons[index] = { pressed: true };
  expect(read()).toMatchObject({ pull: true, trigger: true, reload: true, cycle: -1 });
  input.reset();
  expect(read()).toMatchObject({ pull: false, reload: false, cycle: 0 });
});

test('a select goes to the panel, then the tool in the main hand, then the teleport', () => {
  const source = (kind, handedness) => ({ kind, handedness, tracked: true, ray: new Group() });
  const [left, right, pinch] = [source('hand', 'left'), source('hand', 'right'), source('transient', 'none')];
  const claims = createClaims();
  const sources = { list: [left, right], consume: (_action, consumer) => claims.add(consumer) };
  const aim = { origin: new Vector3(), direction: new Vector3() };
  const now = { armed: true, onPanel: false, leftHanded: false, teleported: false };
  const { read } = setUp(() => createXrTrigger(sources, now, { aim, isArmed: () => now.armed }));
  claims.add({ priority: CLAIM_ORDER.panel, start: () => now.onPanel });
  claims.add({ priority: CLAIM_ORDER.teleport, start: () => (now.teleported = true) });
  function select(source, changes = {}) {
    Object.assign(now, { armed: true, onPanel: false, leftHanded: false, teleported: false }, changes);
    claims.offer(source);
    claims.release(source, 'end');
    return read().pull ? 'tool' : now.teleported ? 'teleport' : 'panel';
  }
  right.ray.rotation.y = Math.PI / 2;
  expect([select(right), select(left)]).toEqual(['tool', 'teleport']);
  expect(aim.direction.x).toBeCloseTo(-1);
  expect([select(right, { onPanel: true }), select(right, { armed: false })]).toEqual(['panel', 'teleport']);
  expect(select(left, { leftHanded: true })).toBe('tool');
  pinch.ray.position.y = 1.5;
  expect([select(pinch), aim.origin.y]).toEqual(['tool', 1.5]);
  sources.list = [left];
  expect(select(left)).toBe('teleport');
  sources.list = [source('gaze', 'none')];
  expect([select(sources.list[0]), select(sources.list[0], { armed: false })]).toEqual(['tool', 'teleport']);
});
