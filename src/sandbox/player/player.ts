import { Quaternion, Vector3 } from 'three';
import { createEmitter, type Listenable } from '../../library/core/events.js';
import type { Vec3 } from '../../library/core/math.js';
import type { Places } from '../places/places.js';
import type { Stage } from '../scenery/stage.js';

/** The person in the level, on a flat screen or in a headset. */
export interface Player extends Listenable<{ recentre: undefined }> {
  /** The eyes in the world, kept up to date for every system after `ORDER.head`. Read only. */
  readonly head: { readonly position: Vector3; readonly quaternion: Quaternion };
  /** Metres a second by stick, fall or ride. Turning, recentring and real walking are no part of it. */
  readonly velocity: Vector3;
  /** Turns left about the head. */
  turn(radians: number): void;
  /** Puts the feet at `point` and the head over them, without a sound. */
  teleport(point: Vec3): void;
  /** In a headset, keeps the player's place and makes the way they look the way forward. */
  recentre(): void;
}

const UP = new Vector3(0, 1, 0);

export function createPlayer({ rig }: Stage, places: Places): Player {
  const events = createEmitter<{ recentre: undefined }>();
  const head = { position: new Vector3(), quaternion: new Quaternion() };
  return {
    on: events.on,
    head,
    velocity: new Vector3(),
    turn(radians) {
      rig.rotation.y += radians;
      rig.position.sub(head.position).applyAxisAngle(UP, radians).add(head.position);
    },
    teleport: (point) => places.current?.walker.teleport(point),
    recentre: () => events.emit('recentre', undefined),
  };
}
