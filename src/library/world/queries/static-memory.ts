import { QueryFilterFlags, type World } from '@dimforge/rapier3d-compat';
import { Vector3 } from 'three';
import { clamp } from '../../core/math.js';
import { createClearance, type Margin } from './clearance.js';
import type { Spine, Stop } from './sweep-collider.js';

/** What Rapier has lately said of the static level around one capsule, so that most moves need not ask again. */
export interface StaticMemory {
  /** Whether nothing is near the way from `centre` along `motion`. It may ask about a longer way, for the next moves. */
  isClear(centre: Vector3, motion: Vector3): boolean;
  /** Lowers `stop.t` to a wall that has just been met, and says whether there is one in the way. */
  stopAtWalls(centre: Vector3, motion: Vector3, skin: number, stop: Stop): boolean;
  addWall(centre: Vector3, stop: Stop): void;
  /** For when the level or the capsule's size has changed. */
  forget(): void;
}

interface Wall extends Omit<Stop, 't'> {
  /** Where the capsule was, and how far from there the plane is trusted. */
  readonly metAt: Vector3;
  metres: number;
}

/** In the open, near things, and along a wall. One that has failed is not tried again within `retryMetres`. */
const MARGINS: (Margin & { retryMetres: number })[] = [
  { side: 0.12, up: 0.12, ahead: 0.75, retryMetres: 0.4 },
  { side: 0.05, up: 0.04, ahead: 0.06, retryMetres: 0.2 },
  { side: 0.002, up: 0.02, ahead: 0.3, retryMetres: 0.1 },
];
/**
 * A contact holds only where it was found, unless the one before had the same plane. The end of a flat wall is noticed
 * at most `most` late. That is less than the radius, so no opening that fits the capsule is shut.
 */
const TRUSTED_METRES = { least: 0.001, most: 0.15, height: 0.05 };
/** A wall is trusted to go on for this many times the length that it has been found flat. */
const TRUST_GROWTH = 4;
const SAME_PLANE = { cosine: 0.9999, metres: 0.001 };
/** The two sides of a corner, and one to spare. */
const WALLS = 3;

const end = new Vector3();

export function createStaticMemory(world: World, spine: Spine): StaticMemory {
  const clearance = createClearance(world, spine);
  const failedAt = MARGINS.map(() => new Vector3(Infinity, 0, 0));
  const walls = Array.from(
    { length: WALLS },
    (): Wall => ({ normal: new Vector3(), constant: 0, metAt: new Vector3(), metres: -1 }),
  );
  const gapTo = ({ normal, constant }: Omit<Stop, 't'>, centre: Vector3): number =>
    normal.dot(centre) + constant;

  return {
    isClear(centre, motion) {
      if (clearance.contains(centre) && clearance.contains(end.addVectors(centre, motion))) return true;
      for (let at = 0; at < MARGINS.length; at++) {
        if (failedAt[at].distanceTo(centre) < MARGINS[at].retryMetres) continue;
        if (clearance.test(centre, motion, MARGINS[at], QueryFilterFlags.ONLY_FIXED)) return true;
        failedAt[at].copy(centre);
      }
      return false;
    },
    stopAtWalls(centre, motion, skin, stop) {
      let isStopped = false;
      for (const wall of walls) {
        if (wall.metres < 0 || wall.metAt.distanceTo(centre) > wall.metres) continue;
        if (Math.abs(centre.y - wall.metAt.y) > TRUSTED_METRES.height) continue;
        const closing = -wall.normal.dot(motion);
        const gap = gapTo(wall, centre);
        const free = gap < 2 * skin ? 0 : gap - skin;
        if (!(closing > 0 && free < closing * stop.t)) continue;
        stop.t = free / closing;
        stop.normal.copy(wall.normal);
        isStopped = true;
      }
      return isStopped;
    },
    addWall(centre, stop) {
      const same = walls.findIndex(
        (wall) =>
          wall.metres >= 0 &&
          wall.normal.dot(stop.normal) > SAME_PLANE.cosine &&
          Math.abs(gapTo(wall, centre) - gapTo(stop, centre)) < SAME_PLANE.metres,
      );
      const [wall] = walls.splice(same, 1);
      wall.normal.copy(stop.normal);
      wall.constant = stop.constant;
      const flatMetres = same < 0 ? 0 : wall.metAt.distanceTo(centre);
      wall.metres = clamp(TRUST_GROWTH * flatMetres, TRUSTED_METRES.least, TRUSTED_METRES.most);
      wall.metAt.copy(centre);
      walls.unshift(wall);
    },
    forget() {
      clearance.forget();
      for (const place of failedAt) place.x = Infinity;
      for (const wall of walls) wall.metres = -1;
    },
  };
}
