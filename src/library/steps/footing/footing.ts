import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { type FindGround, heightAt, isWalkable, STEP_METRES } from '../../ground/find-ground.js';
import type { DownRay, GroundPart, RayHit } from '../../ground/ground-ray.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { GroundNamer } from '../../surfaces/resolver/namer.js';
import type { ResolvedSurface } from '../../surfaces/table.js';
import type { Footfall } from '../motion/gait.js';
import type { Layer, SeenPart, Underfoot } from './underfoot.js';

/** Names what is underfoot. It needs positions only, so it serves any gait. */
export interface Footing {
  surfaceAt(point: Vec3): ResolvedSurface | null;
  /** The event for a `footfall` of `walker`, unless there is nothing under it. */
  footstep(footfall: Footfall, time: number, walker: object): Footstep | undefined;
  /** The metres of water over `feet`, or 0. */
  depthAt(feet: Vec3): number;
  /** Whether there is ground at `foothold` that is at rest. A lift that has been ridden has left it. */
  isFirm(foothold: Vec3): boolean;
  lineage: GroundNamer<never>['lineage'];
}

type Named = ResolvedSurface & Pick<Footstep, 'depth' | 'bed'>;

/** `surfaceAt` forgives a point a little under the ground, and reaches it from head height. */
const LOOK_UP_METRES = 0.1;
const LOOK_DOWN_METRES = 2;
/** A foot with its own ground further than this below the body's is over a ledge or a gap. */
const FOOT_DROP_METRES = 0.05;
/** Ground this near to where a foot met it has not moved. */
const FIRM_METRES = 0.02;

/** An app's own physics may hold its characters on the water, with no bed in reach. */
export function orAfloat<Part extends GroundPart>(
  findGround: FindGround<Part>,
  underfoot: Underfoot<Part>,
): FindGround<Part> {
  return (feet, drop, travel) => {
    const ground = findGround(feet, drop, travel);
    const water = ground ? undefined : underfoot.waterOver(feet, drop);
    if (!water) return ground;
    const point = new Vector3(feet.x, Math.min(feet.y, water.point.y), feet.z);
    return { part: water.part, point, normal: new Vector3(0, 1, 0) };
  };
}

export function createFooting<Part extends GroundPart & SeenPart>(
  namer: GroundNamer<Part>,
  castDown: DownRay<Part>,
  findGround: FindGround<Part>,
  underfoot: Underfoot<Part>,
): Footing {
  const lastKnown = new WeakMap<object, string>();
  /** What the step that is being made is on. */
  let heard: Part;

  function nameStep({ part, point }: Layer<Part>, walker: object): ResolvedSurface {
    const named = namer.name(part, point);
    if (!namer.options.keepLastSurface) return named;
    if (named.source === 'default') return { ...named, surface: lastKnown.get(walker) ?? named.surface };
    // An area ends at its edge: one puddle must not flood all the unnamed ground after it.
    const ground = named.source === 'area' ? namer.nameGround(part, point) : named;
    if (ground.source !== 'default' && part.role !== 'water') lastKnown.set(walker, ground.surface);
    return named;
  }

  function groundUnder({ centre, sole }: Footfall): RayHit<Part> | undefined {
    const ground = findGround(centre, STEP_METRES, 0);
    if (!ground || !isWalkable(ground)) return ground;
    const level = heightAt(ground, sole.x, sole.z);
    const own = castDown(sole.x, sole.z, centre.y + STEP_METRES, level - FOOT_DROP_METRES);
    return own ?? ground;
  }

  /** Water is named at the foot, where an area would hold it, and like an area it ends at its edge. */
  function guessStep(hit: RayHit<Part>, floor: Layer<Part>, walker: object): Named {
    const named = nameStep(floor, walker);
    const water = named.source === 'area' ? undefined : underfoot.waterOver(floor.point);
    if (!water) return named;
    heard = water.part;
    const depth = Math.max(0, water.point.y - hit.point.y);
    const bed = floor.part.role === 'water' ? undefined : { bed: named.surface };
    return { ...namer.nameGround(water.part, water.point), depth, ...bed };
  }

  function guessAt(point: Vec3, hit: RayHit<Part> | undefined): ResolvedSurface | null {
    const floor = hit && underfoot.floorOf(hit);
    const named = floor && namer.name(floor.part, floor.point);
    if (named?.source === 'area') return { ...named };
    const water = floor ? underfoot.waterOver(floor.point) : underfoot.waterOver(point, LOOK_DOWN_METRES);
    if (water) return { ...namer.name(water.part, water.point) };
    return named ? { ...named } : null;
  }

  return {
    depthAt: (feet) => Math.max(0, (underfoot.waterOver(feet)?.point.y ?? feet.y) - feet.y),
    isFirm(foothold) {
      const ground = findGround(foothold, FIRM_METRES, 0);
      return !!ground && !ground.part.mover?.moved && ground.point.y - foothold.y < FIRM_METRES;
    },
    lineage: namer.lineage,
    surfaceAt({ x, y, z }) {
      const hit = castDown(x, z, y + LOOK_UP_METRES, y - LOOK_DOWN_METRES);
      if (namer.options.guess) return guessAt({ x, y, z }, hit);
      return hit ? { ...namer.name(hit.part, hit.point) } : null;
    },
    footstep(footfall, time, walker) {
      const hit = groundUnder(footfall);
      if (!hit) return undefined;
      const { kind, foot, intensity, front } = footfall;
      const { x, y, z } = hit.point;
      const { guess } = namer.options;
      const normal = { x: hit.normal.x + 0, y: hit.normal.y, z: hit.normal.z + 0 };
      const floor = guess ? underfoot.floorOf(hit) : hit;
      heard = floor.part;
      const named = guess ? guessStep(hit, floor, walker) : nameStep(hit, walker);
      const rustle = guess && underfoot.rustleAt(footfall.centre);
      const step: Footstep = { kind, foot, ...named, position: { x, y, z }, normal, time, intensity };
      if (rustle) step.rustle = rustle;
      if (front) step.front = front;
      const value = 'owner' in heard ? heard.owner : heard.object;
      return Object.defineProperty(step, 'object', { value, writable: true, configurable: true });
    },
  };
}
