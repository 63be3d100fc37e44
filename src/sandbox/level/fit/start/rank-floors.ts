import type { Vector3 } from 'three';
import { STEP_METRES } from '../../../../library/entries/internal.js';
import { sumOf } from '../statistics.js';
import type { Detail } from './detail.js';
import { type FloorMap, type FloorRegion, type Foothold, spotsAt } from './spots.js';

/** What is left of a spot's trust on each sign that nobody was meant to start there. */
const DOUBT = {
  wet: 0.0002,
  solidWater: 0.02,
  inSolid: 0.001,
  /** The floor or what is over it is seen from the back, which two-sided materials hide from an author. */
  backFace: 0.15,
  roof: 0.1,
  sunken: 0.03,
  surround: 0.02,
  outdoors: 0.1,
  offNavmesh: 0.000_01,
};
/** A smaller floor is the top of a thing, and what is on it counts for the floor below. */
const LEAST_SQUARE_METRES = 4;
/** Things up to this high furnish a floor in full. */
const FURNISHED_METRES = 3;
/** Of the scene's detail: more than ends up inside a solid by accident. */
const FURNISHED_SHARE = 0.06;
const STOREY_METRES = 2.2;
const DEEPEST_POOL_METRES = 8;
/** The upward part of the normal of a slope of about 10 degrees. */
export const FLAT_ENOUGH = 0.985;
export const DEAD_LEVEL = 0.999;

export interface RankedFloor extends FloorRegion {
  /** Above 0. Higher for more trusted ground, with more of the scene standing on it. */
  score: number;
}

/** Sets each spot's trust and detail, and lists the floors from the likeliest down. */
export function rankFloors(map: FloorMap, detail: Detail[]): RankedFloor[] {
  const spots = map.grid.flat();
  for (const spot of spots) spot.trust = trustFaces(spot);
  trustFurnishedShells(map, detail);
  furnish(map, detail);
  doubtSurround(map, spots);
  doubtPools(map);
  doubtRoofs(map);
  for (const floor of map.floors) preferIndoors(floor, map.cell);
  preferNavmesh(spots, map.cell);
  return map.floors
    .map(({ spots }) => {
      // Ledges and the tops of walls are all edge, and awnings all slope.
      const area = sumOf(
        spots,
        ({ trust, up, neighbours }) =>
          trust * (neighbours.length >= 4 ? 1 : 0.1) * (Math.abs(up) > FLAT_ENOUGH ? 1 : 0.3),
      );
      const held = sumOf(spots, ({ trust, detail }) => detail * Math.sqrt(trust));
      return { spots, score: Math.sqrt(area) * (0.01 + held) ** 0.75 };
    })
    .sort((first, second) => second.score - first.score);
}

function trustFaces({ up, over, wet, solidWater }: Foothold): number {
  const backs = Number(up < 0) + Number(Boolean(over && over.up > 0));
  return (
    [1, DOUBT.backFace, DOUBT.inSolid][backs] * (wet ? DOUBT.wet : 1) * (solidWater ? DOUBT.solidWater : 1)
  );
}

const detailOf = (spots: Foothold[]): number => sumOf(spots, ({ detail }) => detail);
const AROUND = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((z) => [x, z]));

/** The spots that a point stands over, at its own place and an arm's length to each side. */
function spotsUnder(map: FloorMap, point: Vector3, accept: (spot: Foothold) => boolean): Foothold[] {
  const reach = Math.max(map.cell, 0.6);
  const least = Math.max(4, LEAST_SQUARE_METRES / map.cell ** 2);
  return AROUND.flatMap(
    ([x, z]) =>
      spotsAt(map, point.x + x * reach, point.z + z * reach).findLast(
        (spot) => spot.position.y < point.y + 0.1 && spot.floor.spots.length >= least && accept(spot),
      ) ?? [],
  );
}

/** A box whose faces look outward is a solid if it is empty, and a room if there are things in it. */
function trustFurnishedShells(map: FloorMap, detail: Detail[]): void {
  const contents = new Map<FloorRegion, number>();
  for (const { position, weight } of detail) {
    const inside = spotsUnder(map, position, () => true).filter(
      ({ trust, over, position: { y } }) =>
        trust < 1 && over && position.y > y + 0.1 && position.y < over.y - 0.2,
    );
    // What is on the shell itself has spots to one side only.
    if (inside.filter(({ floor }) => floor === inside[0].floor).length < AROUND.length - 2) continue;
    contents.set(inside[0].floor, (contents.get(inside[0].floor) ?? 0) + weight);
  }
  for (const [{ spots }, held] of contents) {
    if (held >= FURNISHED_SHARE)
      for (const spot of spots) if (spot.over && !spot.wet && !spot.solidWater) spot.trust = 1;
  }
}

/** Gives each point of detail to the floor that it stands on or beside. */
function furnish(map: FloorMap, detail: Detail[]): void {
  for (const { position, weight } of detail) {
    const under = spotsUnder(map, position, ({ trust }) => trust > DOUBT.inSolid);
    for (const spot of under) {
      const height = position.y - spot.position.y;
      // The ground's own triangles say little: a sea may be finely divided for its waves.
      const share = height < 0.1 ? 0.25 : Math.min(1, FURNISHED_METRES / height);
      spot.detail += (weight * share) / under.length;
    }
  }
}

