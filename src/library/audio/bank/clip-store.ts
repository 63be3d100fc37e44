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

interface ClipLoad {
  state: 'waiting' | 'loading' | 'loaded' | 'failed';
  done: Promise<void>;
  finish(): void;
}

/** Loads each clip once, a few at a time, the most wanted first. */
export function createClipStore<Clip>({ load, onError, release }: ClipSource<Clip>): ClipStore<Clip> {
  const clips = new Map<string, Clip>();
  const clipLoads = new Map<string, ClipLoad>();
  const queues = { now: new Set<string>(), later: new Set<string>() };
  let loading = 0;

  function clipLoadFor(path: string): ClipLoad {
    let clipLoad = clipLoads.get(path);
    if (!clipLoad) {
      let finish = (): void => {};
      const done = new Promise<void>((resolve) => {
        finish = resolve;
      });
      clipLoad = { state: 'waiting', done, finish };
      clipLoads.set(path, clipLoad);
    }
    return clipLoad;
  }

  async function run(path: string, clipLoad: ClipLoad): Promise<void> {
    clipLoad.state = 'loading';
    loading++;
    try {
      // The step that asked for the clip is played first, and a loader that throws only rejects.
      const clip = await Promise.resolve(path).then(load);
      clipLoad.state = 'loaded';
      if (clipLoads.get(path) === clipLoad) clips.set(path, clip);
      else release?.(clip);
    } catch (error) {
      clipLoad.state = 'failed';
      if (clipLoads.get(path) === clipLoad) onError(error);
    } finally {
      loading--;
      clipLoad.finish();
      startNext();
    }
  }

  function startNext(): void {
    for (const urgency of ['now', 'later'] as const) {
      for (const path of queues[urgency]) {
        if (loading >= MOST_AT_ONCE[urgency]) return;
        queues[urgency].delete(path);
        const clipLoad = clipLoads.get(path);
        if (clipLoad?.state === 'waiting') void run(path, clipLoad);
      }
    }
  }

  const hasFailed = (path: string): boolean => clipLoads.get(path)?.state === 'failed';

  return {
    clips,
    hasFailed,
    isSettled: (path) => clips.has(path) || hasFailed(path),
    request(paths, urgency) {
      const promises = paths.map((path) => clipLoadFor(path).done);
      queues[urgency] = new Set([...paths, ...queues[urgency]]);
      startNext();
      return promises;
    },
    keepOnly(paths) {
      for (const [path, clipLoad] of clipLoads) {
        if (paths.has(path)) continue;
        if (clips.has(path)) release?.(clips.get(path) as Clip);
        clips.delete(path);
        clipLoads.delete(path);
        clipLoad.finish();
      }
    },
  };
}
