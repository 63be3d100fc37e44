import type { Work } from '../../core/slices.js';
import type { Picture } from '../../forms/rows.js';
import type { Engine } from '../../steps/engine.js';
import type { LookResult } from '../../surfaces/looks/look-result.js';
import type { Spot } from './patch.js';
import { footingOf } from './standing.js';

/** How the floor looks at a spot, even if something else names it. Run it patiently. */
export function* readLook({ patch, location }: Spot, engine: Engine): Work<LookResult | undefined> {
  if (patch.look) return patch.look;
  const { up } = footingOf(engine);
  yield* engine.resolver.prepare(patch.part, location, up);
  return engine.resolver.classifyLook(patch.part, location, up);
}

/** A world keeps the material that it read, though the mesh may since be drawn with another. */
export const isDrawnAsRead = ({ patch: { part } }: Spot): boolean =>
  [part.object.material].flat().includes(part.material);

export interface Portrait {
  look: LookResult | undefined;
  picture: Picture | undefined;
}

const pictures = new WeakMap<LookResult, Picture>();

/** Run it patiently. */
export function* readPortrait(spot: Spot, engine: Engine): Work<Portrait> {
  const look = yield* readLook(spot, engine);
  if (look && isDrawnAsRead(spot) && !pictures.has(look)) pictures.set(look, look.patch());
  yield;
  return { look, picture: look && pictures.get(look) };
}
