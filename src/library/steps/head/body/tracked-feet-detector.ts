import { Vector3 } from 'three';
import type { Vec3 } from '../../../core/math.js';
import { createRealStep, impactIntensity, type RealStep } from '../../motion/real-step.js';
import { createFootTracker, type FootTracker } from './foot-tracker.js';
import type { TrackedFeet } from './tracked-feet.js';

/** Tells from tracked feet when they come down. */
export interface TrackedFeetDetector {
  /** False while the joints are missing or frozen. */
  readonly live: boolean;
  /** Whether a foot is on its way to a step. */
  readonly expected: boolean;
  /** The last foot to land. It changes in place. */
  readonly step: RealStep;
  /** Whether a foot has landed. */
  update(eyes: Vec3, seconds: number): boolean;
  reset(): void;
}

/** A tracker may be slower than the display, but joints that repeat for longer than this are frozen. */
const FROZEN_SECONDS = 0.15;
/** No foot moves further in a frame, so the tracking has jumped. */
const TRACKING_JUMP = { metres: 0.15, metresPerSecond: 12 };
/** A foot this low and falling this fast, when the other lands, lands with it. */
const TOGETHER = { metres: 0.08, metresPerSecond: 0.3 };

const scratch = new Vector3();

export function createTrackedFeetDetector(feet: TrackedFeet): TrackedFeetDetector {
  const left = createFootTracker(feet.left);
  const right = createFootTracker(feet.right);
  const step = createRealStep();
  /** The time since the joints last changed. */
  let unchangedSeconds = 0;
  let hasPose = false;

  const travelOf = ({ centre: middle }: FootTracker, { ankle, ball }: TrackedFeet['left']): number =>
    scratch.lerpVectors(ankle, ball, 0.5).distanceTo(middle);

  const isLanding = ({ swinging, height, fallSpeed: fall }: FootTracker): boolean =>
    swinging && height < TOGETHER.metres && fall > TOGETHER.metresPerSecond;

  function fillStep(side: RealStep['foot'], eyes: Vec3): void {
    const one = side === 'left' ? left : right;
    const other = side === 'both' ? left : one;
    const { ankle, ball } = side === 'left' ? feet.left : feet.right;
    step.foot = side;
    step.intensity = impactIntensity(Math.max(one.fallSpeed, other.fallSpeed));
    step.offset.lerpVectors(one.centre, other.centre, 0.5).sub(eyes).setY(0);
    if (scratch.subVectors(ball, ankle).setY(0).lengthSq() > 0) step.toes.copy(scratch).normalize();
  }

  const detector = {
    live: false,
    get expected(): boolean {
      return left.expected || right.expected;
    },
    step,
    update(eyes: Vec3, seconds: number): boolean {
      if (!feet.seen) {
        detector.reset();
        return false;
      }
      const metres = Math.max(travelOf(left, feet.left), travelOf(right, feet.right));
      const elapsed = unchangedSeconds + seconds;
      if (hasPose && (metres < 1e-9 || !(seconds > 0))) {
        unchangedSeconds = elapsed;
        detector.live &&= elapsed <= FROZEN_SECONDS;
        return false;
      }
      unchangedSeconds = 0;
      if (
        !hasPose ||
        elapsed > FROZEN_SECONDS ||
        metres > TRACKING_JUMP.metres + TRACKING_JUMP.metresPerSecond * elapsed
      ) {
        left.reset(feet.right);
        right.reset(feet.left);
        hasPose = true;
        detector.live = false;
        return false;
      }
      detector.live = true;
      const isLeft = left.update(right, elapsed);
      const isRight = right.update(left, elapsed);
      if (!isLeft && !isRight) return false;
      const isBoth = (isLeft || isLanding(left)) && (isRight || isLanding(right));
      fillStep(isBoth ? 'both' : isLeft ? 'left' : 'right', eyes);
      return true;
    },
    reset(): void {
      hasPose = detector.live = false;
    },
  };
  return detector;
}
