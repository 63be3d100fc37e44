import { expect, test } from 'vitest';
import { createInput } from '../../../../src/sandbox/input/intent.js';
import { createKeyboard } from '../../../../src/sandbox/input/keys/keyboard.js';

test.each([
  [false, 1],
  [true, 0],
])('with the keys taken by something else (%s), W moves by %i', (taken, forward) => {
  const target = new EventTarget();
  const input = createInput([createKeyboard(target, undefined, () => taken)]);
  target.dispatchEvent(Object.assign(new Event('keydown'), { code: 'KeyW' }));
  input.read(1 / 60);
  expect(input.intent.forward).toBe(forward);
});

test('keys turn, look and hold the trigger, but not one held through a pause', () => {
  const target = new EventTarget();
  const input = createInput([createKeyboard(target)]);
  const down = (code, repeat = false) =>
    target.dispatchEvent(Object.assign(new Event('keydown'), { code, repeat }));
  for (const code of ['KeyH', 'KeyJ', 'KeyQ']) down(code);
  input.read(0.5);
  expect(input.intent).toMatchObject({ yaw: 1, pitch: -0.6, pull: true, trigger: true });
  input.reset();
  down('KeyQ', true);
  input.read(0.5);
  expect(input.intent).toMatchObject({ pull: false, trigger: false });
});
