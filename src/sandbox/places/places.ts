import {
  createWorld,
  type Footstep,
  type Listenable,
  type Walker,
  type World,
} from '../../library/entries/index.js';
import {
  createEmitter,
  type FetchOptions,
  LOCAL_POOL,
  nextTask,
  type Pool,
} from '../../library/entries/internal.js';
import { type Crowd, createCrowd } from '../figures/crowd.js';
import type { Level } from '../level/build/build-level.js';
import type { LevelFile } from '../level/format/schema.js';
import { loadLevel } from '../level/load-level.js';
import type { SortedFiles } from '../project/intake/sort-files.js';
import type { LevelDocument } from '../project/level-document.js';
import type { LevelStore } from '../project/level-store.js';

/** A loaded level, with its world and walkers. */
export interface LoadedPlace {
  /** What `open` was given. */
  url: string;
  document: LevelDocument;
  /** Whether the player stands and faces as in the place before, of which this is a new build. */
  stayed: boolean;
  level: Level;
  world: World;
  /** The player's walker. */
  walker: Walker;
  /** The other walkers. */
  crowd: Crowd;
}

export interface PlaceEvents {
  /** `open` was called. */
  open: undefined;
  /** The progress of the latest `open`, or null once it has ended either way. */
  progress: number | null;
  /** A place became current. The one before it is freed straight after. */
  enter: LoadedPlace;
  /** Any walker of the current place took a step. `own` is true for the player's. */
  footstep: { step: Footstep; walker: Walker; own: boolean };
}

export interface Places extends Listenable<PlaceEvents> {
  readonly current: LoadedPlace | undefined;
  readonly isLoading: boolean;
  /**
   * Goes to a level, whose files are `contents` if it has just been dropped. A newer call cancels an older
   * one, and a failure leaves the current place as it is.
   */
  open(url: string, contents?: SortedFiles): Promise<void>;
  /**
   * Builds the current level again, with the player where they are unless `respawn` is set. It reads the
   * level file again and applies the user's edits, unless `file` is given in its place.
   */
  reload(options?: { file?: LevelFile; respawn?: boolean }): Promise<void>;
}

/** Reading the files takes this fraction of the progress bar, and building the colliders the rest. */
const READING_PART = 0.6;

type Loader = (options: FetchOptions) => Promise<LevelDocument>;

/** The level's first file, which may be the whole model, takes this much of the reading. */
const FIRST_FILE_PART = 0.5;

export function createPlaces(store: Pick<LevelStore, 'open'>, pool: Pool = LOCAL_POOL): Places {
  const events = createEmitter<PlaceEvents>();
  let current: LoadedPlace | undefined;
  let loading: AbortController | undefined;

  async function prepare(
    url: string,
    source: Loader,
    stayed: boolean,
    signal: AbortSignal,
  ): Promise<LoadedPlace> {
    const report = (progress: number): void => {
      if (!signal.aborted) events.emit('progress', progress);
    };
    report(0);
    let first = 0;
    const document = await source({
      signal,
      onProgress(loaded, total = Number.POSITIVE_INFINITY) {
        first = Math.max(first, (loaded / total) * FIRST_FILE_PART);
        report(first * READING_PART);
      },
    });
    const level = await loadLevel(document, {
      signal,
      pool,
      onProgress: (progress) => report((first + progress * (1 - first)) * READING_PART),
    });
    try {
      const world = await createWorld(level.root, {
        surfaces: level.surfaces,
        signal,
        onProgress: (progress) => report(READING_PART + progress * (1 - READING_PART)),
      });
      // A walker that falls out of the level returns to where it was added.
      const walker = world.addWalker({ position: level.spawn?.position });
      if (stayed && current) walker.teleport(current.walker.position);
      const crowd = createCrowd(world, level.routes, walker);
      for (const one of [walker, ...crowd.patrols.map((patrol) => patrol.walker)]) {
        one.on('footstep', (step) => events.emit('footstep', { step, walker: one, own: one === walker }));
      }
      return { url, document, stayed, level, world, walker, crowd };
    } catch (error) {
      level.dispose();
      throw error;
    }
  }

  async function go(url: string, source: Loader, stayed: boolean): Promise<void> {
    loading?.abort();
    loading = new AbortController();
    const { signal } = loading;
    try {
      const place = await prepare(url, source, stayed, signal);
      // Showing a level is slow, so it gets a task of its own.
      await nextTask();
      if (signal.aborted) return free(place);
      const previous = current;
      current = place;
      events.emit('enter', place);
      if (previous) free(previous);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      if (!signal.aborted) {
        loading = undefined;
        events.emit('progress', null);
      }
    }
  }

  return {
    on: events.on,
    get current() {
      return current;
    },
    get isLoading() {
      return loading !== undefined;
    },
    open(url, contents) {
      events.emit('open', undefined);
      return go(url, (options) => store.open(url, { ...options, contents }), false);
    },
    async reload({ file, respawn } = {}) {
      if (!current) return;
      const { url, document } = current;
      await go(url, async (options) => (file ? { ...document, file } : store.open(url, options)), !respawn);
    },
  };
}

function free({ world, level }: LoadedPlace): void {
  world.dispose();
  level.dispose();
}
