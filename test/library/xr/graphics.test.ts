import { expect, test, vi } from 'vitest';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

/** A manager whose renderer, like three's, never asks again whether its context is compatible. */
function setUp() {
  const context = {
    canvas: new EventTarget(),
    lost: false,
    compatible: true,
    isContextLost: () => context.lost,
    makeXRCompatible: vi.fn(async () => Object.assign(context, { compatible: true })),
  };
  function lose() {
    Object.assign(context, { lost: true, compatible: false });
    context.canvas.dispatchEvent(new Event('webglcontextlost'));
  }
  function attach(_session, _space, mode) {
    if (mode !== 'inline' && !context.compatible)
      throw new DOMException('Not compatible.', 'InvalidStateError');
  }
  return { ...createRig({}, { context, attach }), context, lose };
}

test.each(['immersive-vr', 'immersive-ar'])('%s starts after a loss on the flat screen', async (mode) => {
  const { manager, context, lose } = setUp();
  lose();
  expect(await manager.enter({ mode })).toBe(false);
  expect(manager.message).toMatch('graphics are being reset');
  context.lost = false;
  expect(await manager.enter({ mode })).toBe(true);
});

test('a loss ends the session, and the next one starts', async () => {
  const { manager, context, lose, log } = setUp();
  await manager.enter();
  lose();
  await settle();
  expect([manager.state, log.at(-1)]).toEqual(['ready', 'end']);
  context.lost = false;
  expect(await manager.enter()).toBe(true);
});

test("the loss that moves a context to the headset's GPU does not end the session", async () => {
  const { manager, context, lose } = setUp();
  context.makeXRCompatible = async () => {
    lose();
    await settle();
    Object.assign(context, { lost: false, compatible: true });
  };
  expect(await manager.enter()).toBe(true);
});

test('a context that cannot be made compatible fails VR, and still serves an inline session', async () => {
  const { manager, context } = setUp();
  context.makeXRCompatible.mockRejectedValue(new Error('No headset.'));
  expect([await manager.enter(), manager.reason]).toEqual([false, 'setup-failed']);
  expect(await manager.enter({ mode: 'inline' })).toBe(true);
});

test('a renderer given as the context is refused at once', () => {
  expect(() => createRig({}, { context: { render() {} } })).toThrow('context must be a WebGL context');
});
