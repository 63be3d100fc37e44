/** Lets Node exit while this timer runs. A browser's timer is a number, and keeps nothing alive. */
export function inBackground<Timer>(timer: Timer): Timer {
  (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Rejects if `work` has not settled in time. The work itself goes on. */
export function withTimeout<Result>(work: Promise<Result>, ms: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = inBackground(setTimeout(() => reject(new Error('It did not arrive in time.')), ms));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
