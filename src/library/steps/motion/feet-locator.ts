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
  let standing = height ?? Number.NaN;
  let tallest = height ?? 0;
  let groundY = Number.NaN;
  let lastY = Number.NaN;
  let minGap = 0;
  let maxGap = 0;
  let steadySeconds = 0;

  function groundUnder({ x, y, z }: Vec3): number {
    const highest = isHead ? y : y + STEP_METRES;
    const bottom = y - Math.max(MAX_HEIGHT_METRES, (height ?? 0) + STEP_METRES);
    // From the knees, so that a table which a camera glides over is not climbed. A crouch keeps the last floor.
    const knees = Math.max(Number.isNaN(groundY) ? -Infinity : groundY, y - standing) + STEP_METRES;
    const hit = (knees < highest && castDown(x, z, knees, bottom)) || castDown(x, z, highest, bottom);
    return hit ? hit.point.y : Number.NaN;
  }

  function learnHeight(gap: number, climb: number, seconds: number): void {
    minGap = Math.min(minGap, gap);
    maxGap = Math.max(maxGap, gap);
    steadySeconds += seconds;
    if (!(maxGap - minGap < STEADY.metres)) {
      minGap = maxGap = gap;
      steadySeconds = 0;
    }
    const isSteady = steadySeconds >= STEADY.seconds;
    // The first gap serves until there is a steady one, so that the first step is not missed.
    const isFirst = Number.isNaN(standing) && Math.abs(climb) < FALLING_METRES_PER_SECOND;
    if (tallest === 0 && (isFirst || gap < standing)) standing = gap;
    if (!isSteady || (tallest > 0 && maxGap > MAX_STAND_UP_RATIO * tallest + STEP_METRES)) return;
    standing = (minGap + maxGap) / 2;
    tallest = Math.max(tallest, standing, 1e-3);
  }

  const locator = {
    crouching: false,
    feetUnder(point: Vec3, seconds: number): Vector3 {
      const climb = (point.y - lastY) / seconds || 0;
      lastY = point.y;
      groundY = groundUnder(point);
      const gap = Math.max(0, point.y - groundY);
      if (height === undefined && gap >= 0) learnHeight(gap, climb, seconds);
      locator.crouching = isHead && gap < CROUCHED_FRACTION * tallest;
      feet.copy(point).setY(point.y - (standing || 0));
      if (groundY > feet.y && groundY <= point.y) feet.y = groundY;
      return feet;
    },
  };
  return locator;
}
