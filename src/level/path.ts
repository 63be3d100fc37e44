import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';

export const PATH_MODES = ['loop', 'pingpong'] as const;

/** A route of straight legs, travelled at one speed for ever. */
export interface Path {
  points: readonly Vec3[];
  /** Metres a second. */
  speed: number;
  /** From the last point, `loop` (the default) goes straight to the first and `pingpong` turns back. */
  mode?: (typeof PATH_MODES)[number];
}

export interface PathFollower {
  /** Both change in place. */
  readonly position: Vector3;
  readonly velocity: Vector3;
  /** Goes to where it is `seconds` after leaving the first point. It keeps no clock, so it cannot drift. */
  seek(seconds: number): void;
}

/** The stops of one whole lap, after which the first comes again. */
export function lapOf<Stop>(stops: readonly Stop[], mode: Path['mode'] = 'loop'): readonly Stop[] {
  return mode === 'loop' ? stops : [...stops, ...stops.slice(1, -1).reverse()];
}

/**
 * @example
 * const lift = createPathFollower({ points: [bottom, top], speed: 1, mode: 'pingpong' });
 * lift.seek(world.time);
 * mesh.position.copy(lift.position);
 */
export function createPathFollower({ points, speed, mode }: Path): PathFollower {
  const stops = lapOf(points, mode);
  const legs = stops
    .map((from, index) => {
      const span = new Vector3().copy(stops[(index + 1) % stops.length]).sub(from);
      return { from, metres: span.length(), direction: span.normalize() };
    })
    .filter(({ metres }) => metres > 0);
  const lapMetres = legs.reduce((sum, { metres }) => sum + metres, 0);
  const position = new Vector3().copy(points[0]);
  const velocity = new Vector3();

  function seek(seconds: number): void {
    if (legs.length === 0) return;
    let left = (((seconds * speed) % lapMetres) + lapMetres) % lapMetres;
    let at = 0;
    while (at < legs.length - 1 && left >= legs[at].metres) left -= legs[at++].metres;
    const { from, direction } = legs[at];
    position.copy(from).addScaledVector(direction, left);
    velocity.copy(direction).multiplyScalar(speed);
  }

  seek(0);
  return { position, velocity, seek };
}
