import { Vector3 } from 'three';
import type { Vec3 } from '../../../core/math.js';
import { createRealStep, intensityOf, type RealStep } from '../../motion/real-step.js';
import { createFoot, type Foot } from './foot.js';
import type { TrackedFeet } from './tracked-feet.js';

/** Tells from tracked feet when they come down. */
export interface FootContacts {
  /** False while the joints are missing or frozen. */
  readonly live: boolean;
  /** Whether a foot is on its way to a step. */
  readonly expected: boolean;
  /** The last foot to land. It changes in place. */
  readonly step: RealStep;
  /** Whether a foot has landed. */
  update(eyes: Vec3, seconds: number): boolean;
  forget(): void;
}

/** A tracker may be slower than the display, but joints that repeat for longer than this are frozen. */
const FROZEN_SECONDS = 0.15;
/** No foot moves further in a frame, so it is the tracking that has leapt. */
const LEAP = { metres: 0.15, metresPerSecond: 12 };
/** A foot this low and falling this fast, when the other lands, lands with it. */
const TOGETHER = { metres: 0.08, metresPerSecond: 0.3 };

const scratch = new Vector3();

export function createFootContacts(feet: TrackedFeet): FootContacts {
  const [left, right] = [createFoot(feet.left), createFoot(feet.right)];
  const step = createRealStep();
  const now = { unchanged: 0 };
  /** The time since the joints last changed. */
  const frame = { seconds: 0 };
  let isKnown = false;

  const travelOf = ({ middle }: Foot, { ankle, ball }: TrackedFeet['left']): number =>
    scratch.lerpVectors(ankle, ball, 0.5).distanceTo(middle);

  const isLanding = ({ swinging, height, fall }: Foot): boolean =>
    swinging && height < TOGETHER.metres && fall > TOGETHER.metresPerSecond;

  function describe(side: RealStep['foot'], eyes: Vec3): void {
    const one = side === 'left' ? left : right;
    const other = side === 'both' ? left : one;
    const { ankle, ball } = side === 'left' ? feet.left : feet.right;
    step.foot = side;
    step.intensity = intensityOf(Math.max(one.fall, other.fall));
    step.offset.lerpVectors(one.middle, other.middle, 0.5).sub(eyes).setY(0);
    if (scratch.subVectors(ball, ankle).setY(0).lengthSq() > 0) step.toes.copy(scratch).normalize();
  }

  const contacts = {
    live: false,
    get expected(): boolean {
      return left.expected || right.expected;
    },
    step,
    update(eyes: Vec3, seconds: number): boolean {
      if (!feet.seen) {
        contacts.forget();
        return false;
      }
      const metres = Math.max(travelOf(left, feet.left), travelOf(right, feet.right));
      const elapsed = now.unchanged + seconds;
      if (isKnown && (metres < 1e-9 || !(seconds > 0))) {
        now.unchanged = elapsed;
        contacts.live &&= elapsed <= FROZEN_SECONDS;
        return false;
      }
      now.unchanged = 0;
      if (!isKnown || elapsed > FROZEN_SECONDS || metres > LEAP.metres + LEAP.metresPerSecond * elapsed) {
        left.reset(feet.right);
        right.reset(feet.left);
        isKnown = true;
        contacts.live = false;
        return false;
      }
      contacts.live = true;
      frame.seconds = elapsed;
      const isLeft = left.update(right, frame);
      const isRight = right.update(left, frame);
      if (!isLeft && !isRight) return false;
      const isBoth = (isLeft || isLanding(left)) && (isRight || isLanding(right));
      describe(isBoth ? 'both' : isLeft ? 'left' : 'right', eyes);
      return true;
    },
    forget(): void {
      isKnown = contacts.live = false;
    },
  };
  return contacts;
}
