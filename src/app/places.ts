import { createEmitter, type Listenable } from '../core/events.js';
import { type Level, loadLevel } from '../level/load-level.js';
import type { Walker } from '../walker/walker.js';
import { createWorld, type World } from '../walker/world.js';

/** A level that is being walked. */
export interface Place {
  /** What `open` was given. */
  url: string;
  level: Level;
  world: World;
  /** The player's walker. */
  walker: Walker;
}

export interface PlaceEvents {
  /** The share loaded of the latest `open`, or null once it has ended either way. */
  progress: number | null;
  /** A place became current. The one before it is freed straight after. */
  enter: Place;
}

export interface Places extends Listenable<PlaceEvents> {
  readonly current: Place | undefined;
  /** Goes to a level. A newer call cancels an older one, and a failure leaves the current place as it is. */
  open(url: string): Promise<void>;
}

/** Of the progress bar, reading the files takes this much, and building the colliders the rest. */
const READING_SHARE = 0.6;

export function createPlaces(): Places {
  const events = createEmitter<PlaceEvents>();
  let current: Place | undefined;
  let loading: AbortController | undefined;

  async function prepare(url: string, signal: AbortSignal): Promise<Place> {
    const report = (share: number): void => {
      if (!signal.aborted) events.emit('progress', share);
    };
    report(0);
    const level = await loadLevel(url, { signal, onProgress: (share) => report(share * READING_SHARE) });
    try {
      const world = await createWorld(level.root, {
        surfaces: level.surfaces,
        signal,
        onProgress: (share) => report(READING_SHARE + share * (1 - READING_SHARE)),
      });
      return { url, level, world, walker: world.addWalker({ position: level.spawn?.position }) };
    } catch (error) {
      level.dispose();
      throw error;
    }
  }

  return {
    on: events.on,
    get current() {
      return current;
    },
    async open(url) {
      loading?.abort();
      loading = new AbortController();
      const { signal } = loading;
      try {
        const place = await prepare(url, signal);
        if (signal.aborted) return free(place);
        const previous = current;
        current = place;
        events.emit('enter', place);
        if (previous) free(previous);
      } catch (error) {
        if (!signal.aborted) throw error;
      } finally {
        if (!signal.aborted) events.emit('progress', null);
      }
    },
  };
}

function free({ world, level }: Place): void {
  world.dispose();
  level.dispose();
}
