import type { Acoustics } from '../../acoustics/acoustics.js';
import type { RoomEstimateCache } from '../../acoustics/estimate-cache.js';
import { estimateCacheOf } from '../../acoustics/estimate-cache-of.js';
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

  function open(estimates: RoomEstimateCache): void {
    const own = import('../rooms/room-sound.js')
      .then(({ openRoomSound }) => openRoomSound(estimates, head, buses))
      .then(
        (sound) => {
          if (opening === own) rooms.sound = sound;
          else sound.dispose();
        },
        (error) => console.warn(`The sound of rooms could not be made, so they are dry. ${error}`),
      );
    opening = own;
  }

  const rooms = {
    sound: undefined as RoomSound | undefined,
    follow(acoustics?: Acoustics) {
      const estimates = acoustics && estimateCacheOf.get(acoustics)?.();
      if (estimates !== followed) {
        rooms.sound?.dispose();
        rooms.sound = opening = undefined;
        followed = estimates;
      }
      if (!opening && estimates?.isWalled(head.position)) open(estimates);
      return opening;
    },
  };
  return rooms;
}
