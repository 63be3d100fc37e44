import type { Acoustics } from '../../acoustics/acoustics.js';
import type { RoomEstimateCache } from '../../acoustics/estimate-cache.js';
import { estimateCacheOf } from '../../acoustics/estimate-cache-of.js';
import { importOnDemand } from '../../core/files/import-on-demand.js';
import { tryInBackground } from '../../core/files/retries.js';
import type { RoomSound } from '../rooms/room-sound.js';
import type { Buses } from './buses.js';
import type { ListenerPose } from './head-space.js';

/** Fetches the sound of untagged rooms when there is first a wall to hear, and keeps it to the present acoustics. */
export interface GuessedRooms {
  readonly sound: RoomSound | undefined;
  /** With nothing to follow, it stops. */
  follow(acoustics?: Acoustics): Promise<void> | undefined;
}

export function createGuessedRooms(head: ListenerPose, buses: Buses): GuessedRooms {
  let followed: RoomEstimateCache | undefined;
  let opening: Promise<void> | undefined;
  let wanted = new AbortController();

  function open(estimates: RoomEstimateCache, signal: AbortSignal): Promise<void> {
    async function attempt(): Promise<void> {
      const { openRoomSound } = await importOnDemand(() => import('../rooms/room-sound.js'));
      const sound = await openRoomSound(estimates, head, buses);
      if (signal.aborted) sound.dispose();
      else rooms.sound = sound;
    }
    return tryInBackground(attempt, signal, (error) =>
      console.warn(`The sound of rooms could not be made, so they are dry. ${error}`),
    );
  }

  const rooms = {
    sound: undefined as RoomSound | undefined,
    follow(acoustics?: Acoustics) {
      const estimates = acoustics && estimateCacheOf.get(acoustics)?.();
      if (estimates !== followed) {
        wanted.abort();
        wanted = new AbortController();
        rooms.sound?.dispose();
        rooms.sound = opening = undefined;
        followed = estimates;
      }
      if (!opening && estimates?.isWalled(head.position)) opening = open(estimates, wanted.signal);
      return opening;
    },
  };
  return rooms;
}
