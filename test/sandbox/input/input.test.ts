import { describe, expect, test } from 'vitest';
import { KEY_BINDINGS } from '../../../src/sandbox/input/bindings.js';
import { createInput } from '../../../src/sandbox/input/intent.js';
import { createKeyboard } from '../../../src/sandbox/input/keys/keyboard.js';
import { createMouse } from '../../../src/sandbox/input/mouse.js';

function setUp({ locked = true, bindings = KEY_BINDINGS } = {}) {
  const target = new EventTarget();
  const input = createInput([createKeyboard(target, bindings), createMouse(target, () => locked)]);
  const send = (type, fields = {}) => target.dispatchEvent(Object.assign(new Event(type), fields));
  const read = () => {
    input.read(1 / 60);
    return { ...input.intent };
  };
  return { input, send, read };
}

describe('keyboard', () => {
  test('a diagonal is no faster than straight ahead', () => {
    const { send, read } = setUp();
    send('keydown', { code: 'KeyW' });
    expect(read().forward).toBe(1);
    send('keydown', { code: 'KeyA' });
    expect(read()).toMatchObject({
      forward: expect.closeTo(Math.SQRT1_2),
      right: expect.closeTo(-Math.SQRT1_2),
    });
  });

  test.each([
    ['keyup', { code: 'KeyW' }],
    ['blur', {}],
    ['keydown', { code: 'MetaLeft', metaKey: true }],
  ])('%s lets go of a key', (type, fields) => {
    const { send, read } = setUp();
    send('keydown', { code: 'KeyW' });
    send(type, fields);
    expect(read().forward).toBe(0);
  });

  test('a key can be rebound during play', () => {
    const bindings = { ...KEY_BINDINGS };
    const { send, read } = setUp({ bindings });
    bindings.forward = ['KeyI'];
    send('keydown', { code: 'KeyW' });
    expect(read().forward).toBe(0);
    send('keydown', { code: 'KeyI' });
    expect(read().forward).toBe(1);
  });

  test('a tap between frames jumps once', () => {
    const { send, read } = setUp();
    send('keydown', { code: 'Space' });
    send('keyup', { code: 'Space' });
    expect([read().jump, read().jump]).toEqual([true, false]);
  });
});

describe('mouse', () => {
  test('moving right turns right, and a spike is dropped', () => {
    const { send, read } = setUp();
    send('mousemove', { movementX: 100, movementY: 0, buttons: 0 });
    send('mousemove', { movementX: -900, movementY: 0, buttons: 0 });
    expect(read().yaw).toBeCloseTo(-0.22);
  });

  test('without pointer lock only dragging looks', () => {
    const { send, read } = setUp({ locked: false });
    send('mousemove', { movementX: 0, movementY: 100, buttons: 0 });
    expect(read().pitch).toBe(0);
    send('mousemove', { movementX: 0, movementY: 100, buttons: 1 });
    expect(read().pitch).toBeCloseTo(-0.22);
  });
});
