import type { BakedOrigin } from '../../../library/entries/internal.js';
import type { SampledTriangle } from './sample-part.js';
import { Tally } from './verdict.js';

/** Triangles that are mostly of one surface. */
export interface TriangleGroup {
  surface: string;
  isPainted: boolean;
  origin: BakedOrigin;
  floorSquareMetres: number;
  sideSquareMetres: number;
  triangles: SampledTriangle[];
}

/** Each group costs a draw call. A guess is not worth one for less floor than a sole covers, nor for the sides of a prop. */
const LEAST_SQUARE_METRES = { floor: 0.03, sides: 8 };
/** A wall says little of how a group's floors were known. */
const SIDE_WEIGHT = 1e-6;

/** Puts each triangle with the surface that has most of it. The largest floor comes first. */
export function groupTriangles(triangles: SampledTriangle[], canSplit: boolean): TriangleGroup[] {
  const groups = new Map<string, TriangleGroup & { origins: Tally<BakedOrigin> }>();
  for (const triangle of triangles) {
    const { squareMetres, isFloor } = triangle;
    const verdicts = triangle.verdicts.filter((verdict) => verdict !== undefined);
    const cells = new Tally<string>();
    for (const { surface } of verdicts) cells.add(surface, 1);
    const surface = cells.heaviest;
    const isPainted = verdicts.some((verdict) => verdict.isPainted);
    const key = `${isPainted} ${surface}`;
    const group = groups.get(key) ?? {
      surface,
      isPainted,
      origin: 'default',
      floorSquareMetres: 0,
      sideSquareMetres: 0,
      triangles: [],
      origins: new Tally(),
    };
    groups.set(key, group);
    group.triangles.push(triangle);
    group[isFloor ? 'floorSquareMetres' : 'sideSquareMetres'] += squareMetres;
    const weight = ((isFloor ? 1 : SIDE_WEIGHT) * squareMetres) / verdicts.length;
    for (const verdict of verdicts)
      if (verdict.surface === surface) group.origins.add(verdict.origin, weight);
  }

  const [largest, ...others] = [...groups.values()]
    .map(({ origins, ...group }) => ({ ...group, origin: origins.heaviest }))
    .sort((a, b) => b.floorSquareMetres - a.floorSquareMetres || b.sideSquareMetres - a.sideSquareMetres);
  if (!canSplit) {
    const isPainted = largest.isPainted || others.some((group) => group.isPainted);
    return [{ ...largest, isPainted, triangles }];
  }
  return [largest, ...others.filter(isWorthKeeping)];
}

function isWorthKeeping({ origin, floorSquareMetres, sideSquareMetres }: TriangleGroup): boolean {
  const leastFloor = origin === 'set' ? 0 : LEAST_SQUARE_METRES.floor;
  return floorSquareMetres > leastFloor || sideSquareMetres > LEAST_SQUARE_METRES.sides;
}
