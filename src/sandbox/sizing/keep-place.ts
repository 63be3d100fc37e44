import { Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { findLanding } from '../places/landing.js';
import type { LoadedPlace, Places } from '../places/places.js';
import type { Player } from '../player/player.js';
import { frameOf, isOnModel } from './model-frame.js';

/** Standing this near is still the same place. */
const NEAR_METRES = 1;

/**
 * Keeps the player on the same spot of a model that is rebuilt with another fit. Where that leaves no room
 * to stand they hover there, until they land or a later fit makes room.
 */
export function keepPlace(places: Places, player: Player): void {
  let previous = places.current;
  let isStranded = false;

  function stand({ walker, world }: LoadedPlace, feet: Vector3): boolean {
    const isNear = (point: Vec3): boolean => feet.distanceTo(point as Vector3) < NEAR_METRES;
    walker.teleport(feet);
    if (walker.grounded && isNear(walker.position)) return true;
    const landing = findLanding(world, feet);
    if (!landing || !isNear(landing)) return false;
    walker.teleport(landing);
    return true;
  }

  function carry(from: LoadedPlace, to: LoadedPlace): void {
    const shown = from.level.model;
    if (!shown || !to.level.model || !isOnModel(from, from.walker.position)) return;
    const frame = frameOf(to);
    if (frame.equals(shown.matrixWorld) && frame.equals(frameOf(from))) return;
    const feet = shown.worldToLocal(new Vector3().copy(from.walker.position)).applyMatrix4(frame);
    if (player.flight.active && !isStranded) player.flight.takeOff(feet);
    else if (from.level.fit.up !== to.level.fit.up) {
      // What was the floor is now a wall, so search for a new floor.
      player.flight.takeOff(feet);
      player.flight.land();
    } else if (!stand(to, feet)) {
      player.flight.takeOff(feet);
      isStranded = true;
    }
  }

  player.on('flight', () => {
    isStranded = false;
  });
  places.on('enter', (place) => {
    if (previous && place.stayed) carry(previous, place);
    previous = place;
  });
}
