import { Quaternion, Vector3 } from 'three';
import type { Listenable, Vec3 } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import type { Places } from '../places/places.js';
import type { Stage } from '../scenery/stage.js';
import { createFlight, type Flight } from './flight/flight.js';
import { headingOf } from './heading.js';

export interface PlayerEvents {
  recentre: undefined;
  /** A flight began, or ended. */
  flight: boolean;
  /** The player was put back at the start. */
  restart: undefined;
}

/** The person in the level, on a flat screen or in a headset. */
export interface Player extends Listenable<PlayerEvents> {
  /** The eyes in the world, kept up to date for every system after `ORDER.head`. Read only. */
  readonly head: { readonly position: Vector3; readonly quaternion: Quaternion };
  /** Metres a second by stick, fall or ride. Turning, recentring and real walking are no part of it. */
  readonly velocity: Vector3;
  /** Metres a second forward that walking on the spot asks for. */
  inPlaceSpeed: number;
  readonly flight: Flight;
  /** Takes off, or lands. */
  fly(on: boolean): void;
  /** Stands the player at the level's start, facing as it does. */
  backToStart(): void;
  /** Turns left about the head. */
  turn(radians: number): void;
  /** Puts the feet at `point` and the head over them, without a sound. */
  teleport(point: Vec3): void;
  /** In a headset, keeps the player's place and makes the way they look the way forward. */
  recentre(): void;
}

const UP = new Vector3(0, 1, 0);

export function createPlayer({ rig, camera }: Stage, places: Places): Player {
  const events = createEmitter<PlayerEvents>();
  const head = { position: new Vector3(), quaternion: new Quaternion() };
  const flight = createFlight(places, (active) => events.emit('flight', active));
  return {
    on: events.on,
    head,
    velocity: new Vector3(),
    inPlaceSpeed: 0,
    flight,
    fly(on) {
      if (on === flight.active) return;
      if (on) flight.takeOff();
      else flight.land();
    },
    backToStart() {
      const place = places.current;
      if (!place) return;
      place.walker.teleport(place.start.position);
      rig.rotation.y = place.start.yaw - headingOf(camera.quaternion);
      events.emit('restart', undefined);
    },
    turn(radians) {
      rig.rotation.y += radians;
      rig.position.sub(head.position).applyAxisAngle(UP, radians).add(head.position);
    },
    teleport: (point) => places.current?.walker.teleport(point),
    recentre: () => events.emit('recentre', undefined),
  };
}
