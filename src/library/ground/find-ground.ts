import { Vector3 } from 'three';
import type { Vec3 } from '../core/math.js';
import type { Carried, DownRay, GroundHit } from './ground-ray.js';

/** The highest step is 35 cm; the rest absorbs rounding. */
export const STEP_METRES = 0.36;
/** The cosine of the steepest walkable slope, 45 degrees, with the same allowance. */
export const WALKABLE_NORMAL_Y = Math.cos((45.3 * Math.PI) / 180);
/** How far from the body's middle a sole still bears weight. */
const STANCE_METRES = 0.15;
/** Ground this near to where it was expected is the same ground. */
const LEVEL_METRES = 0.02;
/** Five points, turned off the axes, so that no straight gap or grid of gaps swallows them all. */
export const STANCE = Array.from({ length: 5 }, (_, i) => {
  const angle = 0.2 + (i * 2 * Math.PI) / 5;
  return { x: STANCE_METRES * Math.cos(angle), z: STANCE_METRES * Math.sin(angle) };
});

/**
 * What bears a body whose feet are at `feet`, from a step above them to `drop` below. `travel` is
 * how far it has just moved, which tells a slope from an edge. The next call overwrites the result.
 */
export type FindGround<Part = Carried> = (
  feet: Vec3,
  drop: number,
  travel: number,
) => GroundHit<Part> | undefined;

export function isWalkable({ normal }: GroundHit): boolean {
  return normal.y >= WALKABLE_NORMAL_Y;
}

/** Metres of rise for each metre straight uphill. */
export function gradeOf({ normal }: GroundHit): number {
  return Math.sqrt(normal.x ** 2 + normal.z ** 2) / Math.max(normal.y, 1e-3);
}

/** The height of the plane through `hit` at another place. */
export function heightAt({ point, normal }: Record<'point' | 'normal', Vec3>, x: number, z: number): number {
  return point.y - (normal.x * (x - point.x) + normal.z * (z - point.z)) / normal.y;
}

const crease = new Vector3();

/** With a foot on each of two steep faces, as in a gully, `ground` is only as steep as their crease. */
function straddle(ground: GroundHit, { normal }: GroundHit): void {
  if (ground.normal.x * normal.x + ground.normal.z * normal.z >= 0) return;
  crease.crossVectors(ground.normal, normal).normalize();
  if (1 - crease.y ** 2 >= WALKABLE_NORMAL_Y ** 2)
    ground.normal.set(0, 1, 0).projectOnPlane(crease).normalize();
}

/**
 * One ray serves on even ground. Where it finds a drop or a steep face, a ring of rays looks for
 * something better, which bridges gaps, holds on at ledges and steps over bevels.
 */
export function createGroundFinder<Part extends Carried>(castDown: DownRay<Part>): FindGround<Part> {
  let ground: GroundHit<Part> | undefined;

  function keep(hit: GroundHit<Part>): GroundHit<Part> {
    ground ??= { point: new Vector3(), normal: new Vector3(), part: hit.part };
    ground.point.copy(hit.point);
    ground.normal.copy(hit.normal);
    ground.part = hit.part;
    return ground;
  }

  return ({ x, y, z }, drop, travel) => {
    const middle = castDown(x, z, y + STEP_METRES, y - drop);
    let best = middle && keep(middle);
    if (best && isWalkable(best) && y - best.point.y <= LEVEL_METRES + travel * gradeOf(best)) return best;

    const floor = best ? best.point.y + (isWalkable(best) ? LEVEL_METRES : 0) : y - drop;
    let nearest = Infinity;
    for (const offset of STANCE) {
      const hit = castDown(x + offset.x, z + offset.z, y + STEP_METRES, y - drop);
      if (hit && best && !isWalkable(hit) && !isWalkable(best)) straddle(best, hit);
      if (!hit || !isWalkable(hit)) continue;
      const height = heightAt(hit, x, z);
      if (height < floor || height > y + STEP_METRES || Math.abs(height - y) >= nearest) continue;
      nearest = Math.abs(height - y);
      best = keep(hit);
      best.point.set(x, height, z);
    }
    return best;
  };
}
