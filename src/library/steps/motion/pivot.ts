import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { DownRay } from '../../ground/ground-ray.js';

/** Finds the feet under a point that an app moves: the feet themselves, a capsule's centre or a camera. */
export interface Pivot {
  /** Whether it is well below the height that it has stood at. */
  readonly crouching: boolean;
  /** The next call overwrites the result. */
  feetUnder(point: Vec3, seconds: number): Vector3;
}

/** A pivot that is higher over the ground than this is flying. */
const TALLEST_METRES = 3;
/** A gap that stays within these metres for longer than a jump hangs at its top is the height that it stands at. */
const STEADY = { metres: 0.12, seconds: 0.4 };
/** Whoever has walked at one height may stand up to this many times that, and anything more is flight. */
const STANDING_UP = 2.2;
const FALLING_METRES_PER_SECOND = 1.5;
const CROUCHED_SHARE = 0.72;

/**
 * @param height metres from the feet to the pivot. Default: learnt, from how high it rests
 * @param isHead whether it is surely not at the feet, so that what is just above it is no ground
 */
export function createPivot(castDown: DownRay, height: number | undefined, isHead: boolean): Pivot {
  const feet = new Vector3();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = {
    standing: height ?? Number.NaN,
    tallest: height ?? 0,
    ground: Number.NaN,
    y: Number.NaN,
    low: 0,
    high: 0,
    steady: 0,
  };

  function groundUnder({ x, y, z }: Vec3): number {
    const highest = isHead ? y : y + STEP_METRES;
    const bottom = y - Math.max(TALLEST_METRES, (height ?? 0) + STEP_METRES);
    // From the knees, so that a table which a camera glides over is not climbed. A crouch keeps the last floor.
    const knees = Math.max(Number.isNaN(now.ground) ? -Infinity : now.ground, y - now.standing) + STEP_METRES;
    const hit = (knees < highest && castDown(x, z, knees, bottom)) || castDown(x, z, highest, bottom);
    return hit ? hit.point.y : Number.NaN;
  }

  function learn(gap: number, climb: number, seconds: number): void {
    now.low = Math.min(now.low, gap);
    now.high = Math.max(now.high, gap);
    now.steady += seconds;
    if (!(now.high - now.low < STEADY.metres)) {
      now.low = now.high = gap;
      now.steady = 0;
    }
    const isSteady = now.steady >= STEADY.seconds;
    // The first gap serves until there is a steady one, so that the first step is not missed.
    const isFirst = Number.isNaN(now.standing) && Math.abs(climb) < FALLING_METRES_PER_SECOND;
    if (now.tallest === 0 && (isFirst || gap < now.standing)) now.standing = gap;
    if (!isSteady || (now.tallest > 0 && now.high > STANDING_UP * now.tallest + STEP_METRES)) return;
    now.standing = (now.low + now.high) / 2;
    now.tallest = Math.max(now.tallest, now.standing, 1e-3);
  }

  const pivot = {
    crouching: false,
    feetUnder(point: Vec3, seconds: number): Vector3 {
      const climb = (point.y - now.y) / seconds || 0;
      now.y = point.y;
      now.ground = groundUnder(point);
      const gap = Math.max(0, point.y - now.ground);
      if (height === undefined && gap >= 0) learn(gap, climb, seconds);
      pivot.crouching = isHead && gap < CROUCHED_SHARE * now.tallest;
      feet.copy(point).y -= now.standing || 0;
      if (now.ground > feet.y && now.ground <= point.y) feet.y = now.ground;
      return feet;
    },
  };
  return pivot;
}
