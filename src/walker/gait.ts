import { Vector3 } from 'three';
import { clamp, damp, type Vec3 } from '../core/math.js';
import type { Footstep, StepKind } from '../surfaces/footstep.js';
import { cadenceAt, MAX_STEPS_PER_SECOND } from './cadence.js';

/** All that the gait needs to know of whoever is walking. */
export interface Pose {
  /** The point on the ground between the feet. */
  position: Vec3;
  grounded: boolean;
  crouching: boolean;
}

/** A footfall whose surface is not known yet. */
export interface Footfall extends Pick<Footstep, 'kind' | 'foot' | 'intensity'> {
  /** Where the body stands. */
  centre: Vec3;
  /** Where the foot comes down. */
  sole: Vec3;
}

/** Turns a stream of positions into footfalls. It knows no physics, so anything that moves can have one. */
export interface Gait {
  /** Steps counted continuously: whole at each footfall, even for the left foot. */
  readonly stride: number;
  /** Starts again from `pose`, as after a teleport. */
  reset(pose: Pose): void;
  /** Discounts motion that was not walked, such as a ride on a platform. */
  shift(offset: Vec3): void;
  /** The footfall of this tick, if any. The next call overwrites it. */
  update(pose: Pose, seconds: number): Footfall | undefined;
}

/** Speeds in metres a second. */
const SPEED = { still: 0.05, scuff: 0.7, run: 2.4, sprint: 5, jump: 0.5, land: 1.5, hardestLand: 9 };
const FOOT_SIDE_METRES = 0.1;
/** The first foot is down after this distance, or after this time for someone who creeps. */
const FIRST_STEP_METRES = 0.15;
const FIRST_STEP_SECONDS = 0.28;
/** After standing this long, the next move is a new start. */
const REST_SECONDS = 0.2;
/** How fast the remembered velocity and grade follow the real ones, per second. */
const MEMORY_RATE = 4;
/** Falling below this share of the remembered speed is a sudden stop or a reversal. */
const SCUFF_SHARE = 0.25;

export function createGait(): Gait {
  const last = new Vector3();
  const velocity = new Vector3();
  const recent = new Vector3();
  const heading = new Vector3(0, 0, -1);
  const centre = new Vector3();
  const sole = new Vector3();
  const footfall: Footfall = { kind: 'walk', foot: 'both', intensity: 0, centre, sole };
  let nextFoot: 'left' | 'right' = 'right';
  let steps = 0;
  let wasGrounded = true;
  let jumped = false;
  let fallSpeed = 0;
  let climbSpeed = 0;
  /** The share of the present stride that has been covered. */
  let phase = 0;
  let striding = false;
  let startMetres = 0;
  let startSeconds = 0;
  let stillSeconds = 0;
  let sinceStepSeconds = Infinity;

  function put(kind: StepKind, foot: Footstep['foot'], intensity: number, at: Vec3): Footfall {
    const side = foot === 'both' ? 0 : foot === 'right' ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    footfall.kind = kind;
    footfall.foot = foot;
    footfall.intensity = clamp(intensity, 0, 1);
    centre.copy(at);
    sole.set(at.x - heading.z * side, at.y, at.z + heading.x * side);
    return footfall;
  }

  function rest(): void {
    striding = false;
    phase = startMetres = startSeconds = 0;
  }

  function land({ position }: Pose): Footfall {
    // A landing stands in for a step, so the next is a whole stride away.
    striding = true;
    phase = sinceStepSeconds = 0;
    recent.set(0, 0, 0);
    return put('land', 'both', 0.35 + (0.65 * fallSpeed) / SPEED.hardestLand, position);
  }

  function stride({ position, crouching }: Pose, seconds: number): Footfall | undefined {
    climbSpeed = damp(climbSpeed, velocity.y, MEMORY_RATE, seconds);
    const speed = velocity.setY(0).length();
    const recentSpeed = recent.lerp(velocity, damp(0, 1, MEMORY_RATE, seconds)).length();
    if (
      striding &&
      recentSpeed > SPEED.scuff &&
      (speed < SCUFF_SHARE * recentSpeed || velocity.dot(recent) < 0)
    ) {
      recent.set(0, 0, 0);
      rest();
      return put('scuff', nextFoot, (crouching ? 0.2 : 0.4) + (0.6 * recentSpeed) / SPEED.sprint, position);
    }
    if (speed < SPEED.still) {
      stillSeconds += seconds;
      if (stillSeconds > REST_SECONDS) rest();
      return undefined;
    }
    stillSeconds = 0;
    heading.copy(velocity).divideScalar(speed);

    // Distance over stride length, where a stride is speed over cadence.
    if (striding) phase += seconds * cadenceAt(speed, Math.abs(climbSpeed) / Math.max(speed, recentSpeed));
    else {
      startMetres += speed * seconds;
      startSeconds += seconds;
      if (startMetres >= FIRST_STEP_METRES || startSeconds >= FIRST_STEP_SECONDS) phase = 1;
    }
    if (phase < 1 || sinceStepSeconds + seconds / 2 < 1 / (MAX_STEPS_PER_SECOND + 0.05)) return undefined;
    phase %= 1;
    striding = true;
    sinceStepSeconds = 0;
    steps++;
    const foot = nextFoot;
    nextFoot = foot === 'left' ? 'right' : 'left';
    const kind = crouching ? 'sneak' : speed > SPEED.run ? 'run' : 'walk';
    return put(kind, foot, 0.6 + (0.4 * speed) / (kind === 'run' ? SPEED.sprint : SPEED.run), position);
  }

  return {
    get stride() {
      return steps + (sinceStepSeconds === 0 ? 0 : Math.min(phase, 0.999));
    },
    reset({ position, grounded }) {
      last.copy(position);
      recent.set(0, 0, 0);
      wasGrounded = grounded;
      jumped = false;
      fallSpeed = climbSpeed = 0;
      rest();
    },
    shift(offset) {
      last.add(offset);
    },
    update(pose, seconds) {
      velocity.subVectors(pose.position, last).divideScalar(seconds);
      sinceStepSeconds += seconds;
      let result: Footfall | undefined;
      if (pose.grounded) {
        // A jump always lands aloud, even on a rising lift or a ledge at the top of its arc.
        result = jumped || fallSpeed > SPEED.land ? land(pose) : stride(pose, seconds);
        jumped = false;
        fallSpeed = 0;
      } else {
        if (wasGrounded && velocity.y > SPEED.jump) result = put('jump', 'both', 0.8, last);
        jumped ||= result !== undefined;
        fallSpeed = Math.max(0, -velocity.y);
      }
      wasGrounded = pose.grounded;
      last.copy(pose.position);
      return result;
    },
  };
}
