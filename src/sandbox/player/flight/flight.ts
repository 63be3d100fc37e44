import { Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';
import { findLanding } from '../../places/landing.js';
import type { LoadedPlace, Places } from '../../places/places.js';
import { startFlying } from './start-flying.js';

export interface Flight {
  readonly active: boolean;
  /** The wanted velocity in metres a second, in world axes. Set it in place. */
  readonly velocity: Vector3;
  /** Hovers where the player is, or with the feet at `feet`. */
  takeOff(feet?: Vec3): void;
  /** Stands the player on the nearest floor, or else at the start. Any teleport ends a flight too. */
  land(): void;
}

/** The player's flight, which outlasts a rebuild of the level. `onChange` hears it begin and end. */
export function createFlight(places: Places, onChange: (active: boolean) => void): Flight {
  const velocity = new Vector3();
  let flown: { place: LoadedPlace; release(): void } | undefined;

  function end(): void {
    if (!flown) return;
    flown.release();
    flown = undefined;
    onChange(false);
  }

  function takeOff(feet?: Vec3): void {
    const place = places.current;
    if (!place) return;
    const wasActive = flown !== undefined;
    flown?.release();
    velocity.set(0, 0, 0);
    flown = { place, release: startFlying(place.walker, velocity, feet) };
    if (!wasActive) onChange(true);
  }

  places.on('enter', ({ walker, stayed }) => {
    walker.on('teleport', end);
    if (flown && stayed) takeOff(flown.place.walker.position);
    else end();
  });
  return {
    get active() {
      return flown !== undefined;
    },
    velocity,
    takeOff,
    land() {
      const place = places.current;
      place?.walker.teleport(findLanding(place.world, place.walker.position) ?? place.start.position);
    },
  };
}
