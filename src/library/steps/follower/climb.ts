import { Vector3 } from 'three';
import type { Vec3 } from '../../core/math.js';
import { MAX_CLIMB_METRES_PER_SECOND } from '../motion/grounded-detector.js';

/** Tells a climb from a jump or a fall, by the motion alone. */
export interface ClimbDetector {
  /** Whether it has gone straight up or down for a while, at a pace that gravity does not change. */
  readonly isSteady: boolean;
  /** @param feetY stays level while a head crouches or stands up */
  update(velocity: Vec3, feetY: number, seconds: number): void;
}

/** Metres a second, up or down. */
const CLIMB_SPEED = { min: 0.15, max: MAX_CLIMB_METRES_PER_SECOND };
/** The most level travel for each metre of a climb. A ship's ladder leans by about this. */
const MAX_LEAN = 0.6;
/** Speeds are means over this long, which evens out an app's ticks. */
const WINDOW_SECONDS = 0.1;
/** Half of gravity, in metres a second squared. */
const FALLING = -5;
/** A climb is sure after this many windows, and once the feet have gone so far. */
const SURE = { windows: 2, metres: 0.2 };

/** Whether a velocity could be a climb's. */
export function isClimb({ x, y, z }: Vec3): boolean {
  const speed = Math.abs(y);
  return speed > CLIMB_SPEED.min && speed < CLIMB_SPEED.max && Math.hypot(x, z) < MAX_LEAN * speed;
}

export function createClimbDetector(): ClimbDetector {
  const move = new Vector3();
  const now = { seconds: 0, rise: 0, windows: 0, startY: 0 };
  const detector = {
    isSteady: false,
    update(velocity: Vec3, feetY: number, seconds: number): void {
      move.addScaledVector(velocity, seconds);
      now.seconds += seconds;
      if (now.seconds < WINDOW_SECONDS) return;
      move.divideScalar(now.seconds);
      const goesOn = isClimb(move) && (move.y - now.rise) / now.seconds > FALLING;
      now.windows = goesOn ? now.windows + 1 : 0;
      if (!goesOn) now.startY = feetY;
      detector.isSteady = now.windows >= SURE.windows && Math.abs(feetY - now.startY) > SURE.metres;
      now.rise = move.y;
      now.seconds = 0;
      move.set(0, 0, 0);
    },
  };
  return detector;
}
