import { Vector3 } from 'three';
import { damp, type Vec3 } from '../../core/math.js';
import { cadenceAt } from './cadence.js';

/** Measures travel over the ground in steps. */
export interface StepMeter {
  /** The fraction of the current step that has been covered. A foot is due at 1. */
  readonly progress: number;
  /** False from a standstill until the first step. */
  readonly striding: boolean;
  /** Counts one tick on the ground, at `velocity` along it and `climb` metres a second upwards. */
  advance(velocity: Vec3, climb: number, seconds: number): void;
  /** A foot has come down: the next is a whole step away. */
  plant(): void;
  /** The next move is a new start. */
  reset(): void;
}

/** The body can sway this far each way over planted feet, so jitter is not travel. */
const SWAY_METRES = 0.05;
/** The first foot is down after this distance, though it takes this long to swing. */
const FIRST_STEP = { metres: 0.15, seconds: 0.18 };
/** Someone who creeps steadily, at least this fast, does not wait for that distance. */
const CREEP = { metresPerSecond: 0.04, seconds: 0.28 };
const STILL_METRES_PER_SECOND = 0.005;
/** After being this slow for this long, the next move is a new start. Anything briefer is a stalled tick. */
const REST = { metresPerSecond: 0.025, seconds: 0.06 };
/** How fast the length of a step follows the speed, per second. It evens out uneven ticks. */
const LENGTH_RATE = 20;
/** How fast the remembered grade follows the real one, per second. It evens out single stairs. */
const GRADE_RATE = 4;

export function createStepMeter(): StepMeter {
  const previous = new Vector3();
  const sway = new Vector3();
  /** From where the feet last stood. It outlasts pauses, so that many small nudges add up to a step. */
  const drift = new Vector3();
  let climbSpeed = 0;
  let groundSpeed = 0;
  let stepSpeed = 0;
  let movingSeconds = 0;
  let steadySeconds = 0;
  let slowSeconds = 0;

  function firstStepProgress(velocity: Vec3, speed: number, seconds: number): number {
    if (previous.dot(velocity) < 0) steadySeconds = 0;
    drift.addScaledVector(velocity, seconds);
    const walked = Math.min(drift.length() / FIRST_STEP.metres, movingSeconds / FIRST_STEP.seconds);
    // The dying glide after a nudge is slower than its own average, and a creep is not.
    const sustained = speed / Math.max(CREEP.metresPerSecond, groundSpeed);
    const crept = Math.min(sustained, steadySeconds / CREEP.seconds);
    return Math.min(1, Math.max(walked, crept));
  }

  const meter = {
    progress: 0,
    striding: false,
    advance(velocity: Vec3, climb: number, seconds: number): void {
      const speed = Math.sqrt(velocity.x ** 2 + velocity.z ** 2);
      climbSpeed = damp(climbSpeed, climb, GRADE_RATE, seconds);
      groundSpeed = damp(groundSpeed, speed, GRADE_RATE, seconds);
      stepSpeed = damp(stepSpeed, speed, LENGTH_RATE, seconds);
      slowSeconds = speed < REST.metresPerSecond ? slowSeconds + seconds : 0;
      const resting = slowSeconds > REST.seconds;
      if (resting && meter.striding) meter.reset();
      const still = speed < STILL_METRES_PER_SECOND;
      movingSeconds = still && resting ? 0 : movingSeconds + seconds;
      steadySeconds = Math.min(steadySeconds + seconds, movingSeconds);
      if (still) return;
      const travel = Math.max(0, sway.addScaledVector(velocity, seconds).length() - SWAY_METRES);
      sway.clampLength(0, SWAY_METRES);
      // Distance over step length, where a step's length is speed over cadence.
      if (meter.striding)
        meter.progress += (travel / stepSpeed) * cadenceAt(stepSpeed, Math.abs(climbSpeed) / groundSpeed);
      else meter.progress = firstStepProgress(velocity, speed, seconds);
      previous.copy(velocity);
    },
    plant(): void {
      // What a tick overshoots is carried over, so the cadence is the same at every tick rate.
      meter.progress = meter.progress >= 1 ? meter.progress % 1 : 0;
      meter.striding = true;
    },
    reset(): void {
      meter.striding = false;
      meter.progress = movingSeconds = steadySeconds = climbSpeed = groundSpeed = 0;
      drift.set(0, 0, 0);
      sway.set(0, 0, 0);
    },
  };
  return meter;
}
