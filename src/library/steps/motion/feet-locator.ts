import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { DownRay } from '../../ground/ground-ray.js';

/** Finds the feet under a point that an app moves: the feet themselves, a capsule's centre or a camera. */
export interface FeetLocator {
  /** Whether it is well below the height that it has stood at. */
  readonly crouching: boolean;
  /** The next call overwrites the result. */
  feetUnder(point: Vec3, seconds: number): Vector3;
}

/** A point that is higher over the ground than this is flying. */
const MAX_HEIGHT_METRES = 3;
/** A height over the ground is the standing height if it varies by less than `metres` for longer than the top of a jump. */
const STEADY = { metres: 0.12, seconds: 0.4 };
/** Someone may stand up to this many times the height that they have walked at. Anything more is flight. */
const MAX_STAND_UP_RATIO = 2.2;
const FALLING_METRES_PER_SECOND = 1.5;
const CROUCHED_FRACTION = 0.72;

/**
 * @param height metres from the feet to the point. Default: learnt, from how high it rests
 * @param isHead whether it is surely not at the feet, so that what is just above it is not ground
 */
export function createFeetLocator(
  castDown: DownRay,
  height: number | undefined,
  isHead: boolean,
): FeetLocator {
  const feet = new Vector3();
  // Fields, because each write of a fraction to a closure's variable allocates.
  const state = {
    standing: height ?? Number.NaN,
    tallest: height ?? 0,
    groundY: Number.NaN,
    y: Number.NaN,
    minGap: 0,
    maxGap: 0,
    steadySeconds: 0,
  };

  function groundUnder({ x, y, z }: Vec3): number {
    const highest = isHead ? y : y + STEP_METRES;
    const bottom = y - Math.max(MAX_HEIGHT_METRES, (height ?? 0) + STEP_METRES);
    // From the knees, so that a table which a camera glides over is not climbed. A crouch keeps the last floor.
    const knees =
      Math.max(Number.isNaN(state.groundY) ? -Infinity : state.groundY, y - state.standing) + STEP_METRES;
    const hit = (knees < highest && castDown(x, z, knees, bottom)) || castDown(x, z, highest, bottom);
    return hit ? hit.point.y : Number.NaN;
  }

  function learnHeight(gap: number, climb: number, seconds: number): void {
    state.minGap = Math.min(state.minGap, gap);
    state.maxGap = Math.max(state.maxGap, gap);
    state.steadySeconds += seconds;
    if (!(state.maxGap - state.minGap < STEADY.metres)) {
      state.minGap = state.maxGap = gap;
      state.steadySeconds = 0;
    }
    const isSteady = state.steadySeconds >= STEADY.seconds;
    // The first gap serves until there is a steady one, so that the first step is not missed.
    const isFirst = Number.isNaN(state.standing) && Math.abs(climb) < FALLING_METRES_PER_SECOND;
    if (state.tallest === 0 && (isFirst || gap < state.standing)) state.standing = gap;
    if (!isSteady || (state.tallest > 0 && state.maxGap > MAX_STAND_UP_RATIO * state.tallest + STEP_METRES))
      return;
    state.standing = (state.minGap + state.maxGap) / 2;
    state.tallest = Math.max(state.tallest, state.standing, 1e-3);
  }

  const locator = {
    crouching: false,
    feetUnder(point: Vec3, seconds: number): Vector3 {
      const climb = (point.y - state.y) / seconds || 0;
      state.y = point.y;
      state.groundY = groundUnder(point);
      const gap = Math.max(0, point.y - state.groundY);
      if (height === undefined && gap >= 0) learnHeight(gap, climb, seconds);
      locator.crouching = isHead && gap < CROUCHED_FRACTION * state.tallest;
      feet.copy(point).setY(point.y - (state.standing || 0));
      if (state.groundY > feet.y && state.groundY <= point.y) feet.y = state.groundY;
      return feet;
    },
  };
  return locator;
}
