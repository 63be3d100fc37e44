import type { Quat, Vec3 } from '../../core/math.js';

/** The sine of 45 degrees, the furthest below the ears that browsers' HRTF tables reach. */
const LOWEST_SINE = Math.SQRT1_2;
/** Of a unit direction. Feet pass just behind the head in every stride, and should not flip to the back. */
const BEHIND = 0.4;
const INSIDE_HEAD_METRES = 0.01;

export interface ListenerPose {
  position: Vec3;
  orientation: Quat;
}

/**
 * Writes the unit direction from which `head` should hear `source` (x right, y up, -z ahead) to
 * `out`, and returns the distance in metres. A source with no usable place is heard straight ahead.
 */
export function toHeadSpace({ position, orientation: q }: ListenerPose, source: Vec3, out: Vec3): number {
  const x = source.x - position.x;
  const y = source.y - position.y;
  const z = source.z - position.z;
  // Rotates by the inverse of q: v + w t + t × q, where t = 2 v × q.
  const tx = 2 * (y * q.z - z * q.y);
  const ty = 2 * (z * q.x - x * q.z);
  const tz = 2 * (x * q.y - y * q.x);
  out.x = x + q.w * tx + ty * q.z - tz * q.y;
  out.y = y + q.w * ty + tz * q.x - tx * q.z;
  out.z = z + q.w * tz + tx * q.y - ty * q.x;
  const distance = Math.sqrt(out.x * out.x + out.y * out.y + out.z * out.z);
  if (!Number.isFinite(Math.fround(distance)) || distance < INSIDE_HEAD_METRES) {
    out.x = out.y = 0;
    out.z = -1;
    return INSIDE_HEAD_METRES;
  }
  out.x /= distance;
  out.y /= distance;
  out.z /= distance;
  if (out.y < -LOWEST_SINE) {
    // The browser would lift the source and keep its compass bearing, which puts a foot 10 cm to the
    // left hard left. Swinging it about the line through the ears keeps how far to the side it is.
    out.y = -LOWEST_SINE;
    out.z = Math.sqrt(Math.max(0, 1 - out.x ** 2 - out.y ** 2)) * (out.z > BEHIND ? 1 : -1);
  }
  return distance;
}

export function copyVector(from: Vec3, to: Vec3): void {
  to.x = from.x;
  to.y = from.y;
  to.z = from.z;
}
