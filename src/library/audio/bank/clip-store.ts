import { inBackground } from '../../core/timers.js';
import { type ClipLoad, type ClipSource, createClipLoad } from './clip-load.js';

export interface ClipStore<Clip> {
  /** The clips that have arrived, by path. */
  readonly clips: ReadonlyMap<string, Clip>;
  /** Whether it has failed and not arrived since. */
  hasFailed(path: string): boolean;
  /** Whether the network failed it, so that it may yet arrive. */
  isLate(path: string): boolean;
  /** Whether nothing is left to wait for: the clip has arrived, or never will. */
  isSettled(path: string): boolean;
  /**
   * Queues `paths` in order, ahead of earlier requests of the same urgency. Each promise is its clip's
   * `tried`, or its `settled`.
   */
  request(paths: readonly string[], urgency: Urgency, until?: 'tried' | 'settled'): Promise<void>[];
  /** Drops every other clip, loaded or not. */
  keepOnly(paths: ReadonlySet<string>): void;
}

type Urgency = 'now' | 'later';

/** Browsers open six connections to a host. Two stay free, so that a step never waits for a preload. */
const MOST_AT_ONCE = { now: 6, later: 4 };
/** A load that takes longer may have stalled, so it no longer counts against those that a step waits for. */
export const SLOW_LOAD_MS = 1000;

/** Loads each clip once, a few at a time, the most wanted first. */
export function createClipStore<Clip>(source: ClipSource<Clip>): ClipStore<Clip> {
  const clips = new Map<string, Clip>();
  const clipLoads = new Map<string, ClipLoad>();
  const queues = { now: new Set<string>(), later: new Set<string>() };
  /** What starts each load that waits for its turn. */
  const turns = new Map<string, () => void>();
  /** A late clip that a step has asked for goes back into the queue as urgent. */
  const urgent = new Set<string>();
  const loading = { now: new Set<object>(), later: new Set<object>() };

  async function run(path: string): Promise<Clip> {
    const slot = {};
    loading.now.add(slot);
    loading.later.add(slot);
    const timer = inBackground(
      setTimeout(() => {
        loading.now.delete(slot);
        startNext();
      }, SLOW_LOAD_MS),
    );
    try {
      // The step that asked for the clip is played first, and a loader that throws only rejects.
      return await Promise.resolve(path).then(source.load);
    } finally {
      clearTimeout(timer);
      loading.now.delete(slot);
      loading.later.delete(slot);
      startNext();
    }
  }

  /** Each try takes a turn of its own, so a clip holds no connection while it waits for the network. */
  function loadInTurn(path: string): Promise<Clip> {
    return new Promise((resolve) => {
      turns.set(path, () => resolve(run(path)));
      if (!isLate(path)) return;
      queues[urgent.has(path) ? 'now' : 'later'].add(path);
      startNext();
    });
  }

  function startNext(): void {
    for (const urgency of ['now', 'later'] as const) {
      for (const path of queues[urgency]) {
        if (loading[urgency].size >= MOST_AT_ONCE[urgency]) return;
        queues[urgency].delete(path);
        const start = turns.get(path);
        turns.delete(path);
        start?.();
      }
    }
  }

  function clipLoadFor(path: string): ClipLoad {
    const clipLoad =
      clipLoads.get(path) ??
      createClipLoad(path, { ...source, load: loadInTurn }, (clip) => clips.set(path, clip));
    clipLoads.set(path, clipLoad);
    return clipLoad;
  }

  const stateOf = (path: string): ClipLoad['state'] | undefined => clipLoads.get(path)?.state;
  const isLate = (path: string): boolean => stateOf(path) === 'late';

  return {
    clips,
    hasFailed: (path) => isLate(path) || stateOf(path) === 'failed',
    isLate,
    isSettled: (path) => clips.has(path) || stateOf(path) === 'failed',
    request(paths, urgency, until = 'tried') {
      const promises = paths.map((path) => clipLoadFor(path)[until]);
      if (urgency === 'now') for (const path of paths) urgent.add(path);
      queues[urgency] = new Set([...paths, ...queues[urgency]]);
      startNext();
      return promises;
    },
    keepOnly(paths) {
      for (const [path, clipLoad] of clipLoads) {
        if (paths.has(path)) continue;
        if (clips.has(path)) source.release?.(clips.get(path) as Clip);
        for (const table of [clips, clipLoads, turns, urgent]) table.delete(path);
        clipLoad.drop();
      }
    },
  };
}
