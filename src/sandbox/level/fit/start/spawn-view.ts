import { Vector3 } from 'three';
import { distanceAcross, type TriangleSoup } from '../soup.js';
import type { Detail } from './detail.js';
import { castRayFan, DIRECTIONS, directionOf, wrap, yawOf } from './ray-fan.js';
import { type FloorMap, type Foothold, spotsAt } from './spots.js';

/** Free space to each side: what is comfortable, and what a body needs. */
const ROOMY_METRES = 1.2;
const TIGHT_METRES = 0.3;
const EYE_METRES = 1.6;
/** Heights above the feet. The lowest is just over what is stepped onto, and the last is the eyes'. */
export const FAN_METRES = [0.42, 0.74, 1.1, EYE_METRES];
/** Directions to each side of the gaze that are in the picture. */
const HALF_VIEW = 4;
/** Nearer things fill the picture, and farther ones are small in it. */
const BEST_VIEW_METRES = [3, 20];
/** A walk or a line of sight of this length is as good as any. */
const OPEN_METRES = 6;

export interface SpawnView {
  /** Radians about y, toward the best view. */
  yaw: number;
  /** Above 0. Higher for more room, more to see and a longer walk ahead. */
  worth: number;
}

export interface SpawnScene {
  soup: TriangleSoup;
  /** It hides the view, though it stops nobody. */
  foliage: TriangleSoup;
  map: FloorMap;
  detail: Detail[];
}

const openness = (metres: number): number => Math.min(metres / OPEN_METRES, 1);
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Scores a place to stand. Null where a body does not fit. */
export function scoreView(spot: Foothold, { soup, foliage, map, detail }: SpawnScene): SpawnView | null {
  const feet = spot.position;
  const rings = FAN_METRES.map((height) =>
    castRayFan(soup, feet.clone().setY(feet.y + height), height < EYE_METRES ? OPEN_METRES : Infinity),
  );
  const clearance = Math.min(...rings.map(({ nearest }) => nearest));
  if (clearance < TIGHT_METRES) return null;
  const { depths, backs } = rings[rings.length - 1];
  const leaves = castRayFan(foliage, feet.clone().setY(feet.y + EYE_METRES));
  const sight = depths.map((metres, direction) => Math.min(metres, leaves.depths[direction]));
  const room = Math.min(clearance, 0.1 + leaves.nearest, ROOMY_METRES) / ROOMY_METRES;
  const ground = sight.map((_, direction) => groundAhead(map, spot, direction));
  const walk = ground.map((metres, direction) =>
    Math.min(metres, ...rings.map(({ depths }) => depths[direction])),
  );
  const { seen, around } = weighSeen(feet, sight, detail);
  // From inside a solid, or behind the scenery, faces show their backs.
  const place = (0.1 + mean(walk.map(openness))) * room ** 2 * (1.2 - backs) ** 2;
  const footing = Math.min(1, (0.3 + Math.min(...ground)) / 2);
  let best: SpawnView = { yaw: 0, worth: 0 };
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    let view = 0;
    for (let side = -HALF_VIEW; side <= HALF_VIEW; side++) {
      const at = wrap(direction + side);
      // The root favours a picture with something all across it over one dense prop.
      view += (0.002 + Math.sqrt(seen[at])) * openness(sight[at]) * (1 - (0.6 * Math.abs(side)) / HALF_VIEW);
    }
    const ahead = Math.min(walk[direction], 1.5 * walk[wrap(direction - 1)], 1.5 * walk[wrap(direction + 1)]);
    const worth = view * (0.02 + openness(1.5 * ahead)) * place * footing * (1e-4 + around);
    if (worth > best.worth) best = { yaw: yawOf(direction), worth };
  }
  return best;
}

/** How much detail is in the picture in each direction, and how much is in sight close around. */
function weighSeen(feet: Vector3, sight: number[], detail: Detail[]): { seen: number[]; around: number } {
  const seen = sight.map(() => 0);
  let around = 0;
  for (const { position, weight } of detail) {
    const metres = distanceAcross(feet, position);
    const direction = wrap(Math.round(directionOf(position.x - feet.x, position.z - feet.z)));
    if (metres > 1.1 * sight[direction] + 0.2) continue;
    const height = position.y - feet.y;
    if (height > -1) around += weight / (1 + ((metres + height) / OPEN_METRES) ** 2);
    if (Math.abs(height - EYE_METRES) >= 0.6 * metres) continue;
    seen[direction] += weight * Math.min(metres / BEST_VIEW_METRES[0], 1, BEST_VIEW_METRES[1] / metres);
  }
  return { seen, around };
}

/** How far the same floor runs on in a direction, before a ledge, water or a thing in the way. */
function groundAhead(map: FloorMap, start: Foothold, direction: number): number {
  const stride = new Vector3(-Math.sin(yawOf(direction)), 0, -Math.cos(yawOf(direction))).multiplyScalar(
    map.cell,
  );
  const at = start.position.clone();
  for (let metres = map.cell; metres < OPEN_METRES; metres += map.cell) {
    at.add(stride);
    const next = spotsAt(map, at.x, at.z).find(
      ({ floor, position }) => floor === start.floor && Math.abs(position.y - at.y) < 0.4 + map.cell,
    );
    if (!next) return metres - map.cell / 2;
    at.y = next.position.y;
  }
  return OPEN_METRES;
}
