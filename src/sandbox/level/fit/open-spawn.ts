import { Box3, Vector3 } from 'three';
import { distanceAcross, type TriangleSoup } from './soup.js';
import type { Spawn } from './spawn.js';
import { busiestRegion, type Detail, placeAlong, weighDetail } from './start/detail.js';
import { DEAD_LEVEL, FLAT_ENOUGH, rankFloors } from './start/rank-floors.js';
import { keepAtHeights } from './start/ray-fan.js';
import { cutSections } from './start/sections.js';
import { FAN_METRES, scoreView } from './start/spawn-view.js';
import { type Foothold, mapFloors } from './start/spots.js';
import { sumOf } from './statistics.js';
import type { Solids } from './triangles.js';

/** Each costs a few passes over the triangles at its height, which keeps the search linear. */
const TRIES_PER_FLOOR = 64;
const FLOORS_TRIED = 8;
/** Once there is a start, floors with less than this share of its floor's score are not looked at. */
const RIVAL_SHARE = 0.3;
/** What detail beyond a floor's bounds counts for in its views. */
const STRAY_SHARE = 0.05;

/**
 * Picks dry, open ground on the floor that most of the scene stands on, facing a view. Null if there is none.
 *
 * @param soup in metres, with y up
 */
export function findOpenSpawn(
  soup: TriangleSoup,
  { counts, flags, foliage = new Float32Array() }: Partial<Solids> = {},
): Spawn | null {
  if (soup.length === 0) return null;
  const allDetail = weighDetail(soup, counts);
  const whole = new Box3().setFromArray(soup);

  function search(region: Box3): Spawn | null {
    const map = mapFloors(cutSections(soup, region), flags);
    let best: { spawn: Spawn; worth: number; score: number } | undefined;
    for (const { spots, score } of rankFloors(map, allDetail).slice(0, FLOORS_TRIED)) {
      if (best && score < RIVAL_SHARE * best.score) break;
      const tries = pickSpots(spots);
      const heights = tries.flatMap(({ spot }) => FAN_METRES.map((metres) => spot.position.y + metres));
      const detail = favourOwn(spots, allDetail);
      const near = {
        soup: keepAtHeights(soup, heights),
        foliage: keepAtHeights(foliage, heights),
        map,
        detail,
      };
      for (const { spot, appeal } of tries) {
        const outlook = scoreView(spot, near);
        if (!outlook) continue;
        // Between floors the view counts for less: a roof always has the best one.
        const worth = score * (outlook.worth * appeal) ** 0.3;
        if (best && worth <= best.worth) continue;
        const { x, y, z } = spot.position;
        best = { spawn: { position: { x, y, z }, yaw: outlook.yaw }, worth, score };
      }
    }
    return best?.spawn ?? null;
  }

  return search(busiestRegion(allDetail, whole)) ?? search(whole);
}

/** Spare props that an author left floating beside the scene are no view. */
function favourOwn(floor: Foothold[], detail: Detail[]): Detail[] {
  const bounds = new Box3().setFromPoints(floor.map(({ position }) => position));
  bounds.expandByVector(new Vector3(2, Infinity, 2));
  return detail.map(({ position, weight }) => ({
    position,
    weight: bounds.containsPoint(position) ? weight : STRAY_SHARE * weight,
  }));
}

/** Trusted, flat spots away from edges, where a floor has enough: many amid its detail, and a few far across it. */
function pickSpots(floor: Foothold[]): { spot: Foothold; appeal: number }[] {
  const prefer = (spots: Foothold[], test: (spot: Foothold) => boolean, share = 0.03): Foothold[] => {
    const passed = spots.filter(test);
    return passed.length > share * spots.length ? passed : spots;
  };
  const mostTrust = floor.reduce((most, { trust }) => Math.max(most, trust), 0);
  const trusted = prefer(floor, ({ trust }) => trust >= 0.5 * mostTrust);
  const inner = prefer(
    trusted,
    ({ neighbours }) => sumOf(neighbours, (spot) => spot.neighbours.length) >= 16,
  );
  // A bare floor's middle is that of its area.
  const held: Detail[] = trusted.map(({ position, detail }) => ({
    position,
    weight: detail + 1e-3 / trusted.length,
  }));
  const centre = new Vector3(placeAlong(held, 'x', 0.5), 0, placeAlong(held, 'z', 0.5));
  const spread =
    sumOf(held, ({ position, weight }) => weight * distanceAcross(centre, position)) /
    sumOf(held, ({ weight }) => weight);
  const flat = prefer(inner, ({ up }) => Math.abs(up) > FLAT_ENOUGH);
  // Where much is built level, a long ramp leads somewhere and is no place itself.
  const spots = prefer(flat, ({ up }) => Math.abs(up) > DEAD_LEVEL, 0.5)
    .map((spot) => ({ spot, metres: distanceAcross(centre, spot.position) }))
    .sort((first, second) => first.metres - second.metres);
  const shares = Array.from({ length: TRIES_PER_FLOOR }, (_, index) => (index / TRIES_PER_FLOOR) ** 2);
  return [...new Set(shares.map((share) => spots[Math.floor(share * spots.length)]))].map(
    ({ spot, metres }) => ({
      spot,
      // From the edge everything is in view, but the player is outside it all.
      appeal: spot.trust / mostTrust / (1 + (metres / (spread + 2)) ** 2),
    }),
  );
}
