import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import type { Frame } from '../../ground/frame.js';
import type { Ground, GroundPart, UprightQueries } from '../../ground/ground.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import { createFloorFinder, type FloorFinder } from './floor-finder.js';
import { createStepResolver, type StepResolver } from './step-resolver.js';

/** All that is asked of the ground underfoot, in the axes of `frame` if there is one. */
export interface Footing<Part = GroundPart> extends UprightQueries<Part> {
  readonly frame: Frame | undefined;
  readonly resolver: SurfaceResolver<Part>;
  readonly floors: FloorFinder<Part>;
  readonly stepResolver: StepResolver;
}

function resolverIn<Part>(resolver: SurfaceResolver<Part>, { toGround, up }: Frame): SurfaceResolver<Part> {
  const turned =
    <Result>(ask: (part: Part, point: Vec3, up: Vec3) => Result) =>
    (part: Part, point: Vec3): Result =>
      ask(part, new Vector3().copy(point).applyMatrix4(toGround), up);
  return Object.assign(Object.create(resolver), {
    resolve: turned(resolver.resolve),
    resolveByApp: turned(resolver.resolveByApp),
    resolveFloor: turned(resolver.resolveFloor),
    prepareAt: turned(resolver.prepareAt),
  });
}

export function createFooting<Part extends GroundPart>(
  ground: Ground<Part>,
  upright: SurfaceResolver<Part>,
  frame?: Frame,
): Footing<Part> {
  const { castDown, vertical } = frame ? ground.queriesIn(frame) : ground;
  const resolver = frame ? resolverIn(upright, frame) : upright;
  const floors = createFloorFinder(resolver, vertical);
  return {
    frame,
    castDown,
    vertical,
    resolver,
    floors,
    stepResolver: createStepResolver(castDown, resolver, floors),
  };
}
