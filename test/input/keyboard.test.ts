import { expect, test } from 'vitest';
import { createInput } from '../../src/input/intent.js';
import { createKeyboard } from '../../src/input/keyboard.js';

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
