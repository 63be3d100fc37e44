import { Vector3 } from 'three';
import type { SkeletonPose } from './pose.js';

// Lengths are in leg lengths, and speeds in leg lengths a second.
/** A foot is down within this height of its lowest, or within this fraction of its lift. */
const DOWN = { height: 0.03, ofLift: 0.13 };
/** How fast a foot's lowest height drifts upwards, since each clip has a floor of its own. */
const FLOOR_DRIFT = 0.01;
const MEMORY_SECONDS = 0.1;
/** A foot that strays this far from its path in one frame, beyond what it could by accelerating, shows a cut between clips. */
const CUT = { reach: 0.08, acceleration: 500 };
/** A swing that stops on tiptoe, short of this fraction of the way that it went back, must stay stopped for this long. */
const STUTTER = { ofBack: 0.7, maxBack: 1, seconds: 0.04 };
/** The least that makes a step in the middle of a walk. */
const STEP = {
  reach: 0.08,
  lift: 0.015,
  travel: 0.08,
  speed: 0.12,
  seconds: 0.07,
  gap: 0.09,
  pause: 0.25,
  longest: 2.5,
};
/** What a step from rest must show, to be told from a lunge or a change of stance. */
const FIRST = {
  reach: 0.2,
  treadmill: 0.2,
  travel: 0.25,
  short: 0.12,
  turnCosine: 0.7,
  lean: 0.15,
  lead: 0.1,
};
/** A step continues the walk if the ground has moved in one direction, to this cosine, since the last. */
const SAME_DIRECTION_COSINE = 0.3;
/** Per second: how fast the direction of travel is forgotten at rest, and the most that speed adds. */
const DECAY = { base: 1.5, maxExtra: 3 };
/** A foot's weight in the ground's motion: its gain going back, and what keeps a low or slow foot's finite. */
const FOOT_WEIGHT = { backward: 1.3, liftOffset: 0.02, speedOffset: 0.5 };
/** Hips that move further in a frame have snapped back, as root motion does where its clip loops. */
const LOOP_SNAP = { length: 0.3, speed: 10 };
/** Fractions of the ground's speed at which a foot has begun to go with it, and has settled on it. */
const WITH_GROUND = { turning: 0.1, settled: 0.6 };
/** A settled foot falls slower than this, and is below this fraction of its peak. */
const SETTLED = { fallSpeed: 0.1, ofPeak: 0.7 };
/** Seconds or leg lengths: more than any threshold here. */
const LONG_AGO = 9;

/**
 * Tells when feet land. The lowest feet show how the ground moves under the hips, with root motion or without.
 * A foot that has swung against that motion lands when it is low and begins to go with it.
 */
