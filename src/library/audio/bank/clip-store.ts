export interface ClipSource<Clip> {
  /** Loads one clip, from the network or from memory. It is called once for each path. */
  load(path: string): Promise<Clip>;
  /** Told once of each clip that fails. */
  onError(error: unknown): void;
  /** Frees a clip that is no longer in the bank. */
  release?(clip: Clip): void;
}

export interface ClipStore<Clip> {
  /** The clips that have arrived, by path. */
  readonly clips: ReadonlyMap<string, Clip>;
  hasFailed(path: string): boolean;
  /** Whether nothing is left to wait for: the clip has arrived or failed. */
  isSettled(path: string): boolean;
  /**
   * Queues `paths` in order, ahead of earlier requests of the same urgency. Each promise resolves when
   * its clip has arrived, failed or been dropped.
   */
  request(paths: readonly string[], urgency: 'now' | 'later'): Promise<void>[];
  /** Drops every other clip, loaded or not. */
  keepOnly(paths: ReadonlySet<string>): void;
}

/** Browsers open six connections to a host. Two stay free, so that a step never waits for a preload. */
const MOST_AT_ONCE = { now: 6, later: 4 };

interface Job {
  state: 'waiting' | 'loading' | 'loaded' | 'failed';
  done: Promise<void>;
  finish(): void;
}

/** Loads each clip once, a few at a time, the most wanted first. */
export function createClipStore<Clip>({ load, onError, release }: ClipSource<Clip>): ClipStore<Clip> {
  const clips = new Map<string, Clip>();
  const jobs = new Map<string, Job>();
  const queues = { now: new Set<string>(), later: new Set<string>() };
  let loading = 0;

  function jobFor(path: string): Job {
    let job = jobs.get(path);
    if (!job) {
      let finish = (): void => {};
      const done = new Promise<void>((resolve) => {
        finish = resolve;
      });
      job = { state: 'waiting', done, finish };
      jobs.set(path, job);
    }
    return job;
  }

  async function run(path: string, job: Job): Promise<void> {
    job.state = 'loading';
    loading++;
    try {
      // The step that asked for the clip is played first, and a loader that throws only rejects.
      const clip = await Promise.resolve(path).then(load);
      job.state = 'loaded';
      if (jobs.get(path) === job) clips.set(path, clip);
      else release?.(clip);
    } catch (error) {
      job.state = 'failed';
      if (jobs.get(path) === job) onError(error);
    } finally {
      loading--;
      job.finish();
      startNext();
    }
  }

  function startNext(): void {
    for (const urgency of ['now', 'later'] as const) {
      for (const path of queues[urgency]) {
        if (loading >= MOST_AT_ONCE[urgency]) return;
        queues[urgency].delete(path);
        const job = jobs.get(path);
        if (job?.state === 'waiting') void run(path, job);
      }
    }
  }

  const hasFailed = (path: string): boolean => jobs.get(path)?.state === 'failed';

  return {
    clips,
    hasFailed,
    isSettled: (path) => clips.has(path) || hasFailed(path),
    request(paths, urgency) {
      const promises = paths.map((path) => jobFor(path).done);
      queues[urgency] = new Set([...paths, ...queues[urgency]]);
      startNext();
      return promises;
    },
    keepOnly(paths) {
      for (const [path, job] of jobs) {
        if (paths.has(path)) continue;
        if (clips.has(path)) release?.(clips.get(path) as Clip);
        clips.delete(path);
        jobs.delete(path);
        job.finish();
      }
    },
  };
}
