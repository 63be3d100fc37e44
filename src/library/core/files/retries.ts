import { createEmitter, type Listenable } from '../events.js';
import { inBackground } from '../timers.js';
import { type ConnectionError, isConnectionError } from './connection-error.js';

type Failure = Error & Partial<ConnectionError>;

export interface RetryOptions {
  /** Ends the tries, which then reject with its reason. */
  signal?: AbortSignal;
  /** Told of each failure that will be followed by another try. It may throw, to give up. */
  onRetry?(error: Failure): void;
  /** Gives up at the first failure this long after the first. Default never. */
  limitMs?: number;
}

export interface Retries extends Listenable<{ change: undefined }> {
  /** The latest failure of each piece of work that is still being tried. */
  readonly failures: Failure[];
  /** Runs `attempt` again after each `ConnectionError`. Any other error ends it. */
  keepTrying<Result>(attempt: () => Promise<Result>, options?: RetryOptions): Promise<Result>;
}

/** The wait before each round of tries. The last is repeated. */
export const BACK_OFF_SECONDS = [0.5, 1, 2, 4, 4, 4, 8, 8, 8, 8, 15, 15, 30];
/** How long to try for a caller that can do nothing meanwhile, or for a host that seems to refuse the page. */
export const PATIENCE_MS = 15_000;
const LONGEST_RETRY_AFTER_MS = 60_000;

interface Work {
  failure: Failure;
  giveUpAt: number;
  /** Set while it waits for its next try. */
  wake?(): void;
}

/** The work whose files share a folder, and so are likely to come back together. */
interface Group {
  /** The next to be tried first. */
  works: Set<Work>;
  round: number;
  /** What the server last asked for. */
  retryAfterMs?: number;
  timer?: ReturnType<typeof setTimeout>;
}

/**
 * Tries again with back-off. A cut fails hundreds of clips, so each round tries only one file of a folder.
 * When one arrives, or `network` says `online`, all are tried at once.
 */
export function createRetries(network: Partial<EventTarget> = globalThis): Retries {
  const events = createEmitter<{ change: undefined }>();
  const groups = new Map<string, Group>();
  const allWork = (): Work[] => [...groups.values()].flatMap(({ works }) => [...works]);

  function wakeAll(): void {
    for (const work of allWork()) work.wake?.();
  }

  function onOnline(): void {
    for (const group of groups.values()) {
      clearTimeout(group.timer);
      Object.assign(group, { round: 0, timer: undefined });
    }
    wakeAll();
  }

  function schedule(group: Group): void {
    const backOffMs = BACK_OFF_SECONDS[Math.min(group.round, BACK_OFF_SECONDS.length - 1)] * 1000;
    const waitMs = Math.max(backOffMs, Math.min(group.retryAfterMs ?? 0, LONGEST_RETRY_AFTER_MS));
    group.timer ??= inBackground(setTimeout(runRound, waitMs, group));
  }

  function runRound(group: Group): void {
    group.timer = undefined;
    group.round++;
    const waiting = [...group.works].filter(({ wake }) => wake);
    for (const work of waiting) if (work === waiting[0] || Date.now() >= work.giveUpAt) work.wake?.();
    // The one that is tried may stall, and must not hold up the rest.
    if (waiting.length > 1) schedule(group);
  }

  function join(folder: string, work: Work): void {
    if (groups.size === 0) network.addEventListener?.('online', onOnline);
    const group: Group = groups.get(folder) ?? { works: new Set(), round: 0 };
    groups.set(folder, group);
    group.works.delete(work);
    group.works.add(work);
    group.retryAfterMs = work.failure.hints?.retryAfterMs;
    schedule(group);
  }

  function leave(folder: string, work: Work): void {
    const group = groups.get(folder) as Group;
    group.works.delete(work);
    if (group.works.size === 0) {
      clearTimeout(group.timer);
      groups.delete(folder);
    }
    if (groups.size === 0) network.removeEventListener?.('online', onOnline);
    events.emit('change', undefined);
  }

  async function keepTrying<Result>(
    attempt: () => Promise<Result>,
    { signal, onRetry, limitMs = Infinity }: RetryOptions = {},
  ): Promise<Result> {
    let work: Work | undefined;
    let folder = '';
    const wake = (): void => work?.wake?.();
    try {
      for (;;) {
        signal?.throwIfAborted();
        try {
          const result = await attempt();
          if (work) wakeAll();
          return result;
        } catch (failure) {
          signal?.throwIfAborted();
          if (!isConnectionError(failure)) throw failure;
          const limit = failure.hints?.isBlocked ? Math.min(limitMs, PATIENCE_MS) : limitMs;
          const giveUpAt = Math.min(work?.giveUpAt ?? Infinity, Date.now() + limit);
          if (Date.now() >= giveUpAt) throw failure;
          onRetry?.(failure);
          if (!work) folder = failure.fileName?.replace(/[^/]*$/, '') ?? '';
          work = Object.assign(work ?? {}, { failure, giveUpAt });
        }
        const waiting = work;
        signal?.addEventListener('abort', wake);
        join(folder, waiting);
        await new Promise<void>((resolve) => {
          waiting.wake = resolve;
          if (signal?.aborted) resolve();
          events.emit('change', undefined);
        });
        waiting.wake = undefined;
      }
    } finally {
      signal?.removeEventListener('abort', wake);
      if (work) leave(folder, work);
    }
  }

  return {
    on: events.on,
    get failures() {
      return allWork().map(({ failure }) => failure);
    },
    keepTrying,
  };
}

/** A page has one connection, so all its downloads share one schedule. It has no timer while nothing has failed. */
export const retries: Retries = /* @__PURE__ */ createRetries();

/**
 * Resolves after the first try, however that went, and goes on trying behind the caller's back.
 * `onFailure` is told of the first failure, of whatever kind.
 */
export function tryInBackground(
  attempt: () => Promise<unknown>,
  signal: AbortSignal,
  onFailure: (error: unknown) => void,
): Promise<void> {
  let hasFailed = false;
  return new Promise((resolve) => {
    function fail(error: unknown): void {
      if (!hasFailed && !signal.aborted) onFailure(error);
      hasFailed = true;
      resolve();
    }
    retries.keepTrying(attempt, { signal, onRetry: fail }).then(() => resolve(), fail);
  });
}
