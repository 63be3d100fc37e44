import { lengthOf } from '../../library/entries/internal.js';

const DEAD_ZONE = 0.15;

/**
 * What to multiply both axes of a stick by, so that it is still within a radial dead zone, rises
 * from zero at its edge, and is at most 1 long.
 */
export function deadZoneScale(x: number, y: number): number {
  const length = lengthOf(x, y);
  return length > DEAD_ZONE ? (Math.min(1, length) - DEAD_ZONE) / (1 - DEAD_ZONE) / length : 0;
}
