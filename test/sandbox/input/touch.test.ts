import { expect, test } from 'vitest';
import { createInput } from '../../../src/sandbox/input/intent.js';
import { createTouch } from '../../../src/sandbox/input/touch.js';

function setUp() {
  const [view, stick, jump, crouch, sprint, menu, flashlight, tool, pull, reload, grab, fly, up, down] =
    Array.from({ length: 14 }, () => new EventTarget());
  stick.getBoundingClientRect = () => ({ left: 0, top: 100, width: 100 });
  const buttons = { jump, crouch, sprint, menu, flashlight, tool, pull, reload, grab, fly, up, down };
  const input = createInput([createTouch({ view, stick, buttons, show() {} })]);
  const send = (target, type, pointerId = 1, clientX = 0, clientY = 0, pointerType = 'touch') => {
    const event = Object.assign(new Event(`pointer${type}`), { pointerId, clientX, clientY, pointerType });
    target.dispatchEvent(event);
  };
  const read = () => {
    input.read(1 / 60);
    return { ...input.intent };
  };
  return { view, stick, ...buttons, input, send, read };
}

test('the light button switches once a press', () => {
  const { flashlight, send, read } = setUp();
  send(flashlight, 'down');
  expect([read().flashlight, read().flashlight]).toEqual([true, false]);
});

test('Fly acts once a press, and Up and Down for as long as they are held', () => {
  const { fly, up, down, send, read } = setUp();
  send(fly, 'down');
  send(up, 'down', 2);
  expect([read(), read()]).toMatchObject([
    { fly: true, rise: 1 },
    { fly: false, rise: 1 },
  ]);
  send(up, 'up', 2);
  send(down, 'down', 3);
  expect(read()).toMatchObject({ rise: -1, crouch: false });
});

test('the thumb on Use fires and aims until it lifts', () => {
  const { tool, pull, reload, send, read } = setUp();
  for (const button of [tool, pull, reload]) send(button, 'down');
  expect(read()).toMatchObject({ cycle: 1, pull: true, trigger: true, reload: true });
  send(pull, 'move', 1, 100);
  expect(read()).toMatchObject({ cycle: 0, pull: false, trigger: true, reload: false, yaw: -0.5 });
  send(pull, 'cancel');
  expect(read().trigger).toBe(false);
});

test('three fingers move, look and jump at once', () => {
  const { view, stick, jump, send, read } = setUp();
  send(stick, 'down', 1, 50, 150);
  expect(read().forward).toBe(0);
  send(stick, 'move', 1, 50, -400);
  send(view, 'down', 2, 300, 100);
  send(view, 'move', 2, 400, 80);
  send(view, 'move', 9, 0, 0);
  send(jump, 'down', 3);
  expect(read()).toMatchObject({ forward: 1, yaw: -0.5, pitch: 0.1, jump: true });
  expect(read()).toMatchObject({ forward: 1, yaw: 0, jump: false });
});

test.each(['up', 'cancel', 'pause'])('%s lets go of the stick', (type) => {
  const { stick, input, send, read } = setUp();
  send(stick, 'down', 1, 100, 150);
  expect(read().right).toBe(1);
  if (type === 'pause') input.reset();
  else send(stick, type);
  send(stick, 'move', 1, 100, 150);
  expect(read().right).toBe(0);
});

test('crouch and sprint toggle, and each ends the other', () => {
  const { crouch, sprint, send, read } = setUp();
  const states = [crouch, sprint, sprint].map((button) => {
    send(button, 'down');
    return `${read().crouch} ${read().sprint}`;
  });
  expect(states).toEqual(['true false', 'false true', 'false false']);
});

test('a mouse drag is left to the mouse', () => {
  const { view, send, read } = setUp();
  send(view, 'down', 1, 0, 0, 'mouse');
  send(view, 'move', 1, 100, 0, 'mouse');
  expect(read().yaw).toBe(0);
});
