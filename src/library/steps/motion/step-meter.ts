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
  // Fields, because each write of a fraction to a closure's variable allocates.
  const state = {
    climbSpeed: 0,
    groundSpeed: 0,
    stepSpeed: 0,
    movingSeconds: 0,
    steadySeconds: 0,
    slowSeconds: 0,
  };

  function firstStepProgress(velocity: Vec3, speed: number, seconds: number): number {
    if (previous.dot(velocity) < 0) state.steadySeconds = 0;
    drift.addScaledVector(velocity, seconds);
    const walked = Math.min(drift.length() / FIRST_STEP.metres, state.movingSeconds / FIRST_STEP.seconds);
    // The dying glide after a nudge is slower than its own average, and a creep is not.
    const sustained = speed / Math.max(CREEP.metresPerSecond, state.groundSpeed);
    const crept = Math.min(sustained, state.steadySeconds / CREEP.seconds);
    return Math.min(1, Math.max(walked, crept));
  }

  const meter = {
    progress: 0,
    striding: false,
    advance(velocity: Vec3, climb: number, seconds: number): void {
      const speed = Math.sqrt(velocity.x ** 2 + velocity.z ** 2);
      state.climbSpeed = damp(state.climbSpeed, climb, GRADE_RATE, seconds);
      state.groundSpeed = damp(state.groundSpeed, speed, GRADE_RATE, seconds);
      state.stepSpeed = damp(state.stepSpeed, speed, LENGTH_RATE, seconds);
      state.slowSeconds = speed < REST.metresPerSecond ? state.slowSeconds + seconds : 0;
      const resting = state.slowSeconds > REST.seconds;
      if (resting && meter.striding) meter.reset();
      const still = speed < STILL_METRES_PER_SECOND;
      state.movingSeconds = still && resting ? 0 : state.movingSeconds + seconds;
      state.steadySeconds = Math.min(state.steadySeconds + seconds, state.movingSeconds);
      if (still) return;
      const travel = Math.max(0, sway.addScaledVector(velocity, seconds).length() - SWAY_METRES);
      sway.clampLength(0, SWAY_METRES);
      // Distance over step length, where a step's length is speed over cadence.
      if (meter.striding)
        meter.progress +=
          (travel / state.stepSpeed) *
          cadenceAt(state.stepSpeed, Math.abs(state.climbSpeed) / state.groundSpeed);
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
      meter.progress = state.movingSeconds = state.steadySeconds = state.climbSpeed = state.groundSpeed = 0;
      drift.set(0, 0, 0);
      sway.set(0, 0, 0);
    },
  };
  return meter;
}
