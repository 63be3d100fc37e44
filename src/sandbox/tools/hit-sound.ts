import { Vector3 } from 'three';
import type { Vec3 } from '../../library/entries/index.js';
import { clamp } from '../../library/entries/internal.js';
import type { ToolHit } from './strike.js';

/** A sound on the very face would count as behind it, and outside the room that the face bounds. */
const OFF_FACE_METRES = 0.08;
/** A blow of this many newton seconds plays its clip in full, which is about as loud as a step. */
const FULL_IMPULSE = 16;
const LEAST_GAIN = 0.4;
/** From here on a hit loses 3 dB to each doubling of distance, half the mixer's 6, up to the most gain. */
const NEAR_METRES = 2;
const MOST_GAIN = 4;

/** Where and how loud a hit sounds to ears at `listener`, as options of `audio.play`. */
export function soundOfHit(
  { point, normal, impulse }: Pick<ToolHit, 'point' | 'normal' | 'impulse'>,
  listener: Vec3,
): { position: Vector3; volume: number } {
  const carry = clamp(Math.sqrt(point.distanceTo(listener) / NEAR_METRES), 1, MOST_GAIN);
  return {
    position: new Vector3().copy(point).addScaledVector(normal, OFF_FACE_METRES),
    volume: carry * clamp(Math.sqrt(impulse / FULL_IMPULSE), LEAST_GAIN, 1),
  };
}
