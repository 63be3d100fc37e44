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
import { NoFloorError } from '../level/fit/fit-level.js';
import type { Spawn } from '../level/fit/spawn.js';
import type { LevelFile } from '../level/format/schema.js';
import { loadLevel } from '../level/load-level.js';
import type { LevelDocument } from '../project/level-document.js';
import type { DroppedLevel, LevelStore } from '../project/level-store.js';
import { findStart } from './start.js';

/** A loaded level, with its world and walkers. */
export interface LoadedPlace {
  /** What `open` was given. */
  url: string;
  document: LevelDocument;
  /** Whether the player stands and faces as in the place before, of which this is a new build. */
  stayed: boolean;
  level: Level;
  world: World;
  /** The level's spawn, or another place if that has no floor. */
  start: Spawn;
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
   * Goes to a level, which is given as `dropped` if it is not stored yet. A newer call cancels an older
   * one, and a failure leaves the current place as it is.
   */
  open(url: string, dropped?: DroppedLevel): Promise<void>;
  /**
   * Builds the current level again, with the player where they are unless `respawn` is set. It reads the
   * level file again and applies the user's edits, unless `file` is given in its place.
   */
  reload(options?: { file?: LevelFile; respawn?: boolean }): Promise<void>;
}

/** Reading the files takes this fraction of the progress bar, and building the colliders the rest. */
const READING_PART = 0.6;

type Loader = (options: FetchOptions) => Promise<LevelDocument>;

interface Visit {
  stayed: boolean;
  /** Whether it builds an edit, which may fail and be taken back. */
  isEdit: boolean;
}

/** The level's first file, which may be the whole model, takes this much of the reading. */
const FIRST_FILE_PART = 0.5;

export function createPlaces(store: Pick<LevelStore, 'open'>, pool: Pool = LOCAL_POOL): Places {
  const events = createEmitter<PlaceEvents>();
  let current: LoadedPlace | undefined;
  let loading: AbortController | undefined;

  async function prepare(
    url: string,
    source: Loader,
    { stayed, isEdit }: Visit,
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
    const load = (): Promise<Level> =>
      loadLevel(document, {
        signal,
        pool,
        onProgress: (progress) => report((first + progress * (1 - first)) * READING_PART),
      });
    const level = await load().catch((error) => {
      if (isEdit || !(error instanceof NoFloorError) || !dropFit(document)) throw error;
      return load();
    });
    let world: World | undefined;
    try {
      world = await createWorld(level.root, {
        surfaces: level.surfaces,
        signal,
        onProgress: (progress) => report(READING_PART + progress * (1 - READING_PART)),
      });
      const start = await findStart({ document, level, world }, { pool, signal });
      if (start !== level.spawn && !stayed) {
        level.warnings.push(`${level.name}: its start has no floor under it, so you start somewhere else.`);
      }
      // A walker that falls out of the level returns to where it was added.
      const walker = world.addWalker({ position: start.position });
      if (stayed && current) walker.teleport(current.walker.position);
      const crowd = createCrowd(world, level.routes, walker);
      for (const one of [walker, ...crowd.patrols.map((patrol) => patrol.walker)]) {
        one.on('footstep', (step) => events.emit('footstep', { step, walker: one, own: one === walker }));
      }
      return { url, document, stayed, level, world, start, walker, crowd };
    } catch (error) {
      world?.dispose();
      level.dispose();
      throw error;
    }
  }

  async function go(url: string, source: Loader, visit: Visit): Promise<void> {
    loading?.abort();
    loading = new AbortController();
    const { signal } = loading;
    try {
      const place = await prepare(url, source, visit, signal);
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
    open(url, dropped) {
      events.emit('open', undefined);
      return go(url, (options) => store.open(url, { ...options, dropped }), { stayed: false, isEdit: false });
    },
    async reload({ file, respawn } = {}) {
      if (!current) return;
      const { url, document } = current;
      const source: Loader = async (options) => (file ? { ...document, file } : store.open(url, options));
      await go(url, source, { stayed: !respawn, isEdit: file !== undefined });
    },
  };
}

/** Takes the user's size and axis out of a document, so that they cannot lock its level. False if it has none. */
function dropFit(document: LevelDocument): boolean {
  const { file, original } = document;
  if (file.scale === original.scale && file.up === original.up) return false;
  document.file = { ...file, scale: original.scale, up: original.up };
  document.hasLostFit = true;
  document.warnings.push('Your size and axis leave this model no floor to stand on, so they were reset.');
  return true;
}

function free({ world, level }: LoadedPlace): void {
  world.dispose();
  level.dispose();
}
