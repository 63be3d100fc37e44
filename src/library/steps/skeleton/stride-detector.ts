import { Vector3 } from 'three';
import { classifyFirstStep, isBorneOut } from './first-step.js';
import { type FootMotion, type GroundMotion, STILL_SPEED } from './ground-motion.js';
import type { SkeletonPose } from './pose.js';
import { createSwing, hasPassed, isBlurred, LONG, type Swing, travelOf, updateSwing } from './swing.js';

// Lengths are in leg lengths, and times are scaled by the pose's tempo.
/** A step that has carried the body along. */
export interface Stride {
  leg: number;
  /** The mean speed over the ground during its swing, in real time. */
  speed: number;
  /** The highest that the hips were over the soles, once the foot had passed under them. */
  hipHeight: number;
  /** Whether it is the first of a walk, and whether that began with less than a whole swing. */
  isFirst: boolean;
  isPartial: boolean;
}

export interface StrideDetector {
  /** Whether a walk is under way, heard yet or not. */
  readonly isWalking: boolean;
  /** Forgets the swing of one leg, or of all. */
  cancelSwings(leg?: number): void;
  reset(): void;
  update(): void;
}

/** A foot is down within this height of its lowest, or within this fraction of its lift. */
const DOWN = { height: 0.03, ofLift: 0.13 };
/** A swing that stops on tiptoe, short of this fraction of the way that it went back, must stay stopped for this long. */
const STUTTER = { ofBack: 0.7, maxBack: 1, seconds: 0.04 };
/** The least that makes a step in the middle of a walk. A foot that is dragged needs no lift, but a longer reach. */
const STEP = { reach: 0.08, lift: 0.015, travel: 0.08, sureTravel: 0.05, seconds: 0.07 };
/** A walk ends after this long below a fraction of its speed, or with no step. */
const PAUSE = { seconds: 0.25, ofSpeed: 0.15, longest: 2.5 };
/** A step continues the walk if the ground has moved in one direction, to this cosine, since the last. */
const SAME_DIRECTION_COSINE = 0.3;
/** Fractions of the ground's speed at which a foot has begun to go with it, and has settled on it. */
const WITH_GROUND = { turning: 0.1, settled: 0.6 };
/** A settled foot falls slower than this, and is below this fraction of its peak. */
const SETTLED = { fallSpeed: 0.1, ofPeak: 0.7 };
/** Seconds or leg lengths: more than any threshold here. */
const LONG_AGO = 9;

