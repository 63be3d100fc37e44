import { lapOf } from '../format/path.js';
import type { Route } from '../format/route.js';
import type { LevelFile } from '../format/schema.js';

const STROLL_METRES_PER_SECOND = 1.2;
/** Handed out in turn to walkers that name no colour. */
const COAT_COLOURS = ['#d9603b', '#3f8fb0', '#e0b040', '#8a68b8', '#4f9d69'];

export function readRoutes({ walkers = [] }: LevelFile): Route[] {
  return walkers.map(
    ({ points, speed = STROLL_METRES_PER_SECOND, mode, wait = 0, color, footwear, weight }, index) => {
      const stops = points.map(([x, y, z], at) => ({
        position: { x, y, z },
        waitSeconds: typeof wait === 'number' ? wait : wait[at],
      }));
      return {
        stops: lapOf(stops, mode),
        speed,
        color: color ?? COAT_COLOURS[index % COAT_COLOURS.length],
        footwear,
        weight,
      };
    },
  );
}