export function createStrideDetector(pose: SkeletonPose, onStep: (leg: number) => void) {
  const feet = pose.feet.map(() => ({
    /** From the hips to the ankle. */
    offset: new Vector3(),
    velocity: new Vector3(),
    /** As it was read, even across a cut. */
    rawVelocity: new Vector3(),
    lowAnkle: 0,
    lowBall: 0,
    height: 0,
    fall: 0,
    lift: 0,
    /** Its speed in the direction of travel. */
    advance: 0,
    stoppedSeconds: 0,
    // Of the swing that is under way.
    reach: 0,
    peak: 0,
    swingSeconds: 0,
    covered: 0,
    travel: new Vector3(),
    rootMotion: new Vector3(),
    startFacing: new Vector3(),
    /** How far it has gone back, and for how long, since it landed. */
    back: 0,
    sinceLanding: 0,
  }));
  const sum = new Vector3();
  /** Weighted by `allWeight`. Feet that only shuffle to and fro cancel in it. */
  const drift = new Vector3();
  /** The direction in which the hips go over the ground. */
  const direction = new Vector3();
  const lastDirection = new Vector3();
  const lastHips = new Vector3();
  const moved = new Vector3();
  const offset = new Vector3();
  const state = {
    weight: 0,
    weighted: 0,
    allWeight: 0,
    stillSeconds: 0,
    /** The hips' speed over the ground, now. */
    groundSpeed: 0,
    /** Its mean over the last step. */
    speed: 0,
    /** Seconds between one foot's last two steps. */
    cycleSeconds: Infinity,
    /** How fast the first two feet pass each other. */
    scissorSpeed: 0,
    /** The foot that last made a stride, heard or not, while the walk goes on. */
    lastFoot: -1,
    /** Forgets swings that are under way. */
    cancelSwings(): void {
      for (const foot of feet) foot.reach = 0;
    },
    reset(): void {
      feet.forEach((foot, i) => {
        foot.offset.subVectors(pose.feet[i][0], pose.hips).setY(0);
        foot.lowAnkle = foot.lowBall = pose.floor;
        foot.back = foot.sinceLanding = LONG_AGO;
        foot.reach = 0;
      });
      lastHips.copy(pose.hips);
      drift.copy(sum.set(0, 0, 0));
      state.weight = state.allWeight = state.weighted = state.groundSpeed = 0;
      state.lastFoot = -1;
    },
    update(): void {
      const { seconds, hips, facing } = pose;
      const decay = Math.exp(-seconds / MEMORY_SECONDS);
      // The direction is remembered for about a step, since a foot about to land is low and still going forward.
      sum.multiplyScalar(Math.exp(-seconds * (DECAY.base + Math.min(state.groundSpeed, DECAY.maxExtra))));
      state.weight *= decay;
      state.weighted *= decay;
      state.allWeight *= decay;
      drift.multiplyScalar(decay);
      for (let i = 0; i < feet.length; i++) {
        const foot = feet[i];
        const ankle = pose.feet[i][0];
        const ball = pose.feet[i][1];
        offset.subVectors(ankle, hips).setY(0);
        moved.subVectors(offset, foot.offset).divideScalar(seconds);
        foot.offset.copy(offset);
        // A cut from one clip to another is no motion. It lasts one frame, and a cartoon's snap lasts more.
        const strayed = Math.min(moved.distanceTo(foot.velocity), moved.distanceTo(foot.rawVelocity));
        if (strayed * seconds < CUT.reach + CUT.acceleration * seconds ** 2) foot.velocity.copy(moved);
        else foot.velocity.set(0, 0, 0);
        foot.rawVelocity.copy(moved);
        foot.lowAnkle = Math.min(foot.lowAnkle + FLOOR_DRIFT * seconds, ankle.y);
        foot.lowBall = Math.min(foot.lowBall + FLOOR_DRIFT * seconds, ball.y);
        const height = Math.min(ankle.y - foot.lowAnkle, ball.y - foot.lowBall);
        foot.fall = foot.height - height;
        foot.height = height;
        foot.lift = (ankle.y - foot.lowAnkle + ball.y - foot.lowBall) / 2;
        // Stiff legs are as low going forward as back, and then the walk is taken to be forward.
        const bias = foot.velocity.dot(facing) < 0 ? FOOT_WEIGHT.backward : 1;
        const weight = (seconds * bias) / (FOOT_WEIGHT.liftOffset + foot.lift) ** 2;
        sum.addScaledVector(foot.velocity, -weight / (FOOT_WEIGHT.speedOffset + foot.velocity.length()));
        drift.addScaledVector(foot.velocity, -weight);
        state.allWeight += weight;
        const backward = -foot.velocity.dot(direction);
        if (backward < -STEP.speed) continue;
        state.weight += weight;
        state.weighted += weight * backward;
      }
      const speed = state.weighted / (state.weight || 1);
      state.groundSpeed = Math.abs(speed);
      direction.copy(sum).normalize();
      state.scissorSpeed = feet[0].velocity.distanceTo(feet[1].velocity);
      state.stillSeconds = speed < STEP.speed ? state.stillSeconds + seconds : 0;
      if (state.stillSeconds > STEP.pause || direction.dot(lastDirection) < SAME_DIRECTION_COSINE)
        state.lastFoot = -1;
      if (moved.subVectors(hips, lastHips).length() > LOOP_SNAP.length + LOOP_SNAP.speed * seconds)
        moved.set(0, 0, 0);
      lastHips.copy(hips);

      for (let i = 0; i < feet.length; i++) {
        const foot = feet[i];
        const advance = foot.velocity.dot(direction);
        // Looks half a frame ahead, so that a slow display is as often early as late.
        const turning = Math.min(advance, 2 * advance - foot.advance) <= -WITH_GROUND.turning * speed;
        foot.advance = advance;
        foot.stoppedSeconds = advance < 0 ? foot.stoppedSeconds + seconds : 0;
        foot.sinceLanding += seconds;
        if (advance < 0) foot.back -= advance * seconds;
        else {
          if (foot.reach === 0) {
            foot.peak = foot.swingSeconds = foot.covered = 0;
            foot.travel.copy(foot.rootMotion.set(0, 0, 0));
            foot.startFacing.copy(facing);
          }
          foot.reach += advance * seconds;
        }
        if (foot.reach === 0) continue;
        foot.swingSeconds += seconds;
        foot.peak = Math.max(foot.peak, foot.lift);
        foot.covered += speed * seconds;
        foot.travel.addScaledVector(drift, seconds / state.allWeight);
        foot.rootMotion.add(moved);
        const low = foot.height - Math.max(0, foot.fall / 2) < Math.max(DOWN.height, DOWN.ofLift * foot.peak);
        // On a stair, or in a clip that floats, it goes with the ground without having come as low as before.
        const settled =
          advance < -WITH_GROUND.settled * speed &&
          foot.fall < SETTLED.fallSpeed * seconds &&
          foot.lift < SETTLED.ofPeak * foot.peak;
        if (!turning || !(low || settled)) continue;
        // A clip that does not quite loop stutters at its seam, and toes skim the floor in mid-swing.
        const mayStutter =
          foot.reach < STUTTER.ofBack * Math.min(foot.back, STUTTER.maxBack) &&
          pose.feet[i][0].y - foot.lowAnkle > DOWN.height;
        if (mayStutter && foot.stoppedSeconds < STUTTER.seconds) continue;

        const travel = foot.travel.dot(direction);
        const walking = state.lastFoot >= 0 && feet[state.lastFoot].sinceLanding < STEP.longest;
        const isStride =
          foot.reach > STEP.reach &&
          foot.peak > STEP.lift &&
          foot.swingSeconds > STEP.seconds &&
          foot.back > STEP.reach &&
          (feet.length > 2 || feet[1 - i].sinceLanding > STEP.gap) &&
          (walking ? foot.covered : travel) > STEP.travel &&
          foot.covered > STEP.speed * foot.swingSeconds;
        const { reach } = foot;
        foot.reach = 0;
        if (!isStride) continue;
        const rootMotion = foot.rootMotion.dot(direction);
        // A fighter who shifts stance turns, or leans away, or sets one foot down short of the other.
        const travels =
          travel > FIRST.short && rootMotion > -FIRST.lean && facing.dot(foot.startFacing) > FIRST.turnCosine;
        const leads =
          feet.length > 2 || foot.offset.dot(direction) - feet[1 - i].offset.dot(direction) > FIRST.lead;
        const long = reach > FIRST.reach && (travel > FIRST.travel || travel - rootMotion > FIRST.treadmill);
        // Steps too short to start a walk alone do so when a second foot goes the same way.
        const follows = state.lastFoot >= 0 && state.lastFoot !== i;
        const isStep = (follows && walking) || (travels && (follows || (leads && long)));
        if (isStep || (travels && leads)) {
          state.lastFoot = i;
          lastDirection.copy(direction);
        }
        if (!low) {
          foot.lowAnkle = pose.feet[i][0].y;
          foot.lowBall = pose.feet[i][1].y;
        }
        if (isStep) {
          state.cycleSeconds = foot.sinceLanding;
          state.speed = foot.covered / foot.swingSeconds;
          foot.back = foot.sinceLanding = 0;
          onStep(i);
        }
      }
    },
  };
  return state;
}

export type StrideDetector = ReturnType<typeof createStrideDetector>;
