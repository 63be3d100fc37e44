import { type Listenable, levelSurfaces, type SurfaceOptions } from '../../library/entries/index.js';
import {
  createEmitter,
  isConnectionError,
  PATIENCE_MS,
  retries,
  SURFACE_KEYS,
} from '../../library/entries/internal.js';
import type { LevelFile } from '../level/format/schema.js';
import type { Entry } from '../storage/entry.js';
import type { History } from '../storage/history.js';
import type { Records } from '../storage/records.js';
import type { Transaction } from '../storage/transaction.js';
import type { LevelDocument } from './level-document.js';
import { levelEntry } from './level-entry.js';
import { diff } from './merge-patch.js';

/** The owner of the open level, as far as the project needs it. */
export interface LevelHost extends Listenable<{ enter: unknown; progress: number | null }> {
  readonly current:
    | {
        url: string;
        document: LevelDocument;
        level: { surfaces: SurfaceOptions };
        world: { setSurfaces(surfaces: SurfaceOptions): void };
      }
    | undefined;
  readonly isLoading: boolean;
  reload(options: { file: LevelFile; respawn: boolean }): Promise<void>;
}

export interface BuildOptions {
  respawn?: boolean;
  /** Waits this long for more edits before a rebuild. */
  delayMs?: number;
}

/** Keeps the open level as its record says, whoever changes that: an edit, an undo or another tab. */
export interface LevelFollower extends Listenable<{ change: undefined; error: unknown }> {
  /** The open level's record. */
  readonly entry: Entry<LevelFile> | undefined;
  /**
   * Makes an edit. One that needs a rebuild resolves after it. If that fails it rejects, and this tab's unbuilt edits are
   * cancelled, unless the network is to blame.
   */
  build(edit: () => Transaction | undefined, options?: BuildOptions): Promise<void>;
}

/** Whether the world takes a change of these keys as it stands, with no rebuild. */
const areLive = (keys: string[]): boolean => keys.every((key) => SURFACE_KEYS.some((live) => live === key));

export function createLevelFollower(host: LevelHost, records: Records, history: History): LevelFollower {
  const events = createEmitter<{ change: undefined; error: unknown }>();
  let open: { key: string; original: LevelFile; entry: Entry<LevelFile> } | undefined;
  let unbuilt: Transaction[] = [];
  let waiting: { resolve(): void; reject(error: unknown): void }[] = [];
  let respawn = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isBusy = false;
  /** Failed to build, and was not this tab's to cancel. */
  let refused: LevelFile | undefined;
  let announced: LevelFile | undefined;

  function entryNow(): Entry<LevelFile> | undefined {
    const document = host.current?.document;
    if (document && document.original !== open?.original) {
      if (document.key !== open?.key) unbuilt = [];
      open = { key: document.key, original: document.original, entry: levelEntry(document) };
    }
    return open?.entry;
  }

  function saved(): LevelFile | undefined {
    const entry = entryNow();
    return entry && records.get(entry);
  }

  function finish(failure?: { error: unknown }): void {
    const due = waiting;
    clearTimeout(timer);
    [unbuilt, waiting, respawn, timer] = [[], [], false, undefined];
    if (failure && due.length === 0) events.emit('error', failure.error);
    for (const { resolve, reject } of due) {
      if (failure) reject(failure.error);
      else resolve();
    }
  }

  async function rebuild(file: LevelFile): Promise<void> {
    const count = unbuilt.length;
    // A linked model is read again. The wait for it ends when another level is entered.
    const left = new AbortController();
    const stop = host.on('enter', () => left.abort());
    const attempt = async (): Promise<unknown> => host.isLoading || host.reload({ file, respawn });
    isBusy = true;
    try {
      await retries.keepTrying(attempt, { signal: left.signal, limitMs: PATIENCE_MS });
      if (host.current?.document.file === file) unbuilt = unbuilt.slice(count);
    } catch (error) {
      // A later edit may have mended it.
      if (saved() === file && !left.signal.aborted) {
        if (unbuilt.length > 0 && !isConnectionError(error)) history.cancel(unbuilt);
        if (saved() === file) refused = file;
        finish({ error });
      }
    } finally {
      stop();
      isBusy = false;
    }
    follow();
  }

  function follow(): void {
    const [place, file] = [host.current, saved()];
    if (!place || !file) return;
    const isIdle = !isBusy && !host.isLoading;
    const changed = Object.keys(diff(place.document.file, file));
    const isLive = areLive(changed);
    if (isIdle && isLive) {
      place.document.file = file;
      if (changed.length > 0) {
        place.level.surfaces = levelSurfaces(file);
        place.world.setSurfaces(place.level.surfaces);
      }
      finish();
    } else if (isIdle && file === refused) finish();
    else if (isIdle && timer === undefined) void rebuild(file);
    const isNews = file !== announced || (isIdle && isLive && changed.length > 0);
    announced = file;
    if (isNews) events.emit('change', undefined);
  }

  function endDelay(): void {
    timer = undefined;
    follow();
  }

  records.on('change', follow);
  host.on('enter', () => {
    announced = saved();
    events.emit('change', undefined);
  });
  host.on('progress', (progress) => {
    if (progress === null) follow();
  });

  return {
    on: events.on,
    get entry() {
      return entryNow();
    },
    async build(edit, { respawn: respawns = false, delayMs } = {}) {
      const [before, wasBusy] = [saved(), isBusy];
      let transaction: Transaction | undefined;
      // The edit's own change must not start a build before its options are known.
      isBusy = true;
      try {
        transaction = edit();
      } finally {
        isBusy = wasBusy;
      }
      // A rule or a design does not depend on a build that is under way, and must not fail with it.
      if (transaction && areLive(Object.keys(diff(before ?? {}, saved() ?? {})))) return follow();
      if (transaction) unbuilt.push(transaction);
      respawn ||= respawns;
      clearTimeout(timer);
      timer = delayMs ? setTimeout(endDelay, delayMs) : undefined;
      const built = new Promise<void>((resolve, reject) => waiting.push({ resolve, reject }));
      follow();
      await built;
    },
  };
}
