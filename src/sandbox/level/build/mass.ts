import type { SurfaceTable } from '../../../library/entries/internal.js';
import type { PlacedSolid } from './placements.js';

/**
 * Kilograms a cubic metre of a part's box. Far below the real materials': props are mostly hollow, and a
 * person should be able to shift a block of stone that comes up to the waist.
 */
const DENSITIES = new Map([
  ['stone', 150],
  ['tile', 130],
  ['ice', 110],
  ['metal', 90],
]);
const OTHER_DENSITY = 50;

/** The kilograms of a prop that states none. */
export function massOf(parts: PlacedSolid[], table: SurfaceTable): number {
  return parts.reduce((sum, { solid: { size, surface = 'stone' } }) => {
    const density = table
      .lineage(surface)
      .reduce<number | undefined>((found, name) => found ?? DENSITIES.get(name), undefined);
    return sum + size[0] * size[1] * size[2] * (density ?? OTHER_DENSITY);
  }, 0);
}
