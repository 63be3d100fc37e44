import { type Material, NormalBlending } from 'three';
import { rulesOn } from '../resolver/look-rules.js';
import type { ResolvablePart, SurfaceResolver } from '../resolver/surface-resolver.js';
import type { ResolvedSurface } from '../table.js';
import { ownTag } from '../tags.js';
import { isClear } from './guess-role.js';
import { statedRole } from './roles.js';

const showsThrough = (material: Material & { wireframe?: boolean }): boolean =>
  isClear(material) || material.blending > NormalBlending || material.wireframe === true;

/** The resolver's own answer will not do: it may be a guess from the name of the house around a stain. */
function isNameless(
  part: ResolvablePart,
  { options, table }: Pick<SurfaceResolver, 'options' | 'table'>,
): boolean {
  const { object, material } = part;
  if (table.resolve(object, material).source !== 'default' || statedRole(object, material)) return false;
  return rulesOn(part, options.rules?.looks).length === 0 && !table.paint(object, material);
}

/**
 * Gives the test of whether a part is clear and nothing names it, like a stain, a shadow or a grid. That is no role,
 * since it depends on the place: such a part is ground only where no other floor lies under it.
 */
export function createOverlayTest<Part extends ResolvablePart>(
  resolver: SurfaceResolver<Part>,
): (part: Part) => boolean {
  // The resolver gives another object once the rules have changed.
  const known = new WeakMap<Part, { resolved: ResolvedSurface; isNameless: boolean }>();
  return (part) => {
    if (!showsThrough(part.material)) return false;
    const resolved = resolver.resolvePart(part);
    // A bake has named it, and it still gives way to the floor under it.
    if (resolved.source === 'tag') return ownTag(part.material, 'overlay') === 'true';
    if (resolved.source !== 'default' && resolved.source !== 'name') return false;
    let entry = known.get(part);
    if (entry?.resolved !== resolved) {
      entry = { resolved, isNameless: isNameless(part, resolver) };
      known.set(part, entry);
    }
    return entry.isNameless;
  };
}
