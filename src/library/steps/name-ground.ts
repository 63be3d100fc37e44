import { createGroundFinder, type FindGround } from '../ground/find-ground.js';
import type { DownRay, GroundPart } from '../ground/ground-ray.js';
import { createPrefetcher, type Prefetcher } from '../surfaces/resolver/prefetcher.js';
import {
  createSurfaceResolver,
  type ResolvablePart,
  type ResolverQueries,
  type SurfaceResolver,
} from '../surfaces/resolver/surface-resolver.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import {
  createFloorFinder,
  type FloorFinder,
  type SeenPart,
  type VerticalQueries,
} from './footing/floor-finder.js';
import { createStepResolver, orAfloat, type StepResolver } from './footing/step-resolver.js';

/** A source of ground: Rapier's colliders, or the live scene. */
export interface Ground<Part> extends ResolverQueries<Part> {
  castDown: DownRay<Part>;
  layers: VerticalQueries<Part>;
}

export interface NamedGround<Part> {
  resolver: SurfaceResolver<Part>;
  prefetcher: Prefetcher<Part>;
  floors: FloorFinder<Part>;
  stepResolver: StepResolver;
  /** For a body that an app moves, which may float. */
  findGround: FindGround<Part>;
}

/** Everything between a source of ground and a footstep. */
export function nameGround<Part extends ResolvablePart & SeenPart & GroundPart>(
  ground: Ground<Part>,
  surfaces: SurfaceOptions | undefined,
): NamedGround<Part> {
  const { castDown, layers } = ground;
  const resolver = createSurfaceResolver(ground, surfaces);
  const floors = createFloorFinder(resolver, layers);
  const findGround = orAfloat(createGroundFinder(castDown), floors);
  const stepResolver = createStepResolver(resolver, castDown, findGround, floors);
  return {
    resolver,
    floors,
    findGround,
    stepResolver,
    prefetcher: createPrefetcher(resolver, ground, castDown),
  };
}
