import { clamp } from './math.js';

/** Long work as a generator. It yields wherever it may pause: nothing, or its progress from 0 to 1. */
export type Work<Result = void> = Generator<unknown, Result>;

export interface SliceOptions {
  /** Called with the progress, rising from 0 to 1. */
  onProgress?: (progress: number) => void;
  /** Cancels the work: the promise rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Whether slices grow where frames are slow, so that someone who waits for the work is not kept for ever. Default false. */
  isAwaited?: boolean;
}

const SLICE_MILLISECONDS = 12;
/** An awaited slice lasts this share of the pause before it, up to `most` milliseconds. */
const AWAITED = { share: 0.5, most: 300 };
/** All work's slices so far. They are no part of a pause, or several jobs would lengthen each other's. */
const sliced = { milliseconds: 0 };

/** Gives a function that hands the thread back if a time slice is used up, and gives undefined if not. */
export function createYielder(isAwaited = false): () => Promise<void> | undefined {
  let began = performance.now();
  let slice = SLICE_MILLISECONDS;
  async function pause(): Promise<void> {
    const ended = performance.now();
    sliced.milliseconds += ended - began;
    const before = sliced.milliseconds;
    await nextTask();
    began = performance.now();
    const waited = began - ended - (sliced.milliseconds - before);
    if (isAwaited) slice = clamp(AWAITED.share * waited, SLICE_MILLISECONDS, AWAITED.most);
  }
  return () => (performance.now() - began < slice ? undefined : pause());
}

/** Runs `work` to its end, handing the thread back between slices so that the page stays alive. */
export async function runInSlices<Result>(
  work: Work<Result>,
  { onProgress, signal, isAwaited }: SliceOptions = {},
): Promise<Result> {
  signal?.throwIfAborted();
  onProgress?.(0);
  let progress = 0;
  const yieldIfDue = createYielder(isAwaited);
  let step = work.next();
  for (; !step.done; step = work.next()) {
    if (typeof step.value === 'number') progress = step.value;
    const pause = yieldIfDue();
    if (!pause) continue;
    onProgress?.(progress);
    await pause;
    signal?.throwIfAborted();
  }
  onProgress?.(1);
  signal?.throwIfAborted();
  return step.value;
}

/** Runs work to its end at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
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
