import { MathUtils, Vector3 } from 'three';
import type { Vec3 } from '../../../library/entries/index.js';

export const PATH_MODES = ['loop', 'pingpong'] as const;

/** A route of straight legs, travelled for ever. */
export interface Path {
  points: readonly Vec3[];
  /** Metres a second: with `wait`, the mean over a leg. */
  speed: number;
  /** From the last point, `loop` (the default) goes straight to the first and `pingpong` turns back. */
  mode?: (typeof PATH_MODES)[number];
  /** Seconds of rest at each point, which it then leaves and reaches gently. Default: it never slows. */
  wait?: number;
}

export interface PathFollower {
  /** Both change in place. */
  readonly position: Vector3;
  readonly velocity: Vector3;
  /** Goes to where it is `seconds` after being at the first point. It keeps no clock, so it cannot drift. */
  seek(seconds: number): void;
}

/** The stops of one whole lap, after which the first comes again. */
export function lapOf<Stop>(stops: readonly Stop[], mode: Path['mode'] = 'loop'): readonly Stop[] {
  return mode === 'loop' ? stops : [...stops, ...stops.slice(1, -1).reverse()];
}

/** A path as a level file gives it, moved by `offset`. */
export function readPath(
  path: Omit<Path, 'points'> & { points: [number, number, number][] },
  offset = new Vector3(),
): Path {
  return { ...path, points: path.points.map((point) => new Vector3(...point).add(offset)) };
}

/**
 * @example
 * const lift = createPathFollower({ points: [bottom, top], speed: 1, mode: 'pingpong', wait: 3 });
 * lift.seek(world.time);
 * mesh.position.copy(lift.position);
 */
export function createPathFollower({ points, speed, mode, wait }: Path): PathFollower {
  const stops = lapOf(points, mode);
  const rest = wait ?? 0;
  const legs = stops
    .map((from, index) => {
      const span = new Vector3().copy(stops[(index + 1) % stops.length]).sub(from);
      return { from, span, travel: span.length() / speed };
    })
    .filter(({ travel }) => travel > 0);
  const lapSeconds = legs.reduce((sum, { travel }) => sum + rest + travel, 0);
  const position = new Vector3().copy(points[0]);
  const velocity = new Vector3();

  function seek(seconds: number): void {
    if (legs.length === 0) return;
    let left = MathUtils.euclideanModulo(seconds, lapSeconds);
    let at = 0;
    while (at < legs.length - 1 && left >= rest + legs[at].travel) left -= rest + legs[at++].travel;
    const { from, span, travel } = legs[at];
    const t = Math.max(0, left - rest) / travel;
    const eased = wait !== undefined;
    position.copy(from).addScaledVector(span, eased ? t * t * (3 - 2 * t) : t);
    velocity.copy(span).multiplyScalar((eased ? 6 * t * (1 - t) : 1) / travel);
  }

  seek(0);
  return { position, velocity, seek };
}
