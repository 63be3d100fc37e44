import type { Quat } from '../../library/entries/audio.js';
import { lengthOf } from '../../library/entries/internal.js';

/** A forward axis whose horizontal part is shorter than this is too steep to give a heading. */
const MIN_HORIZONTAL = 0.3;

/** Radians to the left of -z that a head or hand faces, however it is pitched or rolled. */
export function headingOf({ x, y, z, w }: Quat): number {
  const backX = 2 * (x * z + w * y);
  const backZ = 1 - 2 * (x * x + y * y);
  const upright = 1 - 2 * (x * x + z * z) > 0;
  if (upright && lengthOf(backX, backZ) > MIN_HORIZONTAL) return Math.atan2(backX, backZ);
  // Near or past straight up or down, the twist about y still gives the heading.
  return 2 * Math.atan2(y, w);
}
