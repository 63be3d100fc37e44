import { DepthTexture, EventDispatcher, WebGLRenderTarget } from 'three';
import { expect, test, vi } from 'vitest';
import { watchXrTarget } from '../../../src/sandbox/scenery/xr-target.js';

function setUp(options = {}) {
  const target = new WebGLRenderTarget(1, 1, options);
  const frame = { getViewerPose: () => ({}) };
  const xr = Object.assign(new EventDispatcher(), {
    isPresenting: true,
    getReferenceSpace: () => ({}),
    getFrame: () => frame,
  });
  const canDraw = watchXrTarget({ xr, getRenderTarget: () => target });
  return { xr, frame, canDraw, dispose: vi.spyOn(target, 'dispose') };
}

test('a headset is drawn to only within a frame that has a pose', () => {
  const { xr, frame, canDraw } = setUp();
  expect(canDraw()).toBe(true);
  frame.getViewerPose = () => null;
  expect(canDraw()).toBe(false);
  xr.getFrame = () => null;
  expect(canDraw()).toBe(false);
  xr.isPresenting = false;
  expect(canDraw()).toBe(true);
});

test.each([
  ['projection', { depthTexture: new DepthTexture(1, 1) }, 1],
  ['base', {}, 0],
])('the end of a session frees what is ours of a %s layer', (_, options, times) => {
  const { xr, canDraw, dispose } = setUp(options);
  canDraw();
  expect(dispose).not.toHaveBeenCalled();
  xr.dispatchEvent({ type: 'sessionend' });
  xr.dispatchEvent({ type: 'sessionend' });
  expect(dispose).toHaveBeenCalledTimes(times);
});
