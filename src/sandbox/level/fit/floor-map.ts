import type { Vector3 } from 'three';
import { type Columns, GRID, type Hit } from './columns.js';

export const HEADROOM_METRES = 1.9;
export const STEP_METRES = 0.35;
/** The upward part of the normal of a slope of about 25 degrees. */
export const LEVEL_ENOUGH = 0.9;
/** A floor of this share of the largest one's area is large. */
const LARGE_SHARE = 0.25;

/** A place to stand, on a grid seen from above. */
export interface Spot {
  position: Vector3;
  column: number;
  /** The upward part of the ground's normal. */
  up: number;
  openToSky: boolean;
  /** The spots one step away. Four means that no edge is near. */
  neighbours: Spot[];
  /** The spots that can be walked to, this one among them. */
  floor: Spot[];
}

/**
 * Level ground with headroom, as floors that can each be walked across, less the bottoms of pools and pits.
 * Of the large floors the lowest comes first, as a roof is as wide as the room under it.
 */
export function mapFloors(columns: Columns): Spot[][] {
  const grid = linkSpots(columns);
  const floors = groupFloors(grid.flat())
    .map((floor) => floor.filter((spot) => !isSunken(spot, grid)))
    .filter((floor) => floor.length > 0)
    .sort((first, second) => second.length - first.length);
  const height = (floor: Spot[]): number =>
    floor.reduce((sum, { position }) => sum + position.y, 0) / floor.length;
  const large = floors.filter((floor) => floor.length >= LARGE_SHARE * floors[0].length);
  return [...large.sort((first, second) => height(first) - height(second)), ...floors.slice(large.length)];
}

/** Under a face that looks up is the inside of a solid; under one that looks down is a room. */
function isStandable(hit: Hit, index: number, column: Hit[]): boolean {
  const above = column[index + 1];
  return hit.up > LEVEL_ENOUGH && (!above || (above.up < 0 && above.y - hit.y >= HEADROOM_METRES));
}

function linkSpots({ hits, cell, place }: Columns): Spot[][] {
  const grid = hits.map((all, column) =>
    all.filter(isStandable).map(
      (hit): Spot => ({
        position: place(column, hit.y),
        column,
        up: hit.up,
        openToSky: hit === all.at(-1),
        neighbours: [],
        floor: [],
      }),
    ),
  );
  const reach = Math.max(STEP_METRES, 0.4 * Math.max(cell.x, cell.z));
  grid.forEach((spots, column) => {
    const beside = [...(grid[column - GRID] ?? []), ...(column % GRID ? grid[column - 1] : [])];
    for (const spot of spots) {
      for (const other of beside.filter(({ position }) => Math.abs(position.y - spot.position.y) <= reach)) {
        spot.neighbours.push(other);
        other.neighbours.push(spot);
      }
    }
  });
  return grid;
}

function groupFloors(spots: Spot[]): Spot[][] {
  const left = new Set(spots);
  const floors: Spot[][] = [];
  for (const first of left) {
    const floor = [first];
    left.delete(first);
    for (const spot of floor) {
      spot.floor = floor;
      floor.push(...spot.neighbours.filter((other) => left.delete(other)));
    }
    floors.push(floor);
  }
  return floors;
}

/** Under the sky, with wide, flat, higher ground on all four sides. A roof over a room is no such ground. */
function isSunken({ position, column, floor, openToSky }: Spot, grid: Spot[][]): boolean {
  const isRim = ([rim, storey]: Spot[]): boolean =>
    rim?.openToSky &&
    !storey &&
    rim.up > 0.999 &&
    rim.position.y > position.y + STEP_METRES &&
    rim.floor.length >= LARGE_SHARE * floor.length;
  const [x, z] = [Math.floor(column / GRID), column % GRID];
  const meetsRim = (stride: number, steps: number): boolean => {
    for (let step = 1; step <= steps; step++) if (isRim(grid[column + step * stride])) return true;
    return false;
  };
  return (
    openToSky &&
    meetsRim(-GRID, x) &&
    meetsRim(GRID, GRID - 1 - x) &&
    meetsRim(-1, z) &&
    meetsRim(1, GRID - 1 - z)
  );
}
