import type { SurfaceSource } from '../../surfaces/footstep.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import type { PartRole } from '../../surfaces/roles/role.js';
import { isStated } from '../../surfaces/table.js';
import type { Spot, SurfacePatch } from './patch.js';
import { idOf, type Selector, selectorOf } from './selector.js';
import type { Standing } from './standing.js';

/** All of a material, or of an object that goes by itself, that has one surface and is either guessed or set. */
export interface Floor {
  /** The same in the next survey, unless its surface has changed. */
  id: string;
  /** For people. It may come from a file, so it is only ever shown as text. */
  name: string;
  selector: Selector;
  surface: string;
  /** That of its largest patch, as are `confidence`, `role` and `spot`. */
  source: SurfaceSource;
  isGuessed: boolean;
  confidence: number;
  role: PartRole;
  /** Where someone could stand and hear it. None on a roof, on foliage, or under something else. */
  squareMetres: number;
  indoorSquareMetres: number;
  spot: Spot;
  /** Of each patch. */
  standings: Standing[];
  /** Largest first. */
  patches: SurfacePatch[];
}

const largestFirst = (a: { squareMetres: number }, b: { squareMetres: number }): number =>
  b.squareMetres - a.squareMetres;

/** A stated `defaultSurface` is no guess. */
export const isGuessed = (source: SurfaceSource, { options }: Pick<SurfaceResolver, 'options'>): boolean =>
  source === 'default' ? !options.defaultSurface : !isStated(source);

/** Gathers patches into floors, largest first. They have no names yet. */
export function groupFloors(standings: Map<SurfacePatch, Standing>, resolver: SurfaceResolver): Floor[] {
  const floors = new Map<string, Floor>();
  const sorted = [...standings].sort(
    ([a, one], [b, other]) => largestFirst(one, other) || largestFirst(a, b),
  );
  for (const [patch, standing] of sorted) {
    const { spot, squareMetres, indoorSquareMetres } = standing;
    const { part, surface, source, confidence } = patch;
    const selector = selectorOf(part, resolver.table);
    const guessed = isGuessed(source, resolver);
    const id = JSON.stringify([idOf(selector), surface, guessed]);
    const floor = floors.get(id) ?? {
      id,
      name: '',
      selector,
      surface,
      source,
      confidence,
      spot,
      isGuessed: guessed,
      role: part.role ?? 'solid',
      squareMetres: 0,
      indoorSquareMetres: 0,
      patches: [],
      standings: [],
    };
    floors.set(id, floor);
    floor.patches.push(patch);
    floor.standings.push(standing);
    floor.squareMetres += squareMetres;
    floor.indoorSquareMetres += indoorSquareMetres;
  }
  return [...floors.values()].sort(largestFirst);
}
