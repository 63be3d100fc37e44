import { Vector3 } from 'three';
import type { SkeletonPose } from './pose.js';

// Lengths are in leg lengths, and times are scaled by the pose's tempo.
export interface FootMotion {
  /** From the hips to the ankle, level. */
  readonly offset: Vector3;
  readonly velocity: Vector3;
  /** The heights at which its ankle and its ball meet the floor. */
  lowAnkle: number;
  lowBall: number;
  /** Of the lower of the two over that, and how much less than a frame ago. */
  height: number;
  fall: number;
  /** Their mean height. */
  lift: number;
}

/** How the ground moves under the hips, with root motion or without, as the lowest feet show it. */
export interface GroundMotion {
  readonly feet: FootMotion[];
  /** The way the hips go over the ground. */
  readonly direction: Vector3;
  /** Their speed that way, by the feet that go back. */
  readonly speed: number;
  /** Their velocity by all the feet, in which feet that only shuffle to and fro cancel. */
  readonly drift: Vector3;
  /** How far the clip has moved the hips in this frame. */
  readonly rootMove: Vector3;
  reset(): void;
  update(): void;
}

/** A foot that goes forward more slowly than this is standing. */
export const STILL_SPEED = 0.12;

/** How fast a foot's lowest height drifts upwards, since each clip has a floor of its own. */
const FLOOR_DRIFT = 0.01;
const MEMORY_SECONDS = 0.1;
/** A foot that strays this far from its path in one frame, beyond what it could by accelerating, shows a cut between clips. */
const CUT = { reach: 0.08, acceleration: 500 };
/** Per second: how fast the direction of travel is forgotten at rest, and the most that speed adds. */
const DECAY = { base: 1.5, maxExtra: 3 };
/** What keeps a low or slow foot's weight in the ground's motion finite. */
const FOOT_WEIGHT = { liftOffset: 0.02, speedOffset: 0.5 };
/** Stiff legs are as low going forward as back. A foot weighs this much more if it goes against the model's facing, or its travel. */
const BIAS = { facing: 1.3, travel: 6, minTravelSpeed: 0.2 };
/** Root motion shows the way once it has gone further than a lunge does. It is forgotten at this rate a second. */
const ROOT = { length: 0.8, rate: 0.15 };
/** Hips that move further in a frame have snapped back, as root motion does where its clip loops. */
const LOOP_SNAP = { length: 0.3, speed: 10 };

const offset = new Vector3();
const moved = new Vector3();

export function createGroundMotion(pose: SkeletonPose): GroundMotion {
  const feet = pose.feet.map(() => ({
    offset: new Vector3(),
    velocity: new Vector3(),
    /** As it was read, even across a cut. */
    rawVelocity: new Vector3(),
    lowAnkle: 0,
    lowBall: 0,
    height: 0,
    fall: 0,
    lift: 0,
  }));
  const [heading, allVelocities, lastHips] = [new Vector3(), new Vector3(), new Vector3()];
  /** How far the clip has moved the hips of late, and the way that it or the app moves them. */
  const [rootTravel, travel] = [new Vector3(), new Vector3()];
  const sums = { weight: 0, speed: 0, allWeight: 0 };

  function readFoot(foot: (typeof feet)[number], [ankle, ball]: Vector3[], seconds: number): void {
    offset.subVectors(ankle, pose.hips).setY(0);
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
  }

  const isTravelling = (): boolean => travel.length() > BIAS.minTravelSpeed * pose.tempo;

  function weigh({ velocity, lift, fall }: FootMotion, seconds: number): void {
    const { facing, isCoarse } = pose;
    const isBackward = velocity.dot(isTravelling() ? travel : facing) < 0;
    const bias = isBackward ? (isTravelling() ? BIAS.travel : BIAS.facing) : 1;
    // Between poses that are far apart, a foot that ends low has not been low all the way.
    const meanLift = isCoarse ? Math.max(0, lift + fall / 2) : lift;
    const weight = (seconds * bias) / (FOOT_WEIGHT.liftOffset + meanLift) ** 2;
    heading.addScaledVector(velocity, -weight / (FOOT_WEIGHT.speedOffset + velocity.length()));
    allVelocities.addScaledVector(velocity, -weight);
    sums.allWeight += weight;
    const backward = -velocity.dot(ground.direction);
    if (backward < -STILL_SPEED) return;
    sums.weight += weight;
    sums.speed += weight * backward;
  }

  const ground = {
    feet,
    direction: new Vector3(),
    speed: 0,
    drift: new Vector3(),
    rootMove: new Vector3(),
    reset(): void {
      feet.forEach((foot, i) => {
        foot.offset.subVectors(pose.feet[i][0], pose.hips).setY(0);
        foot.lowAnkle = foot.lowBall = pose.floor;
      });
      lastHips.copy(pose.hips);
      for (const sum of [heading, allVelocities, rootTravel]) sum.set(0, 0, 0);
      sums.weight = sums.allWeight = sums.speed = ground.speed = 0;
    },
    update(): void {
      const seconds = pose.seconds * pose.tempo;
      const decay = Math.exp(-seconds / MEMORY_SECONDS);
      // The direction is remembered for about a step, since a foot about to land is low and still going forward.
      const rate = DECAY.base + (pose.isCoarse ? 0 : Math.min(Math.abs(ground.speed), DECAY.maxExtra));
      heading.multiplyScalar(Math.exp(-seconds * rate));
      travel.copy(pose.travel);
      if (!isTravelling() && rootTravel.length() > ROOT.length) travel.copy(rootTravel);
      sums.weight *= decay;
      sums.speed *= decay;
      sums.allWeight *= decay;
      allVelocities.multiplyScalar(decay);
      for (let i = 0; i < feet.length; i++) {
        readFoot(feet[i], pose.feet[i], seconds);
        weigh(feet[i], seconds);
      }
      ground.speed = sums.speed / (sums.weight || 1);
      ground.direction.copy(pose.isCoarse && isTravelling() ? travel : heading).normalize();
      ground.drift.copy(allVelocities).divideScalar(sums.allWeight);
      const { rootMove } = ground;
      if (rootMove.subVectors(pose.hips, lastHips).length() > LOOP_SNAP.length + LOOP_SNAP.speed * seconds)
        rootMove.set(0, 0, 0);
      lastHips.copy(pose.hips);
      rootTravel
        .multiplyScalar(Math.exp(-seconds * ROOT.rate))
        .add(rootMove)
        .setY(0);
    },
  };
  return ground;
}
