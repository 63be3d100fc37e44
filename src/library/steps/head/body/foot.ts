import { Vector3 } from 'three';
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
  /** Whether it has landed. The time is a field, because a fraction passed to a function is allocated. */
  update(other: Foot, frame: { seconds: number }): boolean;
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
  // Not named as the joints are: objects of one shape share a layout, in which numbers would be boxed.
  const floor = { ankleY: 0, ballY: 0 };
  const plantedAt = new Vector3();
  const now = { swung: 0, still: 0, fastest: 0, speed: 0 };

  function learnFloor(bearsWeight: boolean, { seconds }: { seconds: number }): void {
    const up = bearsWeight ? RATES.floorUp : 0;
    floor.ankleY +=
      (floor.ankleY - ankle.y) * Math.expm1(-(ankle.y < floor.ankleY ? RATES.floorDown : up) * seconds);
    floor.ballY +=
      (floor.ballY - ball.y) * Math.expm1(-(ball.y < floor.ballY ? RATES.floorDown : up) * seconds);
  }

  /** Written out, since three's methods would allocate each fraction that they take or give. */
  function follow({ seconds }: { seconds: number }): void {
    const { middle, velocity } = foot;
    const share = 1 - Math.exp(-RATES.velocity * seconds);
    moved.lerpVectors(ankle, ball, 0.5).sub(middle);
    middle.add(moved);
    velocity.x += (moved.x / seconds - velocity.x) * share;
    velocity.y += (moved.y / seconds - velocity.y) * share;
    velocity.z += (moved.z / seconds - velocity.z) * share;
    now.speed = Math.sqrt(velocity.x ** 2 + velocity.z ** 2);
  }

  const foot = {
    middle: new Vector3(),
    velocity: new Vector3(),
    height: 0,
    fall: 0,
    swinging: false,
    // No getter, which would make this a dictionary that allocates each fraction written to it.
    expected: false,
    reset(other: FootJoints): void {
      floor.ankleY = Math.min(ankle.y, other.ankle.y);
      floor.ballY = Math.min(ball.y, other.ball.y);
      plantedAt.copy(foot.middle.lerpVectors(ankle, ball, 0.5));
      foot.velocity.set(0, 0, 0);
      foot.height = foot.fall = now.still = 0;
      foot.swinging = foot.expected = false;
    },
    update(other: Foot, frame: { seconds: number }): boolean {
      const { seconds } = frame;
      const { middle, velocity } = foot;
      follow(frame);
      const { speed } = now;
      const isStill = speed ** 2 + velocity.y ** 2 < SPEED.still ** 2;
      now.still = isStill ? now.still + seconds : 0;
      foot.fall = Math.max(-velocity.y, foot.fall * Math.exp(-RATES.fall * seconds));
      learnFloor(now.still > SWING_SECONDS.settled && foot.height < other.height + HEIGHT.lifted, frame);
      foot.height = Math.min(ankle.y - floor.ankleY, ball.y - floor.ballY);

      if (!foot.swinging) {
        // Feet that glide along together are being dragged under a head, and are not shuffling.
        const { x, y, z } = other.velocity;
        if (isStill || x * x + y * y + z * z > SPEED.sliding ** 2) plantedAt.copy(middle);
        const shuffles = speed > SPEED.sliding && middle.distanceTo(plantedAt) > SHUFFLE_METRES;
        foot.swinging = foot.expected = shuffles || foot.height > HEIGHT.lifted;
        now.swung = 0;
        now.fastest = speed;
        return false;
      }
      now.swung += seconds;
      foot.expected = now.swung < SWING_SECONDS.most;
      now.fastest = Math.max(now.fastest, speed);
      const hasSlowed = speed < Math.max(SPEED.slow, LANDING_SHARE * now.fastest);
      const touches = foot.height < HEIGHT.touching && hasSlowed;
      const settles = foot.height < HEIGHT.lifted && now.still > SWING_SECONDS.settled;
      if (!touches && !settles) return false;
      foot.swinging = foot.expected = false;
      plantedAt.copy(middle);
      return now.swung >= SWING_SECONDS.least && now.still < SWING_SECONDS.stale;
    },
  };
  return foot;
}
