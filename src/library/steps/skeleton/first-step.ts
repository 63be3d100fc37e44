// A fighter's feet swing too. What sets a walk apart at its very first step is that the body goes on with the foot.
// Lengths are in leg lengths, and times are scaled by the pose's tempo.
import type { GroundMotion } from './ground-motion.js';
import { MIN_HIP_HEIGHT, type SkeletonPose } from './pose.js';
import { hasPassed, isBlurred, type Swing, travelOf } from './swing.js';

/** The body's travel during a swing: the least that counts, enough on a treadmill, and enough by root motion. */
const TRAVEL = { least: 0.12, treadmill: 0.2, rootMotion: 0.25 };
/** The model's own travel bears a stride out if it is along it, to this cosine, at about its speed. */
const BORNE_OUT = { cosine: 0.7, minRatio: 0.5, maxRatio: 2 };
/** A step that starts a walk alone reaches and lifts this much, and ends so far ahead: more if the hips turned. */
const STEP = { reach: 0.2, lift: 0.05, lead: 0.1, turnedLead: 0.6 };
/** A change of stance turns the hips past this cosine, or leans this far away from the foot. */
const STANCE = { turnCosine: 0.7, lean: 0.15 };
/** A trunk that tips further during one swing is falling over. */
const TOPPLING_COSINE = 0.75;
/** A kick lifts this high, or carries the body less than this fraction of its reach. */
const KICK = { lift: 0.25, ofReach: 0.2 };
/** A lunge is this quick and long. So is a run, but that lifts the other foot. */
const LUNGE = { seconds: 0.22, reach: 0.8, otherLift: 0.1 };

export function isBorneOut(swing: Swing, { travel }: SkeletonPose, { direction }: GroundMotion): boolean {
  const speed = travel.dot(direction);
  const ratio = (speed * swing.realSeconds) / swing.covered;
  // Feet may slide, but a short shuffle on something that is carried along is no walk.
  const most = swing.reach > STEP.reach && swing.peak > STEP.lift ? Infinity : BORNE_OUT.maxRatio;
  return speed > BORNE_OUT.cosine * travel.length() && ratio > BORNE_OUT.minRatio && ratio < most;
}

/**
 * Whether a stride from rest is a step, may prove to have been the start of a walk, or is neither.
 *
 * @param starts how many such starts other feet have just made the same way
 */
export function classifyFirstStep(
  swing: Swing,
  leg: number,
  starts: number,
  pose: SkeletonPose,
  ground: GroundMotion,
): 'step' | 'start' | undefined {
  const { reach, peak, seconds, covered, lead } = swing;
  const { feet, direction } = ground;
  if (pose.hips.y - pose.lowest < MIN_HIP_HEIGHT) return undefined;
  if (isBorneOut(swing, pose, ground)) return 'step';
  if (pose.spine.dot(swing.startSpine) < TOPPLING_COSINE && !hasPassed(swing)) return undefined;
  const rootMotion = swing.rootMotion.dot(direction);
  if (rootMotion < -STANCE.lean || covered < KICK.ofReach * reach) return undefined;

  const travel = travelOf(swing, pose, ground);
  const isOnTreadmill = travel - rootMotion > TRAVEL.treadmill;
  const turns = pose.facing.dot(swing.startFacing) < STANCE.turnCosine;
  const isRun = feet.length === 2 && feet[1 - leg].lift > LUNGE.otherLift;
  const isQuick = feet.length === 2 && !isRun && seconds < LUNGE.seconds;
  const passes = hasPassed(swing);
  if (passes && (!turns || isOnTreadmill || starts > 0 || isRun || (peak < KICK.lift && !isQuick)))
    return 'step';
  if (travel < TRAVEL.least || (turns && !isOnTreadmill && !passes)) return undefined;

  // One or two legs of many may only fidget.
  const isMany = feet.length > 4;
  if (starts > 0) return isMany && starts === 1 ? 'start' : 'step';
  if (lead < (turns ? STEP.turnedLead : STEP.lead)) return isBlurred(swing, pose) ? 'start' : undefined;
  const isLunge = isQuick && reach > LUNGE.reach;
  const carriesBody = isOnTreadmill || (travel > TRAVEL.rootMotion && peak > STEP.lift && !isLunge && !turns);
  return carriesBody && reach > STEP.reach && !isMany ? 'step' : 'start';
}
