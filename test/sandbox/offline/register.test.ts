import { afterEach, expect, test, vi } from 'vitest';
import { keepOffline, QUIET_MILLISECONDS } from '../../../src/sandbox/offline/register.js';

afterEach(() => vi.useRealTimers());

function setUp(serviceWorker) {
  vi.useFakeTimers();
  const downloads = {};
  class PerformanceObserver {
    constructor(listener) {
      downloads.arrive = listener;
    }
    observe() {}
    disconnect() {}
  }
  return { downloads, done: keepOffline({ navigator: { serviceWorker }, PerformanceObserver }) };
}

test('storing waits for the page’s own downloads to stop', async () => {
  const register = vi.fn();
  const { downloads } = setUp({ register, addEventListener() {} });
  for (let file = 0; file < 5; file++) {
    await vi.advanceTimersByTimeAsync(QUIET_MILLISECONDS - 1);
    downloads.arrive();
  }
  expect(register).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(QUIET_MILLISECONDS);
  expect(register).toHaveBeenCalledOnce();
});

test.each([
  ['missing', undefined],
  ['refused', { register: () => Promise.reject(new Error('Bad certificate.')), addEventListener() {} }],
])('a %s service worker is no error', async (_, serviceWorker) => {
  const { done } = setUp(serviceWorker);
  await vi.runAllTimersAsync();
  await expect(done).resolves.toBeUndefined();
});

test('storing that a cut broke off is begun again, until it is done', async () => {
  const register = vi
    .fn(async () => ({ installing: { state: 'installed' } }))
    .mockRejectedValueOnce(new TypeError('The script could not be fetched.'))
    .mockResolvedValueOnce({ installing: { state: 'redundant' } });
  setUp({ register, addEventListener() {} });
  await vi.runAllTimersAsync();
  expect(register).toHaveBeenCalledTimes(3);
});
