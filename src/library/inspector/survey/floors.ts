import type { Vector3 } from 'three';
import type { SurfaceSource } from '../../surfaces/footstep.js';
import type { SurfaceResolver } from '../../surfaces/resolver/surface-resolver.js';
import type { PartRole } from '../../surfaces/roles/role.js';
import { isStated } from '../../surfaces/table.js';
import { authoredNameOf, colourWord } from './floor-name.js';
import { positionOf, type Spot, type SurfacePatch } from './patch.js';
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
  /** That of its largest patch, as are `confidence`, `role`, `spot` and `headroom`. */
  source: SurfaceSource;
  isGuessed: boolean;
  confidence: number;
  role: PartRole;
  /** Where someone could stand and hear it. None on a roof, on foliage, or under something else. */
  squareMetres: number;
  indoorSquareMetres: number;
  spot: Spot;
  /** The metres from `spot` up to a ceiling. */
  headroom: number;
  /** Largest first. */
  patches: SurfacePatch[];
}

/** A floor this far over the lowest large one indoors is upstairs. */
const STOREY_METRES = 2;
const ROOM_SQUARE_METRES = 4;

const largestFirst = (a: { squareMetres: number }, b: { squareMetres: number }): number =>
  b.squareMetres - a.squareMetres;
const isIndoors = (floor: Floor): boolean => floor.indoorSquareMetres > floor.squareMetres / 2;

/** A stated `defaultSurface` is no guess. */
export const isGuessed = (source: SurfaceSource, { options }: Pick<SurfaceResolver, 'options'>): boolean =>
  source === 'default' ? !options.defaultSurface : !isStated(source);

function nameFloors(floors: Floor[], up: Vector3): void {
  const heightOf = ({ spot }: Floor): number => positionOf(spot).dot(up);
  const rooms = floors.filter((floor) => isIndoors(floor) && floor.squareMetres > ROOM_SQUARE_METRES);
  const lowest = Math.min(...rooms.map(heightOf));
  const counts = new Map<string, number>();
  for (const { selector } of floors) counts.set(idOf(selector), (counts.get(idOf(selector)) ?? 0) + 1);
  const taken = new Map<string, number>();
  for (const floor of floors) {
    const { look } = floor.spot.patch;
    const colour = look && colourWord(look.color);
    const own = authoredNameOf(floor.patches.map(({ part }) => part));
    const noun = !isIndoors(floor)
      ? 'ground'
      : heightOf(floor) > lowest + STOREY_METRES
        ? 'floor upstairs'
        : 'floor';
    const described = `${colour ?? floor.surface} ${floor.role === 'foliage' || floor.role === 'water' ? 'area' : noun}`;
    const isOneOfSeveral = colour && counts.get(idOf(floor.selector)) !== 1;
    const name = own
      ? `${own}${isOneOfSeveral ? `, ${colour}` : ''}`
      : described[0].toUpperCase() + described.slice(1);
    const count = (taken.get(name) ?? 0) + 1;
    taken.set(name, count);
    floor.name = count > 1 ? `${name} (${count})` : name;
  }
}

/** Gathers patches into floors, largest first. */
export function groupFloors(
  standings: Map<SurfacePatch, Standing>,
  resolver: SurfaceResolver,
  up: Vector3,
): Floor[] {
  const floors = new Map<string, Floor>();
  const sorted = [...standings].sort(
    ([a, one], [b, other]) => largestFirst(one, other) || largestFirst(a, b),
  );
  for (const [patch, { spot, headroom, squareMetres, indoorSquareMetres }] of sorted) {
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
      headroom,
      isGuessed: guessed,
      role: part.role ?? 'solid',
      squareMetres: 0,
      indoorSquareMetres: 0,
      patches: [],
    };
    floors.set(id, floor);
    floor.patches.push(patch);
    floor.squareMetres += squareMetres;
    floor.indoorSquareMetres += indoorSquareMetres;
  }
  const all = [...floors.values()].sort(largestFirst);
  nameFloors(all, up);
  return all;
}