/** Tells when feet land: one that has swung against the ground's motion does when it is low and begins to go with it. */
export function createStrideDetector(
  pose: SkeletonPose,
  ground: GroundMotion,
  onStride: (stride: Stride) => void,
): StrideDetector {
  const { feet, direction } = ground;
  const swings = feet.map(createSwing);
  /** The last stride, heard or not, while the walk goes on. */
  const last = { leg: -1, speed: 0, seconds: LONG_AGO, starts: 0, wasHeard: false, direction: new Vector3() };
  let stillSeconds = 0;

  const isLow = (foot: FootMotion, { peak }: Swing): boolean =>
    foot.height - Math.max(0, foot.fall / 2) < Math.max(DOWN.height, DOWN.ofLift * peak);

  function hasLanded(leg: number, lastAdvance: number, seconds: number): boolean {
    const [foot, swing] = [feet[leg], swings[leg]];
    const { advance } = swing;
    // The moment at which it was low falls between such poses.
    if (pose.isCoarse) return advance < 0;
    // A clip that eases in and out stops the ground at each step.
    const pace = Math.max(ground.speed, swing.covered / swing.seconds);
    // Looks half a frame ahead, so that a slow display is as often early as late.
    if (Math.min(advance, 2 * advance - lastAdvance) > -WITH_GROUND.turning * pace) return false;
    // On a stair, or in a clip that floats, it goes with the ground without having come as low as before.
    const isSettled =
      advance < -WITH_GROUND.settled * ground.speed &&
      foot.fall < SETTLED.fallSpeed * seconds &&
      foot.lift < SETTLED.ofPeak * swing.peak;
    if (!isLow(foot, swing) && !isSettled) return false;
    // A clip that does not quite loop stutters at its seam, and toes skim the floor in mid-swing.
    const mayStutter =
      swing.reach < STUTTER.ofBack * Math.min(swing.back, STUTTER.maxBack) &&
      pose.feet[leg][0].y - foot.lowAnkle > DOWN.height;
    return !mayStutter || swing.stoppedSeconds >= STUTTER.seconds;
  }

  function isStride(swing: Swing): boolean {
    const { reach, peak, seconds, realSeconds, covered, back } = swing;
    const isBorne = isBorneOut(swing, pose, ground);
    const isWalking = detector.isWalking || isBorne;
    const passes = hasPassed(swing);
    return (
      reach > STEP.reach &&
      (peak > STEP.lift || passes || (isWalking && reach > LONG.reach)) &&
      (realSeconds > STEP.seconds || reach > LONG.reach) &&
      (back > STEP.reach || isBlurred(swing, pose)) &&
      (isWalking ? covered : travelOf(swing, pose, ground)) >
        (passes || isBorne ? STEP.sureTravel : STEP.travel) &&
      covered > STILL_SPEED * seconds
    );
  }

  function classify(leg: number): 'step' | 'start' | undefined {
    const follows = detector.isWalking && last.leg !== leg;
    if (follows && last.wasHeard) return 'step';
    return classifyFirstStep(swings[leg], leg, follows ? last.starts : 0, pose, ground);
  }

  function land(leg: number): void {
    const [foot, swing] = [feet[leg], swings[leg]];
    const strode = isStride(swing);
    const outcome = strode ? classify(leg) : undefined;
    swing.reach = 0;
    if (strode && !isLow(foot, swing) && !pose.isCoarse) {
      foot.lowAnkle = pose.feet[leg][0].y;
      foot.lowBall = pose.feet[leg][1].y;
    }
    if (!outcome) return;
    const isFirst = !detector.isWalking || !last.wasHeard;
    last.starts = detector.isWalking ? last.starts + 1 : 1;
    detector.isWalking = true;
    last.leg = leg;
    last.seconds = 0;
    last.speed = swing.covered / swing.seconds;
    last.wasHeard = outcome === 'step';
    last.direction.copy(direction);
    if (outcome !== 'step') return;
    swing.back = 0;
    const isPartial = isFirst && swing.startLead > -LONG.lead;
    onStride({
      leg,
      // A walk that fades in is at its full speed only by the end of its first swing.
      speed: Math.max(swing.covered / swing.realSeconds, isPartial ? ground.speed * pose.tempo : 0),
      hipHeight: swing.hipHeight,
      isFirst,
      isPartial,
    });
  }

  const detector = {
    isWalking: false,
    cancelSwings(leg?: number): void {
      for (const swing of leg === undefined ? swings : [swings[leg]]) swing.reach = 0;
    },
    reset(): void {
      detector.cancelSwings();
      for (const swing of swings) swing.back = LONG_AGO;
      detector.isWalking = false;
    },
    update(): void {
      const seconds = pose.seconds * pose.tempo;
      const isStill = ground.speed < Math.max(STILL_SPEED, PAUSE.ofSpeed * last.speed);
      stillSeconds = isStill ? stillSeconds + seconds : 0;
      last.seconds += seconds;
      const hasTurned = direction.dot(last.direction) < SAME_DIRECTION_COSINE;
      if (stillSeconds > PAUSE.seconds || last.seconds > PAUSE.longest || hasTurned)
        detector.isWalking = false;
      for (let leg = 0; leg < feet.length; leg++) {
        const swing = swings[leg];
        const lastAdvance = swing.advance;
        updateSwing(swing, leg, pose, ground);
        if (swing.reach > 0 && hasLanded(leg, lastAdvance, seconds)) land(leg);
      }
    },
  };
  return detector;
}
