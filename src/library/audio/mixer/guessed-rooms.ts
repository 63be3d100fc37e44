import type { Acoustics } from '../../acoustics/acoustics.js';
import type { Spaces } from '../../acoustics/spaces.js';
import { spacesOf } from '../../acoustics/spaces-of.js';
import type { RoomSound } from '../rooms/room-sound.js';
import type { Buses } from './buses.js';
import type { Head } from './head-space.js';

/** Fetches the sound of untagged rooms when there is first a wall to hear, and keeps it to the present acoustics. */
export interface GuessedRooms {
  readonly sound: RoomSound | undefined;
  /** With nothing to follow, it stops. */
  follow(acoustics?: Acoustics): Promise<void> | undefined;
}

export function createGuessedRooms(head: Head, buses: Buses): GuessedRooms {
  let followed: Spaces | undefined;
  let opening: Promise<void> | undefined;

  function open(spaces: Spaces): void {
    const own = import('../rooms/room-sound.js')
      .then(({ openRoomSound }) => openRoomSound(spaces, head, buses))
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
      const spaces = acoustics && spacesOf.get(acoustics)?.();
      if (spaces !== followed) {
        rooms.sound?.dispose();
        rooms.sound = opening = undefined;
        followed = spaces;
      }
      if (!opening && spaces?.isWalled(head.position)) open(spaces);
      return opening;
    },
  };
  return rooms;
}
