/** Long work as a generator. It yields wherever it may pause, with its progress (0 to 1) or a promise to wait for. */
export type Work = Generator<number | Promise<unknown>, void>;

export interface SliceOptions {
  /** Called with the progress, rising from 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Cancels the work: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const SLICE_MILLISECONDS = 12;

/** Runs `work` to its end, handing the thread back between slices so that the page stays alive. */
export async function runInSlices(
  work: Work,
  { onProgress, signal }: SliceOptions,
  now: () => number = () => performance.now(),
): Promise<void> {
  signal?.throwIfAborted();
  onProgress?.(0);
  let began = now();
  for (const progress of work) {
    if (typeof progress !== 'number') await progress;
    else if (now() - began < SLICE_MILLISECONDS) continue;
    else onProgress?.(progress);
    await nextTask();
    signal?.throwIfAborted();
    began = now();
  }
  onProgress?.(1);
  signal?.throwIfAborted();
}

/** Like `runInSlices`, for work that has a result and reports no progress. */
export async function finishInSlices<Result>(
  steps: Generator<void, Result>,
  signal?: AbortSignal,
): Promise<Result> {
  let step: IteratorResult<void, Result> | undefined;
  function* work(): Work {
    for (step = steps.next(); !step.done; step = steps.next()) yield 0;
  }
  await runInSlices(work(), { signal });
  return step?.value as Result;
}

/** A message, because timers are slowed to one a second in a background tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
