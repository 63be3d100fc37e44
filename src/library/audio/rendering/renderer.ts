import { nextTask } from '../../core/slices.js';
import type { RenderJob } from './render-job.js';

type Bytes = Uint8Array<ArrayBuffer>;

/** Synthesises a clip into a WAV file. Once `signal` has aborted, a job that has not begun rejects. */
export type Render = (job: RenderJob, signal?: AbortSignal) => Promise<Bytes>;

/** Clips are asked for in bursts, with a decoding between one and the next. */
const IDLE_MS = 2000;

/** The worker's script is inline, since a file of its own would be lost wherever the packs are. */
async function startWorker(): Promise<Worker> {
  const { default: Inline } = await import('./worker.ts?worker&inline');
  return new Inline();
}

/** Renders one clip at a time, in a worker that ends when idle, or on this thread where workers do not start. */
export function createRenderer(start = startWorker, idleMs = IDLE_MS): Render {
  let worker: Worker | undefined;
  let hasWorkers = true;
  let queue: Promise<unknown> = Promise.resolve();
  let idle: ReturnType<typeof setTimeout> | undefined;

  function endWorker(): void {
    worker?.terminate();
    worker = undefined;
  }

  /** Undefined if the worker is at fault, and not the job. */
  async function askWorker(job: RenderJob): Promise<Bytes | Error | undefined> {
    clearTimeout(idle);
    worker ??= await start().catch(() => undefined);
    const answer = await new Promise<Bytes | Error | undefined>((resolve) => {
      if (!worker) return resolve(undefined);
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = () => resolve(undefined);
      worker.postMessage(job);
    });
    hasWorkers = answer !== undefined;
    if (hasWorkers) idle = setTimeout(endWorker, idleMs);
    else endWorker();
    return answer;
  }

  async function run(job: RenderJob, signal?: AbortSignal): Promise<Bytes> {
    signal?.throwIfAborted();
    const answer = hasWorkers ? await askWorker(job) : undefined;
    if (answer instanceof Error) throw answer;
    if (answer) return answer;
    const { renderJob } = await import('./render-job.js');
    // A frame may be drawn between two clips.
    await nextTask();
    return renderJob(job);
  }

  return (job, signal) => {
    const result = queue.then(() => run(job, signal));
    queue = result.catch(() => {});
    return result;
  };
}
