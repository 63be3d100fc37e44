import { checkNumber, checkOneOf, checkPoint } from '../../core/checks.js';
import type { Vec3 } from '../../core/math.js';

const FOLLOWER_GAITS = ['walk', 'run', 'sneak', 'climb', 'swim'] as const;

export type FollowerGait = (typeof FOLLOWER_GAITS)[number];

/** What an app's controller knows. Each may be set on any frame, and replaces a guess. Undefined goes back to guessing. */
export interface FollowerControls {
  /** False silences it, and true sounds it even while it is hidden. Default: whether it is shown. */
  enabled: boolean | undefined;
  /** False stops its steps at once. True sounds them even where no ground is found. Default: whether ground is within a step. */
  grounded: boolean | undefined;
  /** In world space and the scene's units a second, relative to what it stands on. It is read on every update. Default: from its positions. */
  velocity: Vec3 | undefined;
  /** Default: from its speed, its posture, and any ladder or deep water. */
  gait: FollowerGait | undefined;
  /** Multiplies the `intensity` of its steps, which stays at most 1. Default 1. */
  volume: number | undefined;
}

type Checks = { [Name in keyof FollowerControls]: (value: NonNullable<FollowerControls[Name]>) => unknown };

/** Each gives the value to keep, or throws. */
const CHECKS: Checks = {
  enabled: Boolean,
  grounded: Boolean,
  // A physics engine may give a NaN for a frame, which must not end the app's loop.
  velocity(value) {
    if (![value.x, value.y, value.z].every((each) => typeof each === 'number')) checkPoint(value, 'velocity');
    return value;
  },
  gait(value) {
    checkOneOf(value, 'gait', FOLLOWER_GAITS);
    return value;
  },
  volume(value) {
    checkNumber(value, 'volume', 0);
    return value;
  },
};

export const CONTROLS = Object.keys(CHECKS) as (keyof FollowerControls)[];

/**
 * Gives `target` the controls, which throw on bad values, both now and when they are set. It also gives their values as plain
 * properties, which a crowd reads much faster.
 */
export function addControls<Target extends object>(
  target: Target,
  options: Partial<FollowerControls>,
): [Target & FollowerControls, Readonly<FollowerControls>] {
  const values: FollowerControls = {
    enabled: undefined,
    grounded: undefined,
    velocity: undefined,
    gait: undefined,
    volume: undefined,
  };
  for (const name of CONTROLS) {
    function set(value: unknown): void {
      values[name] = (
        value === undefined || value === null ? undefined : CHECKS[name](value as never)
      ) as never;
    }
    set(options[name]);
    Object.defineProperty(target, name, { enumerable: true, get: () => values[name], set });
  }
  return [target as Target & FollowerControls, values];
}
