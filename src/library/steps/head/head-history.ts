import { Vector3 } from 'three';
import type { Quat, Vec3 } from '../../core/math.js';

/** The head is resampled at a fixed rate, so that every frame rate gives the same steps. */
export const TICKS_PER_SECOND = 60;
/** What each tick holds: the neck's position, the level axis through the ears, and the sines of pitch and roll. */
export const CHANNEL = { x: 0, y: 1, z: 2, rightX: 3, rightZ: 4, pitch: 5, roll: 6 } as const;
const TICK_SIZE = 8;
const CAPACITY = 128;

/** A ring buffer of the last two seconds of a head, in even ticks. */
export interface HeadHistory {
  /** Ticks since it began. */
  readonly tickCount: number;
  readonly values: Float64Array;
  /** Where in `values` the tick starts that was `ago` ticks back, or else the oldest one known. */
  indexOf(ago: number): number;
  /** Adds a frame, `seconds` after the last. */
  addFrame(neck: Vec3, orientation: Quat, seconds: number): void;
  /** Adds the next tick, if the frames so far reach that far. */
  tick(): boolean;
  /** Call it when the next frame does not continue from the last. */
  reset(): void;
}

/** From the eyes to the point that the head turns and nods about. */
const TO_NECK = new Vector3(0, -0.09, 0.09);

export const neckOf = (eyes: Vec3, orientation: Quat, target: Vector3): Vector3 =>
  target.copy(TO_NECK).applyQuaternion(orientation).add(eyes);

export function createHeadHistory(): HeadHistory {
  const values = new Float64Array(CAPACITY * TICK_SIZE);
  const earlier = new Float64Array(TICK_SIZE);
  const latest = new Float64Array(TICK_SIZE);
  /** In ticks: how long the last frame was, and how far it reaches past the last tick. */
  let frameTicks = 1;
  let ticksAhead = 0;
  const history = {
    tickCount: 0,
    values,
    indexOf: (ago: number): number => (Math.max(0, history.tickCount - 1 - ago) % CAPACITY) * TICK_SIZE,
    addFrame(neck: Vec3, { x, y, z, w }: Quat, seconds: number): void {
      earlier.set(latest);
      latest[CHANNEL.x] = neck.x;
      latest[CHANNEL.y] = neck.y;
      latest[CHANNEL.z] = neck.z;
      latest[CHANNEL.rightX] = 1 - 2 * (y * y + z * z);
      latest[CHANNEL.rightZ] = 2 * (x * z - w * y);
      latest[CHANNEL.pitch] = 2 * (w * x - y * z);
      latest[CHANNEL.roll] = 2 * (x * y + w * z);
      frameTicks = history.tickCount === 0 ? 1 : seconds * TICKS_PER_SECOND;
      ticksAhead = history.tickCount === 0 ? 1 : Math.min(ticksAhead + frameTicks, CAPACITY);
    },
    tick(): boolean {
      if (ticksAhead < 1 - 1e-6) return false;
      ticksAhead--;
      const t = Math.min(1, ticksAhead / frameTicks);
      const start = (history.tickCount++ % CAPACITY) * TICK_SIZE;
      for (let at = 0; at < TICK_SIZE; at++) values[start + at] = latest[at] + (earlier[at] - latest[at]) * t;
      return true;
    },
    reset(): void {
      history.tickCount = ticksAhead = 0;
    },
  };
  return history;
}
