import { createLocalRunner, type Job, type PoolWorker, type Runner, startWorkerRunner } from './runners.js';
import type { Task } from './task.js';

export interface PoolOptions {
  /** Makes a worker that calls `serveTasks`. Without it, or if workers do not start, tasks run in place. */
  createWorker?: () => PoolWorker | Promise<PoolWorker>;
  /** The most workers at once. Default 2. */
  size?: number;
  /** Workers end once the pool has had no work for this long. Default never. */
  idleMs?: number;
  /** Told why a worker did not start, after which tasks run in place until workers are tried again. */
  onFallback?: (error: unknown) => void;
}

export interface RunOptions {
  /** Of the waiting tasks the highest goes first, and of equals the oldest. Default 0. */
  priority?: number;
  /** Rejects with the signal's reason at once, and drops or stops the work. */
  signal?: AbortSignal;
}

export interface Pool {
  /** `transfer` names buffers of the input to be moved rather than copied. An error keeps its name and message. */
  run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    options?: RunOptions & { transfer?: ArrayBufferLike[] },
  ): Promise<Output>;
}

/** A worker's script may have been lost to a cut. The wait doubles each time, since a policy may forbid workers. */
export const WORKER_RETRY_MS = 10_000;

interface QueuedJob extends Job {
  priority: number;
  runner?: Runner;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Runs tasks on workers, which are made when there is work for them. See `Task` for an example. */
export function createPool({ createWorker, size = 2, idleMs, onFallback }: PoolOptions = {}): Pool {
  const waiting: QueuedJob[] = [];
  const busy = new Set<Runner>();
  let idle: Runner[] = [];
  let starting = 0;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  /** Set while tasks run in place for want of a worker. */
  let retryAt: number | undefined;
  let retryMs = WORKER_RETRY_MS;
  let local: Runner | undefined;

  const workerMaker = (): PoolOptions['createWorker'] => (retryAt === undefined ? createWorker : undefined);

  function retryWorkers(): void {
    if (retryAt === undefined || Date.now() < retryAt || (local && busy.has(local))) return;
    retryAt = undefined;
    retryMs *= 2;
    local?.stop();
  }

  async function addRunner(): Promise<void> {
    const make = workerMaker();
    starting++;
    try {
      // Awaited either way, so that tasks given together are all ranked before the first begins.
      const runner = await (make ? startWorkerRunner(await make()) : createLocalRunner());
      if (!make) local = runner;
      idle.push(runner);
    } catch (error) {
      onFallback?.(error);
      retryAt = Date.now() + retryMs;
    }
    starting--;
    queueMicrotask(dispatch);
  }

  function dispatch(): void {
    idle = idle.filter((runner) => !runner.stopped);
    while (idle.length > 0 && waiting.length > 0) begin(waiting.shift() as QueuedJob, idle.pop() as Runner);
    const room = (workerMaker() ? size : 1) - busy.size - idle.length;
    for (let wanted = Math.min(room, waiting.length) - starting; wanted > 0; wanted--) addRunner();
    clearTimeout(idleTimer);
    if (idleMs !== undefined && busy.size === 0) idleTimer = setTimeout(stopIdleRunners, idleMs);
  }

  function stopIdleRunners(): void {
    for (const runner of idle.splice(0)) runner.stop();
  }

  function begin(entry: QueuedJob, runner: Runner): void {
    entry.runner = runner;
    busy.add(runner);
    runner
      .run(entry)
      .finally(() => {
        entry.runner = undefined;
        if (busy.delete(runner)) idle.push(runner);
        queueMicrotask(dispatch);
      })
      .then(entry.resolve, entry.reject);
  }

  function cancel(entry: QueuedJob, reason: unknown): void {
    if (waiting.includes(entry)) waiting.splice(waiting.indexOf(entry), 1);
    if (entry.runner && !entry.task.isBrief) {
      busy.delete(entry.runner);
      entry.runner.stop();
    }
    entry.reject(reason);
    // Other tasks may be about to hear the same signal.
    queueMicrotask(dispatch);
  }

  return {
    async run(task, input, { priority = 0, signal, transfer = [] } = {}) {
      signal?.throwIfAborted();
      retryWorkers();
      let abort = (): void => {};
      const output = new Promise((resolve, reject) => {
        const entry: QueuedJob = { task, input, transfer, priority, resolve, reject };
        abort = () => cancel(entry, signal?.reason);
        signal?.addEventListener('abort', abort);
        waiting.splice(waiting.findLastIndex((other) => other.priority >= priority) + 1, 0, entry);
        dispatch();
      });
      return output.finally(() => signal?.removeEventListener('abort', abort)) as Promise<never>;
    },
  };
}

/** Runs tasks in place. The default wherever a pool is optional. */
export const LOCAL_POOL: Pool = /* @__PURE__ */ createPool();
