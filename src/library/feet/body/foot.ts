import { Vector3 } from 'three';
import { damp } from '../../core/math.js';
import type { FootJoints } from './tracked-feet.js';

/** Follows one tracked foot through its swings. */
export interface Foot {
  /** The middle of the foot, as last seen. */
  readonly middle: Vector3;
  /** Smoothed, in metres a second. */
  readonly velocity: Vector3;
  /** Metres that its lower end is over where that rests. */
  readonly height: number;
  /** Metres a second that it has just been falling at. */
  readonly fall: number;
  readonly swinging: boolean;
  /** Whether it left the floor so lately that it may be about to land. */
  readonly expected: boolean;
  /** Starts again, taking the lower of the two feet to be on the floor. */
  reset(other: FootJoints): void;
  /** Whether it has landed. */
  update(other: Foot, seconds: number): boolean;
}

/** Metres over the floor. They differ so that a tracker's jitter is no step. */
const HEIGHT = { lifted: 0.035, touching: 0.018 };
/** Metres a second. */
const SPEED = { still: 0.2, slow: 0.35, sliding: 0.5 };
/** A foot that never clears the floor has stepped if it goes this far. */
const SHUFFLE_METRES = 0.12;
/** A foot skims the floor in mid-swing at its fastest, and lands below this share of that. */
const LANDING_SHARE = 0.4;
/** A swing lasts from `least` to `most`. One that has been still for `settled` near the floor is over, and after `stale` makes no sound. */
const SWING_SECONDS = { least: 0.1, most: 0.6, settled: 0.08, stale: 0.25 };
/** Per second. */
const RATES = { velocity: 40, fall: 6, floorDown: 8, floorUp: 2 };

const moved = new Vector3();

export function createFoot(joints: FootJoints): Foot {
  const { ankle, ball } = joints;
  /** The heights at which the joints rest, which depend on the person, the shoe and the tracker. */
  const floor = { ankle: 0, ball: 0 };
  const plantedAt = new Vector3();
  const now = { swung: 0, still: 0, fastest: 0 };

  function learnFloor(bearsWeight: boolean, seconds: number): void {
    const up = bearsWeight ? RATES.floorUp : 0;
    floor.ankle = damp(floor.ankle, ankle.y, ankle.y < floor.ankle ? RATES.floorDown : up, seconds);
    floor.ball = damp(floor.ball, ball.y, ball.y < floor.ball ? RATES.floorDown : up, seconds);
  }

  const foot = {
    middle: new Vector3(),
    velocity: new Vector3(),
    height: 0,
    fall: 0,
    swinging: false,
    get expected(): boolean {
      return foot.swinging && now.swung < SWING_SECONDS.most;
    },
    reset(other: FootJoints): void {
      floor.ankle = Math.min(ankle.y, other.ankle.y);
      floor.ball = Math.min(ball.y, other.ball.y);
      plantedAt.copy(foot.middle.lerpVectors(ankle, ball, 0.5));
      foot.velocity.set(0, 0, 0);
      foot.height = foot.fall = now.still = 0;
      foot.swinging = false;
    },
    update(other: Foot, seconds: number): boolean {
      const { middle, velocity } = foot;
      middle.add(moved.lerpVectors(ankle, ball, 0.5).sub(middle));
      velocity.lerp(moved.divideScalar(seconds), damp(0, 1, RATES.velocity, seconds));
      const speed = moved.copy(velocity).setY(0).length();
      const isStill = velocity.length() < SPEED.still;
      now.still = isStill ? now.still + seconds : 0;
      foot.fall = Math.max(-velocity.y, damp(foot.fall, 0, RATES.fall, seconds));
      learnFloor(now.still > SWING_SECONDS.settled && foot.height < other.height + HEIGHT.lifted, seconds);
      foot.height = Math.min(ankle.y - floor.ankle, ball.y - floor.ball);

      if (!foot.swinging) {
        // Feet that glide along together are being dragged under a head, and are not shuffling.
        if (isStill || other.velocity.length() > SPEED.sliding) plantedAt.copy(middle);
        const shuffles = speed > SPEED.sliding && middle.distanceTo(plantedAt) > SHUFFLE_METRES;
        foot.swinging = shuffles || foot.height > HEIGHT.lifted;
        now.swung = 0;
        now.fastest = speed;
        return false;
      }
      now.swung += seconds;
      now.fastest = Math.max(now.fastest, speed);
      const hasSlowed = speed < Math.max(SPEED.slow, LANDING_SHARE * now.fastest);
      const touches = foot.height < HEIGHT.touching && hasSlowed;
      const settles = foot.height < HEIGHT.lifted && now.still > SWING_SECONDS.settled;
      if (!touches && !settles) return false;
      foot.swinging = false;
      plantedAt.copy(middle);
      return now.swung >= SWING_SECONDS.least && now.still < SWING_SECONDS.stale;
    },
  };
  return foot;
}
