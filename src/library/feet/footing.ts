import type { Vec3 } from '../core/math.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { ResolvedSurface, SurfaceOptions } from '../surfaces/table.js';
import type { Footfall } from './gait.js';
import { type FindGround, heightAt, isWalkable, STEP_METRES } from './ground.js';
import type { DownRay, GroundPart, RayHit } from './ground-ray.js';

/** Applies the surface rules to a place on the ground. Its answers are shared: copy them before handing them on. */
export interface GroundNamer<Part> {
  readonly options: SurfaceOptions;
  /** The surface at `point` on `part`. */
  name(part: Part, point: Vec3): ResolvedSurface;
  /** The same, as if there were no areas around it. */
  nameGround(part: Part, point: Vec3): ResolvedSurface;
  /** A surface, then its parent, and so on. */
  lineage(surface: string): readonly string[];
}

/** Names what is underfoot. It needs positions only, so it serves any gait. */
export interface Footing {
  surfaceAt(point: Vec3): ResolvedSurface | null;
  /** The event for a `footfall` of `walker`, unless there is nothing under it. */
  footstep(footfall: Footfall, time: number, walker: object): Footstep | undefined;
  lineage: GroundNamer<never>['lineage'];
}

/** `surfaceAt` forgives a point a little under the ground, and reaches it from head height. */
const LOOK_UP_METRES = 0.1;
const LOOK_DOWN_METRES = 2;
/** A foot with its own ground further than this below the body's is over a ledge or a gap. */
const FOOT_DROP_METRES = 0.05;

export function createFooting<Part extends GroundPart>(
  namer: GroundNamer<Part>,
  castDown: DownRay<Part>,
  findGround: FindGround<Part>,
): Footing {
  const lastKnown = new WeakMap<object, string>();

  function nameStep({ part, point }: RayHit<Part>, walker: object): ResolvedSurface {
    const named = namer.name(part, point);
    if (!namer.options.keepLastSurface) return named;
    if (named.source === 'default') return { ...named, surface: lastKnown.get(walker) ?? named.surface };
    // An area ends at its edge: one puddle must not flood all the unnamed ground after it.
    const ground = named.source === 'area' ? namer.nameGround(part, point) : named;
    if (ground.source !== 'default') lastKnown.set(walker, ground.surface);
    return named;
  }

  function groundUnder({ centre, sole }: Footfall): RayHit<Part> | undefined {
    const ground = findGround(centre, STEP_METRES, 0);
    if (!ground || !isWalkable(ground)) return ground;
    const level = heightAt(ground, sole.x, sole.z);
    const own = castDown(sole.x, sole.z, centre.y + STEP_METRES, level - FOOT_DROP_METRES);
    return own ?? ground;
  }

  return {
    lineage: namer.lineage,
    surfaceAt({ x, y, z }) {
      const hit = castDown(x, z, y + LOOK_UP_METRES, y - LOOK_DOWN_METRES);
      return hit ? { ...namer.name(hit.part, hit.point) } : null;
    },
    footstep(footfall, time, walker) {
      const hit = groundUnder(footfall);
      if (!hit) return undefined;
      const { kind, foot, intensity } = footfall;
      const { x, y, z } = hit.point;
      return { kind, foot, ...nameStep(hit, walker), position: { x, y, z }, time, intensity };
    },
  };
}
