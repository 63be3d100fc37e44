import { Vector3 } from 'three';
import type { Pose } from './pose.js';

// Lengths are in legs, and speeds in legs a second.
/** A foot is down within this height of its lowest, or within this share of its lift. */
const DOWN = { height: 0.03, share: 0.13 };
/** How fast a foot's lowest height is forgotten, since each clip has a floor of its own. */
const CREEP = 0.01;
const MEMORY_SECONDS = 0.1;
/** A foot that strays this far from its course in one frame, beyond what it could by accelerating, was cut. */
const CUT = { reach: 0.08, acceleration: 500 };
/** A swing that stops on tiptoe, short of this share of the way that it went back, must stay stopped for this long. */
const STUTTER = { share: 0.7, mostBack: 1, seconds: 0.04 };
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
/** A step goes on from the last if the ground has moved, the same way, for all of the time between. */
const SAME_WAY_COSINE = 0.3;

/**
 * Tells when feet land. The lowest feet show how the ground moves under the hips, with root motion or without.
 * A foot that has swung against that motion lands when it is low and begins to go with it.
 */
export function createStrides(pose: Pose, onStep: (leg: number) => void) {
  const feet = pose.feet.map(() => ({
    /** From the hips to the ankle. */
    offset: new Vector3(),
    velocity: new Vector3(),
    /** As it was read, even across a cut. */
    leap: new Vector3(),
    lowAnkle: 0,
    lowBall: 0,
    height: 0,
    fall: 0,
    lift: 0,
    pace: 0,
    stopped: 0,
    // Of the swing that is under way.
    reach: 0,
    peak: 0,
    swung: 0,
    covered: 0,
    travel: new Vector3(),
    carried: new Vector3(),
    faced: new Vector3(),
    /** How far it has gone back, and for how long, since it landed. */
    back: 0,
    since: 0,
  }));
  const sum = new Vector3();
  /** Weighted by `allWeight`. Feet that only shuffle to and fro cancel in it. */
  const drift = new Vector3();
  /** The way the hips go over the ground. */
  const way = new Vector3();
  const lastWay = new Vector3();
  const lastHips = new Vector3();
  const moved = new Vector3();
  const offset = new Vector3();
  const state = {
    weight: 0,
    weighted: 0,
    allWeight: 0,
    stillSeconds: 0,
    /** The hips' speed over the ground, now. */
    ground: 0,
    /** Its mean over the last step. */
    speed: 0,
    /** Seconds between one foot's last two steps. */
    cycle: Infinity,
    /** How fast the first two feet pass each other. */
    scissor: 0,
    /** The foot that last made a stride, heard or not, while the walk goes on. */
    last: -1,
    /** Forgets swings that are under way. */
    rest(): void {
      for (const foot of feet) foot.reach = 0;
    },
    reset(): void {
      feet.forEach((foot, i) => {
        foot.offset.subVectors(pose.feet[i][0], pose.hips).setY(0);
        foot.lowAnkle = foot.lowBall = pose.floor;
        foot.back = foot.since = 9;
        foot.reach = 0;
      });
      lastHips.copy(pose.hips);
      drift.copy(sum.set(0, 0, 0));
      state.weight = state.allWeight = state.weighted = state.ground = 0;
      state.last = -1;
    },
    update(): void {
      const { seconds, hips, facing } = pose;
      const kept = Math.exp(-seconds / MEMORY_SECONDS);
      // The way is remembered for about a step, since a foot about to land is low and still going forward.
      sum.multiplyScalar(Math.exp(-seconds * (1.5 + Math.min(state.ground, 3))));
      state.weight *= kept;
      state.weighted *= kept;
      state.allWeight *= kept;
      drift.multiplyScalar(kept);
      for (let i = 0; i < feet.length; i++) {
        const foot = feet[i];
        const ankle = pose.feet[i][0];
        const ball = pose.feet[i][1];
        offset.subVectors(ankle, hips).setY(0);
        moved.subVectors(offset, foot.offset).divideScalar(seconds);
        foot.offset.copy(offset);
        // A cut from one clip to another is no motion. It lasts one frame, and a cartoon's snap lasts more.
        const strayed = Math.min(moved.distanceTo(foot.velocity), moved.distanceTo(foot.leap));
        if (strayed * seconds < CUT.reach + CUT.acceleration * seconds ** 2) foot.velocity.copy(moved);
        else foot.velocity.set(0, 0, 0);
        foot.leap.copy(moved);
        foot.lowAnkle = Math.min(foot.lowAnkle + CREEP * seconds, ankle.y);
        foot.lowBall = Math.min(foot.lowBall + CREEP * seconds, ball.y);
        const height = Math.min(ankle.y - foot.lowAnkle, ball.y - foot.lowBall);
        foot.fall = foot.height - height;
        foot.height = height;
        foot.lift = (ankle.y - foot.lowAnkle + ball.y - foot.lowBall) / 2;
        // Stiff legs are as low going forward as back, and then the walk is taken to be forward.
        const weight = (seconds * (foot.velocity.dot(facing) < 0 ? 1.3 : 1)) / (0.02 + foot.lift) ** 2;
        sum.addScaledVector(foot.velocity, -weight / (0.5 + foot.velocity.length()));
        drift.addScaledVector(foot.velocity, -weight);
        state.allWeight += weight;
        const backward = -foot.velocity.dot(way);
        if (backward < -STEP.speed) continue;
        state.weight += weight;
        state.weighted += weight * backward;
      }
      const speed = state.weighted / (state.weight || 1);
      state.ground = Math.abs(speed);
      way.copy(sum).normalize();
      state.scissor = feet[0].velocity.distanceTo(feet[1].velocity);
      state.stillSeconds = speed < STEP.speed ? state.stillSeconds + seconds : 0;
      if (state.stillSeconds > STEP.pause || way.dot(lastWay) < SAME_WAY_COSINE) state.last = -1;
      // Root motion snaps back where its clip loops.
      if (moved.subVectors(hips, lastHips).length() > 0.3 + 10 * seconds) moved.set(0, 0, 0);
      lastHips.copy(hips);

      for (let i = 0; i < feet.length; i++) {
        const foot = feet[i];
        const pace = foot.velocity.dot(way);
        // Looks half a frame ahead, so that a slow display is as often early as late.
        const turning = Math.min(pace, 2 * pace - foot.pace) <= -0.1 * speed;
        foot.pace = pace;
        foot.stopped = pace < 0 ? foot.stopped + seconds : 0;
        foot.since += seconds;
        if (pace < 0) foot.back -= pace * seconds;
        else {
          if (foot.reach === 0) {
            foot.peak = foot.swung = foot.covered = 0;
            foot.travel.copy(foot.carried.set(0, 0, 0));
            foot.faced.copy(facing);
          }
          foot.reach += pace * seconds;
        }
        if (foot.reach === 0) continue;
        foot.swung += seconds;
        foot.peak = Math.max(foot.peak, foot.lift);
        foot.covered += speed * seconds;
        foot.travel.addScaledVector(drift, seconds / state.allWeight);
        foot.carried.add(moved);
        const low = foot.height - Math.max(0, foot.fall / 2) < Math.max(DOWN.height, DOWN.share * foot.peak);
        // On a stair, or in a clip that floats, it goes with the ground without having come as low as before.
        const settled = pace < -0.6 * speed && foot.fall < 0.1 * seconds && foot.lift < 0.7 * foot.peak;
        if (!turning || !(low || settled)) continue;
        // A clip that does not quite loop stutters at its seam, and toes skim the floor in mid-swing.
        const mayStutter =
          foot.reach < STUTTER.share * Math.min(foot.back, STUTTER.mostBack) &&
          pose.feet[i][0].y - foot.lowAnkle > DOWN.height;
        if (mayStutter && foot.stopped < STUTTER.seconds) continue;

        const travel = foot.travel.dot(way);
        const walking = state.last >= 0 && feet[state.last].since < STEP.longest;
        const strode =
          foot.reach > STEP.reach &&
          foot.peak > STEP.lift &&
          foot.swung > STEP.seconds &&
          foot.back > STEP.reach &&
          (feet.length > 2 || feet[1 - i].since > STEP.gap) &&
          (walking ? foot.covered : travel) > STEP.travel &&
          foot.covered > STEP.speed * foot.swung;
        const { reach } = foot;
        foot.reach = 0;
        if (!strode) continue;
        const carried = foot.carried.dot(way);
        // A fighter who shifts stance turns, or leans away, or sets one foot down short of the other.
        const goes =
          travel > FIRST.short && carried > -FIRST.lean && facing.dot(foot.faced) > FIRST.turnCosine;
        const leads = feet.length > 2 || foot.offset.dot(way) - feet[1 - i].offset.dot(way) > FIRST.lead;
        const long = reach > FIRST.reach && (travel > FIRST.travel || travel - carried > FIRST.treadmill);
        // Steps too short to start a walk alone do so when a second foot goes the same way.
        const follows = state.last >= 0 && state.last !== i;
        const heard = (follows && walking) || (goes && (follows || (leads && long)));
        if (heard || (goes && leads)) {
          state.last = i;
          lastWay.copy(way);
        }
        if (!low) {
          foot.lowAnkle = pose.feet[i][0].y;
          foot.lowBall = pose.feet[i][1].y;
        }
        if (heard) {
          state.cycle = foot.since;
          state.speed = foot.covered / foot.swung;
          foot.back = foot.since = 0;
          onStep(i);
        }
      }
    },
  };
  return state;
}

export type Strides = ReturnType<typeof createStrides>;
