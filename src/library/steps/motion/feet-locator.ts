import { type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { STEP_METRES } from '../../ground/find-ground.js';
import type { ContactSourceHost } from '../contact-source.js';
import { CROUCHED_FRACTION, createStandingHeight } from './standing-height.js';

/** Finds the feet under a point that an app moves: the feet themselves, a capsule's centre or a camera. */
export interface FeetLocator {
  /** Whether it is well below the height that it has stood at. */
  readonly crouching: boolean;
  /** `scale` is the object's own. The next call overwrites the result. */
  feetUnder(point: Vec3, scale: number, seconds: number): Vector3;
}

/** Nobody wades through deeper water. */
export const WADING_METRES = 1.3;

/** A point that is higher over the ground than this is flying. */
const MAX_HEIGHT_METRES = 3;
const MAX_GRADE = 1;
/** For a camera, or a mesh about its origin, that is first seen in deep water. */
const USUAL_HEIGHT_METRES = { head: 1.6, mesh: 0.9 };

/** @param given metres from the feet to the point. Default: learnt, from how high it rests */
export function createFeetLocator(
  object: Object3D,
  given: number | undefined,
  { castDown, waterLevelAt, stated }: ContactSourceHost,
): FeetLocator {
  // A head is surely not at the feet, so what is just above it is not ground.
  const isHead = 'isCamera' in object;
  const usual = isHead ? USUAL_HEIGHT_METRES.head : 'isMesh' in object ? USUAL_HEIGHT_METRES.mesh : 0;
  const learnt = createStandingHeight(isHead);
  const feet = new Vector3();
  const last = new Vector3(Number.NaN, Number.NaN, Number.NaN);
  let lastScale = Number.NaN;
  let groundY = Number.NaN;
  /** The last floor, as far up as the body has been able to climb. Shelves or rungs are no stairs. */
  let floorY = Number.NaN;

  /** Eyes that rise from a crouch do not lift the feet. */
  const heightNow = (): number => given ?? ((isHead && learnt.upright) || learnt.current);

  function groundUnder({ x, y, z }: Vec3): number {
    const highest = isHead ? y : y + STEP_METRES;
    const bottom = y - Math.max(MAX_HEIGHT_METRES, (given ?? 0) + STEP_METRES);
    // From the knees, so that a table which a camera glides over is not climbed. A crouch keeps the last floor.
    const knees = Math.max(Number.isNaN(floorY) ? -Infinity : floorY, y - heightNow()) + STEP_METRES;
    const hit = (knees < highest && castDown(x, z, knees, bottom)) || castDown(x, z, highest, bottom);
    return hit ? hit.point.y : Number.NaN;
  }

  /** The bed of deep water says nothing of a swimmer's height. */
  function isOverDeepWater(point: Vec3): boolean {
    const level = waterLevelAt(point, usual + STEP_METRES);
    return level !== undefined && !(level - groundY < WADING_METRES);
  }

  const locator = {
    crouching: false,
    feetUnder(point: Vec3, scale: number, seconds: number): Vector3 {
      const climb = (point.y - last.y) / seconds || 0;
      const metres = Math.hypot(point.x - last.x, point.z - last.z) || 0;
      if (scale > 0 && lastScale > 0) learnt.rescale(scale / lastScale);
      const mayRise = Math.max(0, point.y - last.y || 0) + MAX_GRADE * metres;
      last.copy(point);
      lastScale = scale;
      groundY = groundUnder(point);
      floorY = Number.isNaN(floorY) ? groundY : Math.min(floorY + mayRise, groundY);
      const gap = Math.max(0, point.y - groundY);
      const isAfloat = given === undefined && learnt.upright === 0 && isOverDeepWater(point);
      if (given === undefined && gap >= 0 && !isAfloat && stated.grounded !== false)
        learnt.update(gap, climb, metres, seconds);
      locator.crouching = isHead && gap < CROUCHED_FRACTION * (given ?? learnt.upright);
      feet.copy(point).setY(point.y - (isAfloat ? usual : heightNow() || 0));
      if (groundY > feet.y && groundY <= point.y) feet.y = groundY;
      return feet;
    },
  };
  return locator;
}
