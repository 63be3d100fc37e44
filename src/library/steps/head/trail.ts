import { Vector3 } from 'three';
import type { Quat, Vec3 } from '../../core/math.js';

/** The head is judged on a clock of its own, so that every frame rate gives the same steps. */
export const TICKS_PER_SECOND = 60;
/** What each tick holds: the neck's position, the level axis through the ears, and the sines of pitch and roll. */
export const CHANNEL = { x: 0, y: 1, z: 2, rightX: 3, rightZ: 4, pitch: 5, roll: 6 } as const;
const WIDTH = 8;
const LENGTH = 128;

/** The last two seconds of a head, in even ticks. */
export interface Trail {
  /** Ticks since it began. */
  readonly known: number;
  readonly values: Float64Array;
  /** Where in `values` the tick starts that was `ago` ticks back, or else the oldest one known. */
  indexOf(ago: number): number;
  /** Takes a frame, `seconds` after the last. */
  feed(neck: Vec3, orientation: Quat, frame: { seconds: number }): void;
  /** Adds the next tick, if the frames fed reach that far. */
  tick(): boolean;
  /** The next frame has nothing to do with the last. */
  forget(): void;
}

/** From the eyes to the point that the head turns and nods about. */
const TO_NECK = new Vector3(0, -0.09, 0.09);

export const neckOf = (eyes: Vec3, orientation: Quat, target: Vector3): Vector3 =>
  target.copy(TO_NECK).applyQuaternion(orientation).add(eyes);

export function createTrail(): Trail {
  const values = new Float64Array(LENGTH * WIDTH);
  const [earlier, latest] = [new Float64Array(WIDTH), new Float64Array(WIDTH)];
  /** In ticks: how long the last frame was, and how far it reaches past the last tick. */
  const now = { frame: 1, ahead: 0 };
  const trail = {
    known: 0,
    values,
    indexOf: (ago: number): number => (Math.max(0, trail.known - 1 - ago) % LENGTH) * WIDTH,
    feed(neck: Vec3, { x, y, z, w }: Quat, { seconds }: { seconds: number }): void {
      earlier.set(latest);
      latest[CHANNEL.x] = neck.x;
      latest[CHANNEL.y] = neck.y;
      latest[CHANNEL.z] = neck.z;
      latest[CHANNEL.rightX] = 1 - 2 * (y * y + z * z);
      latest[CHANNEL.rightZ] = 2 * (x * z - w * y);
      latest[CHANNEL.pitch] = 2 * (w * x - y * z);
      latest[CHANNEL.roll] = 2 * (x * y + w * z);
      now.frame = trail.known === 0 ? 1 : seconds * TICKS_PER_SECOND;
      now.ahead = trail.known === 0 ? 1 : Math.min(now.ahead + now.frame, LENGTH);
    },
    tick(): boolean {
      if (now.ahead < 1 - 1e-6) return false;
      now.ahead--;
      const back = Math.min(1, now.ahead / now.frame);
      const start = (trail.known++ % LENGTH) * WIDTH;
      for (let at = 0; at < WIDTH; at++) values[start + at] = latest[at] + (earlier[at] - latest[at]) * back;
      return true;
    },
    forget(): void {
      trail.known = now.ahead = 0;
    },
  };
  return trail;
}
