import { createGroundFinder, type FindGround } from '../ground/find-ground.js';
import type { DownRay, GroundPart } from '../ground/ground-ray.js';
import { createNamer, type NamedPart, type Namer, type NamerHost } from '../surfaces/resolver/namer.js';
import { createScout, type Scout } from '../surfaces/resolver/scout.js';
import type { SurfaceOptions } from '../surfaces/table.js';
import { createFooting, type Footing, orAfloat } from './footing/footing.js';
import { createUnderfoot, type Layers, type SeenPart, type Underfoot } from './footing/underfoot.js';

/** A source of ground: Rapier's colliders, or the live scene. */
export interface Ground<Part> extends NamerHost<Part> {
  castDown: DownRay<Part>;
  layers: Layers<Part>;
}

export interface NamedGround<Part> {
  namer: Namer<Part>;
  scout: Scout<Part>;
  underfoot: Underfoot<Part>;
  footing: Footing;
  /** For a body that an app moves, which may float. */
  findGround: FindGround<Part>;
}

/** Everything between a source of ground and a footstep. */
export function nameGround<Part extends NamedPart & SeenPart & GroundPart>(
  ground: Ground<Part>,
  surfaces: SurfaceOptions | undefined,
): NamedGround<Part> {
  const { castDown, layers } = ground;
  const namer = createNamer(ground, surfaces);
  const underfoot = createUnderfoot(namer, layers);
  const findGround = orAfloat(createGroundFinder(castDown), underfoot);
  const footing = createFooting(namer, castDown, findGround, underfoot);
  return { namer, underfoot, findGround, footing, scout: createScout(namer, ground, castDown) };
}
