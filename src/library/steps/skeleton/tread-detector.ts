import { Vector3 } from 'three';
import { wrapAngle } from '../../core/math.js';
import type { GroundMotion } from './ground-motion.js';
import type { SkeletonPose } from './pose.js';

// Lengths are in leg lengths, and times are scaled by the pose's tempo.
/** A foot is off the floor above `up`, and back on it below `down` or this fraction of its peak, once it is this slow. */
const LIFT = { up: 0.015, down: 0.008, ofPeak: 0.12, speed: 1.2 };
/** A tread lasts so long, and no tread goes higher or further. A kick or a lunge does. */
const TREAD = { minSeconds: 0.08, maxSeconds: 1.6, maxLift: 0.6, maxMove: 0.7 };
/** The hips of someone who treads stay this high and steady. */
const HIPS = { minHeight: 0.6, maxBob: 0.1, maxMove: 0.25 };
/** Radians during a tread: the least that the body turns, and the most that it turns back. */
const TURN = { least: 0.1, back: 0.03 };
/** A punch also twists the hips, so a clip's first tread must turn them further, more slowly, and lift the foot well. */
const FIRST_TURN = { radians: 0.3, radiansPerSecond: 3.2, lift: 0.05 };
/** A march lifts each foot this high, after the last within this time, and sets it down this near to where it was. */
const MARCH = { lift: 0.05, seconds: 1, move: 0.12, likeness: 0.5 };

const createTread = () => ({
  /** 0 while the foot is down. */
  peak: 0,
  /** The most of its ankle's and its ball's mean height. */
  lift: 0,
  seconds: 0,
  realSeconds: 0,
  /** How far the body has turned each way. */
  left: 0,
  right: 0,
  startModelYaw: 0,
  lowHips: 0,
  highHips: 0,
  hasSupport: true,
  start: new Vector3(),
  startHips: new Vector3(),
});

/** Detects the steps that go nowhere: those of a turn on the spot from the first, and those of a march from the second. */
export function createTreadDetector(
  pose: SkeletonPose,
  { feet }: GroundMotion,
  onTread: (leg: number) => void,
): { reset(): void; cancel(leg: number): void; update(isWalking: boolean): void } {
  const treads = feet.map(createTread);
  const last = { leg: -1, seconds: Infinity, turn: 0, peak: 0, isMarch: false };
  let lastYaw = 0;

  function land(leg: number): void {
    const {
      peak,
      seconds,
      realSeconds,
      left,
      right,
      lowHips,
      highHips,
      hasSupport,
      start,
      startHips,
      startModelYaw,
    } = treads[leg];
    const move = start.distanceTo(pose.feet[leg][0]);
    const isCalm =
      highHips - lowHips < HIPS.maxBob &&
      lowHips - pose.floor > HIPS.minHeight &&
      startHips.distanceTo(pose.hips) < HIPS.maxMove;
    const isTread =
      realSeconds > TREAD.minSeconds &&
      seconds < TREAD.maxSeconds &&
      peak < TREAD.maxLift &&
      move < TREAD.maxMove;
    // Two feet that rise and sink together are only a body that breathes.
    const follows = last.leg !== leg && last.seconds > seconds / 2 && last.seconds < MARCH.seconds + seconds;
    const turn = Math.min(left, right) < TURN.back && left + right > TURN.least ? left - right : 0;
    const radians = Math.abs(turn);
    const isFirstTurn =
      radians > FIRST_TURN.radians &&
      radians < FIRST_TURN.radiansPerSecond * realSeconds &&
      peak > FIRST_TURN.lift;
    const isTurned = Math.abs(wrapAngle(pose.modelYaw - startModelYaw)) > TURN.least;
    const isTurn = isTurned || isFirstTurn || (follows && turn * last.turn > 0);
    const isMarch = feet.length <= 4 && treads[leg].lift > MARCH.lift && move < MARCH.move;
    const isAlike = Math.min(peak, last.peak) > MARCH.likeness * Math.max(peak, last.peak);
    if (!hasSupport || !isCalm || !isTread) return;
    if (isTurn || (follows && isMarch && last.isMarch && isAlike)) onTread(leg);
    Object.assign(last, { leg, seconds: 0, turn, peak, isMarch });
  }

  return {
    reset() {
      for (const tread of treads) tread.peak = 0;
      last.seconds = Infinity;
      lastYaw = pose.yaw;
    },
    cancel(leg) {
      treads[leg].hasSupport = false;
    },
    update(isWalking) {
      const seconds = pose.seconds * pose.tempo;
      const turn = wrapAngle(pose.yaw - lastYaw);
      lastYaw = pose.yaw;
      last.seconds += seconds;
      for (let leg = 0; leg < feet.length; leg++) {
        const [{ height, lift, velocity }, tread] = [feet[leg], treads[leg]];
        if (tread.peak === 0) {
          if (height < LIFT.up) continue;
          tread.lift = tread.seconds = tread.realSeconds = tread.left = tread.right = 0;
          tread.lowHips = tread.highHips = pose.hips.y;
          tread.hasSupport = true;
          tread.startModelYaw = pose.modelYaw;
          tread.start.copy(pose.feet[leg][0]);
          tread.startHips.copy(pose.hips);
        }
        tread.peak = Math.max(tread.peak, height);
        tread.lift = Math.max(tread.lift, lift);
        tread.seconds += seconds;
        tread.realSeconds += pose.seconds;
        if (turn > 0) tread.left += turn;
        else tread.right -= turn;
        tread.lowHips = Math.min(tread.lowHips, pose.hips.y);
        tread.highHips = Math.max(tread.highHips, pose.hips.y);
        // Both feet of a boxer leave the floor together.
        if (height === tread.peak) tread.hasSupport &&= feet.some((other) => other.height < height / 2);
        if (height > Math.max(LIFT.down, LIFT.ofPeak * tread.peak) || velocity.length() > LIFT.speed)
          continue;
        if (!isWalking) land(leg);
        tread.peak = 0;
      }
    },
  };
}
