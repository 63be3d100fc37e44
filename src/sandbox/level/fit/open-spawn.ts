import { type Box3, Vector3 } from 'three';
import { boundsOfSoup, detailedRegion, dropColumns, sampleDetail } from './columns.js';
import { mapFloors, type Spot } from './floor-map.js';
import { lookAround } from './outlook.js';
import { distanceAcross, type Soup } from './soup.js';
import type { Spawn } from './spawn.js';

/** Each costs a few passes over the triangles, which keeps the search linear. */
const TRIES_PER_FLOOR = 40;
const FLOORS_TRIED = 8;

/** Picks open floor with headroom, near the scene's detail and facing a view. Null if there is none. */
export function findOpenSpawn(soup: Soup): Spawn | null {
  if (soup.length === 0) return null;
  const detail = sampleDetail(soup);
  const whole = boundsOfSoup(soup);

  function search(region: Box3, insideOut = false): Spawn | null {
    const columns = dropColumns(soup, region);
    if (insideOut) for (const hit of columns.hits.flat()) hit.up *= -1;
    const centre = region.getCenter(new Vector3());
    const radius = distanceAcross(centre, region.max);
    for (const floor of mapFloors(columns).slice(0, FLOORS_TRIED)) {
      let best: { spawn: Spawn; worth: number } | undefined;
      for (const { position } of pickSpots(floor, centre)) {
        const outlook = lookAround(soup, position, detail);
        if (!outlook) continue;
        // From the edge everything is in view, but the player is outside it all.
        const worth = outlook.worth / (1 + (3 * distanceAcross(centre, position)) / radius) ** 2;
        const { x, y, z } = position;
        if (!best || worth > best.worth) best = { spawn: { position: { x, y, z }, yaw: outlook.yaw }, worth };
      }
      if (best) return best.spawn;
    }
    return null;
  }

  // The last try is for floors whose faces look down, which two-sided materials hide from their author.
  return search(detailedRegion(detail, whole)) ?? search(whole) ?? search(whole, true);
}

/** Flat spots away from edges, where a floor has enough: many near the centre, and a few far across it. */
function pickSpots(floor: Spot[], centre: Vector3): Spot[] {
  const prefer = (spots: Spot[], test: (spot: Spot) => boolean): Spot[] => {
    const passed = spots.filter(test);
    return passed.length > 0.1 * spots.length ? passed : spots;
  };
  const inner = prefer(floor, ({ neighbours }) => neighbours.flatMap((spot) => spot.neighbours).length >= 16);
  const spots = prefer(inner, ({ up }) => up > 0.995).toSorted(
    (first, second) => distanceAcross(centre, first.position) - distanceAcross(centre, second.position),
  );
  const tries = Array.from({ length: TRIES_PER_FLOOR }, (_, index) => (index / TRIES_PER_FLOOR) ** 2);
  return [...new Set(tries.map((share) => spots[Math.floor(share * spots.length)]))];
}
