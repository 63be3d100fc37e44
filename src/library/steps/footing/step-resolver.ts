import { type Material, type Mesh, type Object3D, Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import {
  createGroundFinder,
  type FindGround,
  heightAt,
  isWalkable,
  STEP_METRES,
} from '../../ground/find-ground.js';
import type { GroundPart, PartHit } from '../../ground/ground.js';
import type { DownRay, GroundHit } from '../../ground/ground-ray.js';
import { sourceBeforeBake } from '../../surfaces/baked/origin.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { confidenceOf, type ResolvedSurface } from '../../surfaces/table.js';
import type { FootContact } from '../motion/gait.js';
import type { FloorFinder } from './floor-finder.js';

/** The surface at a point, and what it was found on. */
export interface SurfaceHit extends ResolvedSurface {
  /** As on a step. `object` and `material` are not enumerable, and the `ground` callback may leave them undefined. */
  object?: Object3D;
  material?: Material;
  confidence: number;
}

/** Turns foot contacts into footsteps. It needs positions only, so it serves any source of them. */
export interface StepResolver {
  /** The ground that supports a body, which may be afloat. */
  findGround: FindGround;
  surfaceAt(point: Vec3): SurfaceHit | null;
  /** The event for a `contact` of `walker`, unless there is nothing under it. */
  footstep(contact: FootContact, time: number, walker: object): Footstep | undefined;
  /** The metres of water over `feet`, or 0. */
  depthAt(feet: Vec3): number;
  /** Whether there is ground at `foothold`, and it is at rest. A lift that has been ridden is no longer there. */
  isStatic(foothold: Vec3): boolean;
  lineage: SurfaceResolver['lineage'];
}

type StepSurface = ResolvedSurface & Pick<Footstep, 'depth' | 'bed'>;

interface Support<Part> {
  point: Vec3;
  normal: Vec3;
  resolved: StepSurface;
  heardPart?: Part;
}

const UP = { x: 0, y: 1, z: 0 };
/** `surfaceAt` accepts a point a little under the ground, and reaches the ground from head height. */
const LOOK_UP_METRES = 0.1;
const LOOK_DOWN_METRES = 2;
/** A foot with its own ground further than this below the body's is over a ledge or a gap. */
const FOOT_DROP_METRES = 0.05;
/** Ground this near to where a foot met it has not moved. */
const STATIC_METRES = 0.02;

/** Gives `target` properties that a clone, a spread or JSON leaves out. */
export function hide<Target extends object>(target: Target, hidden: object): Target {
  for (const [key, value] of Object.entries(hidden))
    Object.defineProperty(target, key, { value, enumerable: false, writable: true, configurable: true });
  return target;
}

function describe<Resolved extends ResolvedSurface>(
  resolved: Resolved,
  part: GroundPart | undefined,
): Resolved & SurfaceHit {
  const described = { ...resolved, confidence: confidenceOf(resolved) };
  if (!part) return described;
  const { material } = part;
  const object = 'owner' in part ? part.owner : part.object;
  const isDrawn = [(object as Mesh | undefined)?.material].flat().includes(material) || !('owner' in part);
  return hide(described, { object, material: isDrawn ? material : undefined });
}

/** An app's own physics may hold its characters on the water, with no bed in reach. */
function withWaterFallback<Part extends GroundPart>(
  findGround: FindGround<Part>,
  finder: FloorFinder<Part>,
): FindGround<Part> {
  return (feet, drop, travel) => {
    const ground = findGround(feet, drop, travel);
    const water = ground ? undefined : finder.waterOver(feet, drop);
    if (!water) return ground;
    const point = new Vector3(feet.x, Math.min(feet.y, water.point.y), feet.z);
    return { part: water.part, point, normal: new Vector3(0, 1, 0) };
  };
}

export function createStepResolver<Part extends GroundPart>(
  castDown: DownRay<Part>,
  resolver: SurfaceResolver<Part>,
  finder: FloorFinder<Part>,
): StepResolver {
  const findGround = withWaterFallback(createGroundFinder(castDown), finder);
  const lastKnown = new WeakMap<object, string>();

  function resolveSurface({ part, point }: PartHit<Part>, walker: object): ResolvedSurface {
    const resolved = resolver.resolve(part, point);
    if (!resolver.options.keepLastSurface) return resolved;
    const isUnnamed = ({ source }: ResolvedSurface): boolean =>
      sourceBeforeBake(part.material, source) === 'default';
    if (isUnnamed(resolved)) return { ...resolved, surface: lastKnown.get(walker) ?? resolved.surface };
    // An area ends at its edge: one puddle must not flood all the unnamed ground after it.
    const ground = resolved.source === 'area' ? resolver.resolveFloor(part, point) : resolved;
    if (!isUnnamed(ground) && part.role !== 'water') lastKnown.set(walker, ground.surface);
    return resolved;
  }

  function groundUnder({ centre, sole }: FootContact): GroundHit<Part> | undefined {
    const ground = findGround(centre, STEP_METRES, 0);
    if (!ground || !isWalkable(ground)) return ground;
    const level = heightAt(ground, sole.x, sole.z);
    const underSole = castDown(sole.x, sole.z, centre.y + STEP_METRES, level - FOOT_DROP_METRES);
    return underSole ?? ground;
  }

  /** Water is resolved at the foot, as an area is, and like an area it ends at its edge. */
  function resolveStep(hit: GroundHit<Part>, walker: object): { resolved: StepSurface; heardPart: Part } {
    const floor = finder.floorOf(hit);
    const resolved = resolveSurface(floor, walker);
    const water = resolved.source === 'area' ? undefined : finder.waterOver(floor.point);
    if (!water) return { resolved, heardPart: floor.part };
    const depth = Math.max(0, water.point.y - hit.point.y);
    const bed = floor.part.role === 'water' ? undefined : { bed: resolved.surface };
    const named =
      resolver.resolveByApp(water.part, water.point) ?? resolver.resolveFloor(water.part, water.point);
    return {
      resolved: { ...named, depth, ...bed },
      heardPart: water.part,
    };
  }

  function findSupport(contact: FootContact, walker: object): Support<Part> | undefined {
    const { sole, isStated } = contact;
    const support = contact.support as GroundHit<Part> | undefined;
    if (support) return { ...support, resolved: resolveSurface(support, walker), heardPart: support.part };
    const hit = groundUnder(contact);
    if (hit) return { point: hit.point, normal: hit.normal, ...resolveStep(hit, walker) };
    if (!isStated) return undefined;
    // Either its height was guessed wrongly, or it stands on a collider that has no mesh.
    const below = castDown(sole.x, sole.z, sole.y, sole.y - LOOK_DOWN_METRES);
    return {
      point: sole,
      normal: UP,
      ...(below ? resolveStep(below, walker) : { resolved: resolver.table.fallback }),
    };
  }

  return {
    findGround,
    lineage: resolver.lineage,
    depthAt: (feet) => Math.max(0, (finder.waterOver(feet)?.point.y ?? feet.y) - feet.y),
    isStatic(foothold) {
      const ground = findGround(foothold, STATIC_METRES, 0);
      return !!ground && !ground.part.mover?.moved && ground.point.y - foothold.y < STATIC_METRES;
    },
    surfaceAt(point) {
      const hit = castDown(point.x, point.z, point.y + LOOK_UP_METRES, point.y - LOOK_DOWN_METRES);
      const floor = hit && finder.floorOf(hit);
      const resolved = floor && resolver.resolve(floor.part, floor.point);
      if (floor && resolved?.source === 'area') return describe(resolved, floor.part);
      const water = floor ? finder.waterOver(floor.point) : finder.waterOver(point, LOOK_DOWN_METRES);
      if (water) return describe(resolver.resolve(water.part, water.point), water.part);
      return floor && resolved ? describe(resolved, floor.part) : null;
    },
    footstep(contact, time, walker) {
      const found = findSupport(contact, walker);
      if (!found) return undefined;
      const { point, normal: up, resolved, heardPart } = found;
      const { kind, foot, intensity, front } = contact;
      const { x, y, z } = point;
      // Adding zero turns -0 into 0.
      const normal = { x: up.x + 0, y: up.y, z: up.z + 0 };
      const rustle = finder.rustleAt(contact.centre);
      const step: Footstep = { kind, foot, ...resolved, position: { x, y, z }, normal, time, intensity };
      if (rustle) step.rustle = rustle;
      if (front) step.front = front;
      return describe(step, heardPart);
    },
  };
}
