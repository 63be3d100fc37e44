import { Vector3 } from 'three';
import type { GroundMotion } from './ground-motion.js';
import type { SkeletonPose } from './pose.js';

// Lengths are in leg lengths, and times are scaled by the pose's tempo.
/** A swing of this reach is long. One that goes from `lead` behind the other foot to as far ahead passes it. */
export const LONG = { reach: 0.5, lead: 0.3 };

/** One foot's travel against the ground's motion. */
export interface Swing {
  /** The foot's speed in the direction of travel. */
  advance: number;
  stoppedSeconds: number;
  /** How far it has gone that way. 0 if it is not swinging. */
  reach: number;
  /** How far it has gone back since it landed. */
  back: number;
  /** Its highest lift. */
  peak: number;
  seconds: number;
  realSeconds: number;
  /** How far the body has gone meanwhile: by the feet that go back, by all the feet, and by the clip's root motion. */
  covered: number;
  travel: Vector3;
  rootMotion: Vector3;
  /** The highest that the hips were over the soles, once it had passed the other foot. */
  hipHeight: number;
  /** How far it is ahead of the other foot, and was at its start. Infinite where there are more than two. */
  lead: number;
  startLead: number;
  startFacing: Vector3;
  startSpine: Vector3;
}

export const createSwing = (): Swing => ({
  advance: 0,
  stoppedSeconds: 0,
  reach: 0,
  back: 0,
  peak: 0,
  seconds: 0,
  realSeconds: 0,
  covered: 0,
  travel: new Vector3(),
  rootMotion: new Vector3(),
  hipHeight: 0,
  lead: 0,
  startLead: 0,
  startFacing: new Vector3(),
  startSpine: new Vector3(),
});

export function updateSwing(swing: Swing, leg: number, pose: SkeletonPose, ground: GroundMotion): void {
  const { feet, direction } = ground;
  const foot = feet[leg];
  const seconds = pose.seconds * pose.tempo;
  const advance = foot.velocity.dot(direction);
  swing.advance = advance;
  swing.lead = feet.length > 2 ? Infinity : foot.offset.dot(direction) - feet[1 - leg].offset.dot(direction);
  swing.stoppedSeconds = advance < 0 ? swing.stoppedSeconds + seconds : 0;
  if (advance < 0) swing.back -= advance * seconds;
  else {
    if (swing.reach === 0) {
      swing.peak = swing.seconds = swing.realSeconds = swing.covered = swing.hipHeight = 0;
      swing.travel.copy(swing.rootMotion.set(0, 0, 0));
      swing.startFacing.copy(pose.facing);
      swing.startSpine.copy(pose.spine);
      swing.startLead = swing.lead;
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
  swing.hipHeight = swing.lead < 0 ? hipHeight : Math.max(swing.hipHeight, hipHeight);
}

export const hasPassed = ({ reach, lead, startLead }: Swing): boolean =>
  reach > LONG.reach && lead > LONG.lead && startLead < -LONG.lead;

/** Few poses show a long swing, but not where it ended, nor which foot was the lower. */
export const isBlurred = (swing: Swing, pose: SkeletonPose): boolean =>
  pose.isCoarse && swing.reach > LONG.reach;

/** How far the body has gone during it, where shuffling to and fro cancels. */
export const travelOf = (swing: Swing, pose: SkeletonPose, { direction }: GroundMotion): number =>
  isBlurred(swing, pose) ? swing.covered : swing.travel.dot(direction);
