import { afterEach, beforeEach, vi } from 'vitest';

/** Fakes the timers and the date for each test of the calling file. Gives the function that lets seconds pass. */
export function useFakeTime() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'] });
  });
  afterEach(() => {
    vi.useRealTimers();
  });
  return (seconds = 0) => vi.advanceTimersByTimeAsync(seconds * 1000);
}
