import { IMPORT_TIMEOUT_MS } from './files/import-on-demand.js';
import { nextTask } from './slices.js';
import type { Task, TaskPort, TaskReply, TaskRequest } from './task.js';
import { inBackground } from './timers.js';

export interface PoolWorker extends TaskPort {
  terminate(): void;
}

export interface Job {
  task: Task<never, unknown>;
  input: unknown;
  transfer: ArrayBufferLike[];
}

/** Runs one job at a time. */
export interface Runner {
  /** Once stopped or crashed it takes no more jobs. */
  readonly stopped: boolean;
  run(job: Job): Promise<unknown>;
  stop(): void;
}

/** Runs jobs on the calling thread, each in a turn of the event loop of its own. */
export function createLocalRunner(): Runner {
  const runner = {
    stopped: false,
    async run({ task, input }: Job): Promise<unknown> {
      await nextTask();
      return runner.stopped ? undefined : task.run(input as never, { transfer() {} });
    },
    stop(): void {
      runner.stopped = true;
    },
  };
  return runner;
}

/** Resolves once the worker listens, so that no input is moved to one that never starts. */
export function startWorkerRunner(worker: PoolWorker): Promise<Runner> {
  return new Promise((started, failedToStart) => {
    let current: { job: Job; resolve(output: unknown): void; reject(error: Error): void } | undefined;
    const runner = {
      stopped: false,
      run: (job: Job) =>
        new Promise((resolve, reject) => {
          current = { job, resolve, reject };
          const request: TaskRequest = { name: job.task.name, input: job.input };
          worker.postMessage(request, { transfer: [...new Set(job.transfer)] as Transferable[] });
        }).finally(() => {
          current = undefined;
        }),
      stop(): void {
        runner.stopped = true;
        worker.terminate();
      },
    };

    // A script whose download stalls raises no error.
    const timer = inBackground(setTimeout(crash, IMPORT_TIMEOUT_MS, { message: 'it did not start in time' }));

    function crash(event: object): void {
      const cause = (event as ErrorEvent).message || 'no reason was given';
      clearTimeout(timer);
      runner.stop();
      failedToStart(new Error(cause));
      current?.reject(new Error(`The worker running "${current.job.task.name}" crashed: ${cause}`));
    }

    worker.addEventListener('error', crash);
    worker.addEventListener('messageerror', crash);
    worker.addEventListener('message', (event) => {
      const reply = (event as MessageEvent<TaskReply>).data;
      clearTimeout(timer);
      if (reply.kind === 'ready') started(runner);
      else if (reply.kind === 'done') current?.resolve(reply.output);
      else current?.reject(Object.assign(new Error(reply.message), { name: reply.name, stack: reply.stack }));
    });
  });
}
