import { afterEach, expect, test, vi } from 'vitest';
import { REQUEST_DEFAULTS, readRequest } from '../../../src/library/xr/request.js';
import { settle } from './fake-xr.js';
import { createRig } from './rig.js';

afterEach(() => vi.useRealTimers());

test('each entry has its own mode, features and spaces, and the next has the defaults again', async () => {
  const { xr, manager } = createRig({}, { optionalFeatures: ['hand-tracking'] });
  await manager.enter({
    mode: 'immersive-ar',
    requiredFeatures: ['anchors'],
    referenceSpaces: ['unbounded', 'local'],
  });
  expect(xr.requests).toEqual([
    {
      mode: 'immersive-ar',
      requiredFeatures: ['anchors'],
      optionalFeatures: ['hand-tracking', 'unbounded', 'local'],
    },
  ]);
  expect([manager.mode, manager.referenceSpaceType]).toEqual(['immersive-ar', 'local']);
  await manager.exit();
  expect(manager.mode).toBeNull();
  await manager.enter();
  expect([manager.mode, manager.referenceSpaceType]).toEqual(['immersive-vr', 'local-floor']);
});

test('a phone enters AR though it has no VR, and still has no VR afterwards', async () => {
  const { xr, manager } = createRig();
  xr.isSessionSupported = async (mode) => mode === 'immersive-ar';
  expect([await manager.checkSupport(), await manager.supports('immersive-ar')]).toEqual([false, true]);
  expect(await manager.enter({ mode: 'immersive-ar' })).toBe(true);
  await manager.exit();
  await settle();
  expect([manager.state, manager.reason]).toEqual(['unavailable', 'no-headset']);
});

test('a refusal of AR speaks of AR', async () => {
  const { manager } = createRig({ wait: () => Promise.reject(new Error('No.')) });
  await manager.enter({ mode: 'immersive-ar' });
  expect(manager.message).toMatch(/enter AR was refused/);
});

test.each([
  [{ mode: 'vr' }, /mode must be one of .* not "vr"/],
  [{ referenceSpaces: ['floor'] }, /not "floor"/],
  [{ requiredFeatures: 'anchors' }, /requiredFeatures must be an array/],
])('%j is refused before the browser is asked', async (request, message) => {
  const { xr, manager } = createRig();
  await expect(manager.enter(request)).rejects.toThrow(message);
  expect(xr.requests).toEqual([]);
});

test('a query gives a request', () => {
  const read = (query) => readRequest(new URLSearchParams(query));
  expect(read('level=garden&mode=&spaces=')).toEqual(REQUEST_DEFAULTS);
  expect(read('mode=inline&required=a,+b&optional=c&spaces=local,viewer')).toEqual({
    mode: 'inline',
    requiredFeatures: ['a', 'b'],
    optionalFeatures: ['c'],
    referenceSpaces: ['local', 'viewer'],
  });
});

test('where the browser never sends `end`, the renderer still hears one', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { xr, manager, hold } = createRig();
  await manager.enter();
  const renderer = vi.fn();
  xr.sessions[0].addEventListener('end', renderer);
  hold('end');
  const left = manager.exit();
  vi.runAllTimers();
  await left;
  expect(renderer).toHaveBeenCalledOnce();
  expect(await manager.enter()).toBe(true);
});
