import type { Vec3 } from '../core/math.js';
import type { Areas } from '../physics/areas.js';
import type { DownRay, RayHit } from '../physics/down-ray.js';
import type { Part } from '../physics/part.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { ResolvedSurface } from '../surfaces/table.js';
import type { Footfall } from './gait.js';
import { type FindGround, heightAt, isWalkable, STEP_METRES } from './ground.js';

/** Names what is underfoot. It needs positions only, so it serves any gait. */
export interface Footing {
  surfaceAt(point: Vec3): ResolvedSurface | null;
  /** The event for `footfall`, unless there is nothing under it. */
  footstep(footfall: Footfall, time: number): Footstep | undefined;
}

/** `surfaceAt` forgives a point a little under the ground, and reaches it from head height. */
const LOOK_UP_METRES = 0.1;
const LOOK_DOWN_METRES = 2;
/** A foot with its own ground further than this below the body's is over a ledge or a gap. */
const FOOT_DROP_METRES = 0.05;

export function createFooting(
  areas: Areas,
  castDown: DownRay,
  findGround: FindGround,
  resolve: (part: Part) => ResolvedSurface,
): Footing {
  function nameArea(part: Part): ResolvedSurface | undefined {
    const { surface, source } = resolve(part);
    // An area that only sets a reverb must not take a surface from a guess at its name.
    return source === 'tag' || source === 'rule' ? { surface, source: 'area' } : undefined;
  }

  function name({ point, part }: RayHit): ResolvedSurface {
    const { surface, source } = areas.find(point, nameArea) ?? resolve(part);
    return { surface, source };
  }

  function groundUnder({ centre, sole }: Footfall): RayHit | undefined {
    const ground = findGround(centre, STEP_METRES, 0);
    if (!ground || !isWalkable(ground)) return ground;
    const level = heightAt(ground, sole.x, sole.z);
    const own = castDown(sole.x, sole.z, centre.y + STEP_METRES, level - FOOT_DROP_METRES);
    return own ?? ground;
  }

  return {
    surfaceAt({ x, y, z }) {
      const hit = castDown(x, z, y + LOOK_UP_METRES, y - LOOK_DOWN_METRES);
      return hit ? name(hit) : null;
    },
    footstep(footfall, time) {
      const hit = groundUnder(footfall);
      if (!hit) return undefined;
      const { kind, foot, intensity } = footfall;
      const { x, y, z } = hit.point;
      return { kind, foot, ...name(hit), position: { x, y, z }, time, intensity };
    },
  };
}
