import { Box3, Ray, Vector3 } from 'three';
import { HEADROOM_METRES, STEP_METRES } from './floor-map.js';
import { boundTriangle, distanceAcross, type Soup, scanBetween } from './soup.js';

/** Free space to each side: what is comfortable, and what a body needs. */
const ROOMY_METRES = 1;
const TIGHT_METRES = 0.35;
const EYE_METRES = 1.5;
/** Lower than this is stepped over; higher stops a walk. */
const KNEE_METRES = 0.6;
const DIRECTIONS = 24;
/** Directions to each side of the gaze that are in the picture. */
const HALF_VIEW = 2;
/** Nearer things fill the picture, and farther ones are small in it. */
const BEST_VIEW_METRES = [4, 30];
/** A walk or a line of sight of this length is as good as any. */
const OPEN_METRES = 8;

export interface Outlook {
  /** Radians about y, toward the best view. */
  yaw: number;
  /** Above 0. Higher for more room, more to see and a longer walk ahead. */
  worth: number;
}

const yawOf = (direction: number): number => (2 * Math.PI * direction) / DIRECTIONS;
const wrap = (direction: number): number => (direction + DIRECTIONS) % DIRECTIONS;

/** Judges a place to stand. Null where a body does not fit. */
export function lookAround(soup: Soup, feet: Vector3, detail: Vector3[]): Outlook | null {
  const roomy = isClear(soup, feet, ROOMY_METRES);
  if (!roomy && !isClear(soup, feet, TIGHT_METRES)) return null;
  const sight = measureRing(soup, feet, EYE_METRES);
  const walk = measureRing(soup, feet, KNEE_METRES);
  const seen = new Array<number>(DIRECTIONS).fill(0);
  for (const point of detail) {
    const metres = distanceAcross(feet, point);
    const direction = wrap(Math.round(Math.atan2(feet.x - point.x, feet.z - point.z) / yawOf(1)));
    if (metres > 1.2 * sight[direction] + 1 || Math.abs(point.y - feet.y - EYE_METRES) > 0.7 * metres)
      continue;
    seen[direction] +=
      Math.min(metres / BEST_VIEW_METRES[0], 1, BEST_VIEW_METRES[1] / metres) / detail.length;
  }
  const openness = (metres: number): number => Math.min(metres / OPEN_METRES, 1);
  const elbowRoom = walk.reduce((sum, metres) => sum + openness(metres), 0) / DIRECTIONS;
  let best: Outlook = { yaw: 0, worth: 0 };
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    let view = 0;
    for (let side = -HALF_VIEW; side <= HALF_VIEW; side++) {
      const at = wrap(direction + side);
      // The root favours a picture with something all across it over one dense prop.
      view += (0.01 + Math.sqrt(seen[at])) * openness(sight[at]) * (1 - 0.15 * Math.abs(side));
    }
    const worth = view * openness(walk[direction]) * elbowRoom * (roomy ? 1 : 0.05);
    if (worth > best.worth) best = { yaw: yawOf(direction), worth };
  }
  return best;
}

function isClear(soup: Soup, feet: Vector3, clearance: number): boolean {
  const body = new Box3(
    new Vector3(-clearance, STEP_METRES, -clearance),
    new Vector3(clearance, HEADROOM_METRES, clearance),
  ).translate(feet);
  const bounds = new Box3();
  let clear = true;
  scanBetween(soup, body.min.y, body.max.y, (triangle) => {
    clear &&= !(body.intersectsBox(boundTriangle(triangle, bounds)) && body.intersectsTriangle(triangle));
  });
  return clear;
}

/** How far a level line runs in each direction, at a height above the feet. */
function measureRing(soup: Soup, feet: Vector3, height: number): number[] {
  const origin = feet.clone().setY(feet.y + height);
  const rays = Array.from(
    { length: DIRECTIONS },
    (_, index) => new Ray(origin, new Vector3(-Math.sin(yawOf(index)), 0, -Math.cos(yawOf(index)))),
  );
  const depths = rays.map(() => Infinity);
  const point = new Vector3();
  scanBetween(soup, origin.y, origin.y, ({ a, b, c }) => {
    for (let index = 0; index < DIRECTIONS; index++) {
      if (!rays[index].intersectTriangle(a, b, c, false, point)) continue;
      depths[index] = Math.min(point.distanceTo(origin), depths[index]);
    }
  });
  return depths;
}
