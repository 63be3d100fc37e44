import { runInSlices, type Work } from '../core/slices.js';

/** Work in the background, of which each name has only the latest. */
export interface Jobs<Name extends string> {
  /** Resolves to undefined if the work is stopped, replaced or fails. */
  run<Result>(
    name: Name,
    work: Work<Result>,
    onProgress?: (progress: number) => void,
  ): Promise<Result | undefined>;
  has(name: Name): boolean;
  stop(name: Name): void;
  /** Stops all, now and from now on. */
  dispose(): void;
}

export function createJobs<Name extends string>(onError: (error: unknown) => void): Jobs<Name> {
  const running = new Map<Name, AbortController>();
  let isDisposed = false;

  function stop(name: Name): void {
    running.get(name)?.abort();
    running.delete(name);
  }

  return {
    stop,
    has: (name) => running.has(name),
    async run(name, work, onProgress) {
      stop(name);
      const job = new AbortController();
      if (isDisposed) return undefined;
      running.set(name, job);
      try {
        const result = await runInSlices(work, { signal: job.signal, onProgress, isAwaited: true });
        return job.signal.aborted ? undefined : result;
      } catch (error) {
        if (!job.signal.aborted) onError(error);
        return undefined;
      } finally {
        // Work that was cut short may have something to put back.
        work.return(undefined as never);
        if (running.get(name) === job) running.delete(name);
      }
    },
    dispose() {
      isDisposed = true;
      for (const name of running.keys()) stop(name);
    },
  };
}
