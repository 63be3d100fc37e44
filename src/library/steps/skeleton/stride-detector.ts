import { Vector3 } from 'three';
import { type FootMotion, type GroundMotion, STILL_SPEED } from './ground-motion.js';
import type { SkeletonPose } from './pose.js';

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
const DOWN = { height: 0.025, ofLift: 0.13 };
/** A swing that stops on tiptoe, short of this fraction of the way that it went back, must stay stopped for this long. */
const STUTTER = { ofBack: 0.7, maxBack: 1, seconds: 0.04 };
/** The least that makes a step in the middle of a walk. A foot that is dragged needs no lift, but a longer reach. */
const STEP = { reach: 0.08, lift: 0.015, drag: 0.5, travel: 0.08, seconds: 0.07 };
/** A walk ends after this long below a fraction of its speed, or with no step. */
const PAUSE = { seconds: 0.25, ofSpeed: 0.15, longest: 2.5 };
/** What a step from rest must show, to be told from a lunge or a change of stance. */
const FIRST = {
  reach: 0.2,
  treadmill: 0.2,
  travel: 0.25,
  short: 0.12,
  turnCosine: 0.7,
  lean: 0.15,
  lead: 0.1,
  seconds: 0.22,
  ofReach: 0.2,
  lift: 0.05,
  runLift: 0.1,
  lunge: 0.8,
};
/** A foot that goes from this far behind the other to as far ahead strides, however the hips turn. A kick lifts more. */
const PASS = { lead: 0.3, travel: 0.05, maxLift: 0.25 };
/** A step continues the walk if the ground has moved in one direction, to this cosine, since the last. */
const SAME_DIRECTION_COSINE = 0.3;
/** Fractions of the ground's speed at which a foot has begun to go with it, and has settled on it. */
const WITH_GROUND = { turning: 0.1, settled: 0.6 };
/** A settled foot falls slower than this, and is below this fraction of its peak. */
const SETTLED = { fallSpeed: 0.1, ofPeak: 0.7 };
/** The model's own travel bears a stride out if it is along it, to this cosine, at this fraction of its speed. */
const TRAVEL = { cosine: 0.7, ofSpeed: 0.5 };
/** Seconds or leg lengths: more than any threshold here. */
const LONG_AGO = 9;

const createSwing = () => ({
  /** The foot's speed in the direction of travel. */
  advance: 0,
  stoppedSeconds: 0,
  /** How far it has gone that way. 0 if it is not swinging. */
  reach: 0,
  peak: 0,
  seconds: 0,
  realSeconds: 0,
  covered: 0,
  hipHeight: 0,
  startLead: 0,
  travel: new Vector3(),
  rootMotion: new Vector3(),
  startFacing: new Vector3(),
  /** How far it has gone back since it landed. */
  back: 0,
});

type Swing = ReturnType<typeof createSwing>;

interface EndedSwing {
  /** How far the foot is ahead of the other, and whether it came from as far behind. */
  lead: number;
  passes: boolean;
  /** Few poses show a long swing, but not where it ended, nor which foot was the lower. */
  isBlurred: boolean;
  /** How far the body went meanwhile. */
  travel: number;
}