/** A bare, level sheet around higher ground that holds the detail is a sea, or the table under a diorama. */
function doubtSurround({ width, depth, cell }: FloorMap, spots: Foothold[]): void {
  const rim = spots.filter(({ node, over }) => {
    const [x, z] = [Math.floor(node / depth), node % depth];
    return !over && (Math.min(x, width - 1 - x) < 0.08 * width || Math.min(z, depth - 1 - z) < 0.08 * depth);
  });
  const heights = rim.map(({ position }) => position.y).sort((low, high) => low - high);
  const level = heights[heights.length >> 1];
  const isSheet = ({ position }: Foothold): boolean => Math.abs(position.y - level) < 0.15;
  if (rim.filter(isSheet).length < 0.7 * rim.length) return;
  const sheet = spots.filter(isSheet);
  const land = new Map<FloorRegion, Foothold[]>();
  for (const spot of spots) {
    if (spot.position.y < level + 0.15 || spot.trust < 1) continue;
    if (!land.has(spot.floor)) land.set(spot.floor, []);
    land.get(spot.floor)?.push(spot);
  }
  const bare = detailOf(sheet.filter(({ trust }) => trust === 1));
  const isIsland = (part: Foothold[]): boolean => {
    // Ground that nowhere comes down to the sheet may as well be a roof.
    const hasShore = part.some(({ position }) => position.y < level + STOREY_METRES);
    return part.length * cell ** 2 > 12 && detailOf(part) > (hasShore ? 1.2 : 3) * bare;
  };
  if (![...land.values()].some(isIsland)) return;
  // What is lower still is the sea's bed.
  for (const spot of spots) if (spot.position.y < level + 0.15) spot.trust *= DOUBT.surround;
}

/** Open to the sky, and either over a room or a storey above ground that has its own share of the scene. */
function doubtRoofs({ grid, floors }: FloorMap): void {
  const standing = floors.map(({ spots }) => ({
    spots,
    y: sumOf(spots, ({ position }) => position.y) / spots.length,
    held: sumOf(spots, ({ detail, trust }) => (trust > DOUBT.sunken ? detail : 0)),
  }));
  const most = standing.reduce((best, { held }) => Math.max(best, held), 0);
  const street = standing.reduce(
    (low, { y, held }) => (held > 0.25 * most ? Math.min(low, y) : low),
    Infinity,
  );
  for (const { spots, y } of standing) {
    for (const spot of spots.filter(({ over }) => !over)) {
      const isOverRoom = grid[spot.node].some((other) => other !== spot && other.trust === 1);
      if (isOverRoom || y > street + STOREY_METRES) spot.trust *= DOUBT.roof;
    }
  }
}

/** Under the sky, with wide, flat, higher ground on all four sides. A roof over a room is no such ground. */
function doubtPools({ grid, width, depth }: FloorMap): void {
  const heights = new Float32Array(grid.length);
  const sizes = new Uint32Array(grid.length);
  grid.forEach((spots, node) => {
    const lowest = spots.find(({ up }) => up > 0);
    if (!lowest || lowest.over || lowest.up < DEAD_LEVEL) return;
    heights[node] = lowest.position.y;
    sizes[node] = lowest.floor.spots.length;
  });
  function meetsRim({ node, position, floor }: Foothold, stride: number, steps: number): boolean {
    const least = 0.25 * floor.spots.length;
    for (let at = node + stride, left = steps; left > 0; at += stride, left--) {
      const rise = heights[at] - position.y;
      if (rise > STEP_METRES && rise < DEEPEST_POOL_METRES && sizes[at] >= least) return true;
    }
    return false;
  }
  grid.forEach((spots, node) => {
    const top = spots.at(-1);
    const [x, z] = [Math.floor(node / depth), node % depth];
    if (!top || top.over || !meetsRim(top, -1, z) || !meetsRim(top, 1, depth - 1 - z)) return;
    if (meetsRim(top, -depth, x) && meetsRim(top, depth, width - 1 - x)) top.trust *= DOUBT.sunken;
  });
}

/** Where most of a floor's detail is under a ceiling, the scene is an interior and the rest is its yard. */
function preferIndoors({ spots }: FloorRegion, cell: number): void {
  const indoors = spots.filter(({ over }) => over && over.up < -DEAD_LEVEL);
  if (indoors.length * cell ** 2 < 2 * LEAST_SQUARE_METRES || detailOf(indoors) < 0.5 * detailOf(spots))
    return;
  for (const spot of spots) if (!spot.over) spot.trust *= DOUBT.outdoors;
}

/** A navmesh is the author's own word on where people walk. */
function preferNavmesh(spots: Foothold[], cell: number): void {
  const walked = spots.filter(({ onNavmesh, wet }) => onNavmesh && !wet);
  if (walked.length * cell ** 2 < LEAST_SQUARE_METRES) return;
  for (const spot of spots) if (!spot.onNavmesh) spot.trust *= DOUBT.offNavmesh;
}
