import { Vector3 } from 'three';
import { lengthOf } from '../../../core/math.js';
import type { FootJoints } from './tracked-feet.js';

/** Follows one tracked foot through its swings. */
export interface FootTracker {
  /** The middle of the foot, as last seen. */
  readonly centre: Vector3;
  /** Smoothed, in metres a second. */
  readonly velocity: Vector3;
  /** Metres from its resting height up to its lower end. */
  readonly height: number;
  /** Its recent peak speed downwards, in metres a second. */
  readonly fallSpeed: number;
  readonly swinging: boolean;
  /** Whether it left the floor so lately that it may be about to land. */
  readonly expected: boolean;
  /** Starts again, taking the lower of the two feet to be on the floor. */
  reset(other: FootJoints): void;
  /** Whether it has landed. */
  update(other: FootTracker, seconds: number): boolean;
}

/** Metres over the floor. They differ so that a tracker's jitter is no step. */
const HEIGHT = { lifted: 0.035, touching: 0.018 };
/** Metres a second. */
const SPEED = { still: 0.2, slow: 0.35, sliding: 0.5 };
/** A foot that never clears the floor has stepped if it goes this far. */
const SHUFFLE_METRES = 0.12;
/** A foot skims the floor in mid-swing at its fastest, and lands below this fraction of that speed. */
const LANDING_FRACTION = 0.4;
/**
 * A swing lasts from `min` to `max`. One that has been still for `settled` near the floor is over, and after `stale`
 * makes no sound.
 */
const SWING_SECONDS = { min: 0.1, max: 0.6, settled: 0.08, stale: 0.25 };
/** Per second. */
const RATES = { velocity: 40, fallSpeed: 6, floorDown: 8, floorUp: 2 };

const moved = new Vector3();

export function createFootTracker(joints: FootJoints): FootTracker {
  const { ankle, ball } = joints;
  /** The heights at which the joints rest, which depend on the person, the shoe and the tracker. */
  const floor = { ankleY: 0, ballY: 0 };
  const plantedAt = new Vector3();
  let swingSeconds = 0;
  let stillSeconds = 0;
  let peakSpeed = 0;

  function learnFloor(bearsWeight: boolean, seconds: number): void {
    const up = bearsWeight ? RATES.floorUp : 0;
    floor.ankleY +=
      (floor.ankleY - ankle.y) * Math.expm1(-(ankle.y < floor.ankleY ? RATES.floorDown : up) * seconds);
    floor.ballY +=
      (floor.ballY - ball.y) * Math.expm1(-(ball.y < floor.ballY ? RATES.floorDown : up) * seconds);
  }

  function updateVelocity(seconds: number): void {
    moved.lerpVectors(ankle, ball, 0.5).sub(foot.centre);
    foot.centre.add(moved);
    foot.velocity.lerp(moved.divideScalar(seconds), 1 - Math.exp(-RATES.velocity * seconds));
  }

  const foot = {
    centre: new Vector3(),
    velocity: new Vector3(),
    height: 0,
    fallSpeed: 0,
    swinging: false,
    get expected(): boolean {
      return foot.swinging && swingSeconds < SWING_SECONDS.max;
    },
    reset(other: FootJoints): void {
      floor.ankleY = Math.min(ankle.y, other.ankle.y);
      floor.ballY = Math.min(ball.y, other.ball.y);
      plantedAt.copy(foot.centre.lerpVectors(ankle, ball, 0.5));
      foot.velocity.set(0, 0, 0);
      foot.height = foot.fallSpeed = stillSeconds = 0;
      foot.swinging = false;
    },
    update(other: FootTracker, seconds: number): boolean {
      const { centre, velocity } = foot;
      updateVelocity(seconds);
      const speed = lengthOf(velocity.x, velocity.z);
      const isStill = speed ** 2 + velocity.y ** 2 < SPEED.still ** 2;
      stillSeconds = isStill ? stillSeconds + seconds : 0;
      foot.fallSpeed = Math.max(-velocity.y, foot.fallSpeed * Math.exp(-RATES.fallSpeed * seconds));
      learnFloor(stillSeconds > SWING_SECONDS.settled && foot.height < other.height + HEIGHT.lifted, seconds);
      foot.height = Math.min(ankle.y - floor.ankleY, ball.y - floor.ballY);

      if (!foot.swinging) {
        // Feet that glide along together are being dragged under a head, and are not shuffling.
        if (isStill || other.velocity.lengthSq() > SPEED.sliding ** 2) plantedAt.copy(centre);
        const shuffles = speed > SPEED.sliding && centre.distanceTo(plantedAt) > SHUFFLE_METRES;
        foot.swinging = shuffles || foot.height > HEIGHT.lifted;
        swingSeconds = 0;
        peakSpeed = speed;
        return false;
      }
      swingSeconds += seconds;
      peakSpeed = Math.max(peakSpeed, speed);
      const hasSlowed = speed < Math.max(SPEED.slow, LANDING_FRACTION * peakSpeed);
      const touches = foot.height < HEIGHT.touching && hasSlowed;
      const settles = foot.height < HEIGHT.lifted && stillSeconds > SWING_SECONDS.settled;
      if (!touches && !settles) return false;
      foot.swinging = false;
      plantedAt.copy(centre);
      return swingSeconds >= SWING_SECONDS.min && stillSeconds < SWING_SECONDS.stale;
    },
  };
  return foot;
}