/** Tells when feet land: one that has swung against the ground's motion does when it is low and begins to go with it. */
export function createStrideDetector(
  pose: SkeletonPose,
  ground: GroundMotion,
  onStride: (stride: Stride) => void,
): StrideDetector {
  const { feet, direction } = ground;
  const swings = feet.map(createSwing);
  const isBiped = feet.length === 2;
  // One or two legs of many may only fidget.
  const startsNeeded = feet.length > 4 ? 2 : 1;
  /** The last stride, heard or not, while the walk goes on. */
  const last = { leg: -1, speed: 0, seconds: LONG_AGO, starts: 0, wasHeard: false, direction: new Vector3() };
  let stillSeconds = 0;

  /** How far a foot is ahead of the other. */
  const leadOf = (leg: number): number =>
    isBiped ? feet[leg].offset.dot(direction) - feet[1 - leg].offset.dot(direction) : LONG_AGO;

  function follow(leg: number, seconds: number): void {
    const [foot, swing] = [feet[leg], swings[leg]];
    const { advance } = swing;
    swing.stoppedSeconds = advance < 0 ? swing.stoppedSeconds + seconds : 0;
    if (advance < 0) swing.back -= advance * seconds;
    else {
      if (swing.reach === 0) {
        swing.peak = swing.seconds = swing.realSeconds = swing.covered = swing.hipHeight = 0;
        swing.travel.copy(swing.rootMotion.set(0, 0, 0));
        swing.startFacing.copy(pose.facing);
        swing.startLead = leadOf(leg);
      }
      swing.reach += advance * seconds;
    }
    if (swing.reach === 0) return;
    swing.seconds += seconds;
    swing.realSeconds += pose.seconds;
    swing.peak = Math.max(swing.peak, foot.lift);
    swing.covered += ground.speed * seconds;
    swing.travel.addScaledVector(ground.drift, seconds);
    swing.rootMotion.add(ground.rootMove);
    const hipHeight = pose.hips.y - pose.lowest;
    swing.hipHeight = leadOf(leg) < 0 ? hipHeight : Math.max(swing.hipHeight, hipHeight);
  }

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

  function isBorneOut({ covered, realSeconds }: Swing): boolean {
    const speed = pose.travel.dot(direction);
    return speed > TRAVEL.cosine * pose.travel.length() && speed > (TRAVEL.ofSpeed * covered) / realSeconds;
  }

  function measure(leg: number): EndedSwing {
    const swing = swings[leg];
    const lead = leadOf(leg);
    const isLong = swing.reach > STEP.drag;
    const isBlurred = pose.isCoarse && isLong;
    return {
      lead,
      isBlurred,
      passes: isLong && isBiped && lead > PASS.lead && swing.startLead < -PASS.lead,
      travel: isBlurred ? swing.covered : swing.travel.dot(direction),
    };
  }

  function isStride(
    { reach, peak, seconds, realSeconds, covered, back }: Swing,
    { passes, travel }: EndedSwing,
  ): boolean {
    const { isWalking } = detector;
    return (
      reach > STEP.reach &&
      (peak > STEP.lift || passes || (isWalking && reach > STEP.drag)) &&
      realSeconds > STEP.seconds &&
      back > STEP.reach &&
      (isWalking ? covered : travel) > (passes ? PASS.travel : STEP.travel) &&
      covered > STILL_SPEED * seconds
    );
  }

  /** Whether a stride is a step, may prove to have been the first of a walk, or is neither. */
  function classify(
    leg: number,
    { lead, passes, isBlurred, travel }: EndedSwing,
  ): 'step' | 'start' | undefined {
    const swing = swings[leg];
    const { reach, peak, seconds, covered } = swing;
    const follows = detector.isWalking && last.leg !== leg;
    if ((follows && last.wasHeard) || (reach > FIRST.reach && isBorneOut(swing))) return 'step';

    const rootMotion = swing.rootMotion.dot(direction);
    const isOnTreadmill = travel - rootMotion > FIRST.treadmill;
    // A lunge is as quick as a run, but keeps its other foot down.
    const isRun = isBiped && feet[1 - leg].lift > FIRST.runLift;
    const isUnhurried = seconds > FIRST.seconds;
    const isLunge = isBiped && !isRun && !isUnhurried && reach > FIRST.lunge;
    const turns = pose.facing.dot(swing.startFacing) < FIRST.turnCosine;
    // A fighter who shifts stance leans away, or turns, or sets one foot down short of the other. A kick goes nowhere.
    if (rootMotion < -FIRST.lean || covered < FIRST.ofReach * reach) return undefined;
    if (passes && (!turns || isOnTreadmill || follows || isRun || (peak < PASS.maxLift && isUnhurried)))
      return 'step';
    if (travel < FIRST.short || (turns && !isOnTreadmill && !passes)) return undefined;
    // Steps too short to start a walk alone do so when a second foot goes the same way.
    if (follows) return last.starts >= startsNeeded ? 'step' : 'start';
    if (lead < (turns ? 2 * PASS.lead : FIRST.lead)) return isBlurred ? 'start' : undefined;
    const isSure =
      reach > FIRST.reach &&
      (isOnTreadmill || (travel > FIRST.travel && peak > FIRST.lift && !isLunge && !turns));
    return isSure && startsNeeded === 1 ? 'step' : 'start';
  }

  function land(leg: number): void {
    const [foot, swing] = [feet[leg], swings[leg]];
    const ended = measure(leg);
    const strode = isStride(swing, ended);
    const outcome = strode ? classify(leg, ended) : undefined;
    swing.reach = 0;
    if (strode && !isLow(foot, swing) && !pose.isCoarse) {
      foot.lowAnkle = pose.feet[leg][0].y;
      foot.lowBall = pose.feet[leg][1].y;
    }
    if (!outcome) return;
    const isFirst = !detector.isWalking || !last.wasHeard;
    last.starts = detector.isWalking ? last.starts + 1 : 1;
    last.leg = leg;
    last.seconds = 0;
    last.speed = swing.covered / swing.seconds;
    last.wasHeard = outcome === 'step';
    last.direction.copy(direction);
    if (outcome !== 'step') return;
    swing.back = 0;
    const isPartial = isFirst && swing.startLead > -PASS.lead;
    onStride({
      leg,
      speed: swing.covered / swing.realSeconds,
      hipHeight: swing.hipHeight,
      isFirst,
      isPartial,
    });
  }

  const detector = {
    get isWalking() {
      return last.leg >= 0;
    },
    cancelSwings(leg?: number): void {
      for (const swing of leg === undefined ? swings : [swings[leg]]) swing.reach = 0;
    },
    reset(): void {
      detector.cancelSwings();
      for (const swing of swings) swing.back = LONG_AGO;
      last.leg = -1;
    },
    update(): void {
      const seconds = pose.seconds * pose.tempo;
      const isStill = ground.speed < Math.max(STILL_SPEED, PAUSE.ofSpeed * last.speed);
      stillSeconds = isStill ? stillSeconds + seconds : 0;
      last.seconds += seconds;
      const hasTurned = direction.dot(last.direction) < SAME_DIRECTION_COSINE;
      if (stillSeconds > PAUSE.seconds || last.seconds > PAUSE.longest || hasTurned) last.leg = -1;
      for (let leg = 0; leg < feet.length; leg++) {
        const swing = swings[leg];
        const lastAdvance = swing.advance;
        swing.advance = feet[leg].velocity.dot(direction);
        follow(leg, seconds);
        if (swing.reach > 0 && hasLanded(leg, lastAdvance, seconds)) land(leg);
      }
    },
  };
  return detector;
}
