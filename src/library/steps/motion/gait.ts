import { Vector3 } from 'three';
import { clamp, type Vec3 } from '../../core/math.js';
import type { GroundHit } from '../../ground/ground-ray.js';
import type { Footstep, StepKind } from '../../surfaces/footstep.js';
import { createBrakeDetector } from './brake-detector.js';
import { createRealStep, type RealStep } from './real-step.js';
import { createStepMeter } from './step-meter.js';

/** All that the gait needs to know of whoever is walking. */
export interface GaitPose {
  /** The point on the ground between the feet. */
  position: Vec3;
  grounded: boolean;
  crouching: boolean;
  /** A step that is due waits, since the feet may be leaving the ground. */
  isUnsure?: boolean;
}

/** The user's own walking in room-scale VR, which is not part of the pose's motion. */
export interface PhysicalWalk {
  /** In world axes. */
  velocity: Vector3;
  /** A real foot has come down. The tick that reads it clears it. */
  hasStep: boolean;
  /** Real feet time the steps although the pose moves, since it is they that move it. */
  timesSteps: boolean;
  /** That foot, in world axes, with its offset from the pose's position. */
  step: RealStep;
}

export const createPhysicalWalk = (): PhysicalWalk => ({
  velocity: new Vector3(),
  hasStep: false,
  timesSteps: false,
  step: createRealStep(),
});

/** A foot meeting the ground, whose surface is not known yet. */
export interface FootContact extends Pick<Footstep, 'kind' | 'foot' | 'intensity' | 'front' | 'slope'> {
  /** Where the body stands. */
  centre: Vec3;
  /** Where the foot comes down. */
  sole: Vec3;
  /** The way it points, if that is known. */
  toes?: Vec3;
  /** What it meets, if that is not the ground under it: a ladder, or the top of the water. */
  support?: GroundHit;
  /** The app says that it meets something, so it sounds even if no ground is found. */
  isStated?: boolean;
}

/** Turns a stream of positions into foot contacts. It knows no physics, so anything that moves can have one. */
export interface Gait {
  /** Steps counted continuously: whole at each contact, and even for the left foot. */
  readonly stride: number;
  /** The way the body faces, level and a metre long, or zero where that is not known. Set it in place. */
  readonly facing: Vector3;
  /** The direction of the feet at the last contact: along the walk, or against it when backing. */
  readonly toes: Vector3;
  /** Starts again from `pose`, as after a teleport. */
  reset(pose: GaitPose): void;
  /** Discounts motion that was not walked, such as a ride on a platform. */
  shift(offset: Vec3): void;
  /** The step that the present speed makes from `position`, for a foot that someone else times. */
  contactOf(foot: Footstep['foot'], position: Vec3, crouching: boolean): FootContact;
  /** The contact of this tick, if any. The next call overwrites it. */
  update(pose: GaitPose, seconds: number): FootContact | undefined;
}

/** Speeds in metres a second. A run begins above `run` and lasts down to `jog`, so the two do not flicker. */
const SPEED = { jog: 2.2, run: 2.4, sprint: 5, jump: 0.5, land: 1.5, hardLand: 5 };
export const FOOT_SIDE_METRES = 0.1;
/** No step or scuff follows another sound sooner, which keeps every pair under 4.6 a second. */
const MIN_GAP_SECONDS = 0.22;
/** The cosine between facing and travel below which one is backing. A strafe is clear of it. */
const BACKING_COSINE = -0.25;

/** Metres a second. Real legs time the steps below `minStickSpeed`, and cancel a stick to within `minNetSpeed`. */
const BLEND = { minStickSpeed: 0.15, minNetSpeed: 0.35 };
/** A real foot that lands harder is running, even on the spot. */
const JOG_INTENSITY = 0.9;
/** A real step this soon after a sound that the stick made is the same step. */
const HANDOVER_SECONDS = 0.35;

/** Each kind's intensity at no speed, and what it gains with speed. A landing loses up to `softening` of 1 instead. */
const INTENSITY = { step: 0.6, stepGain: 0.4, scuff: 0.4, sneakScuff: 0.2, scuffGain: 0.6, softening: 0.8 };
export const JUMP_INTENSITY = 0.8;
/** The leg for which these speeds hold: a person's, and a shorter one for four legs, which patter even at a walk. */
export const LEG_METRES = { two: 0.95, four: 0.78 };
/** Rounding leaves someone on a platform with this trace of speed, in no particular direction. */
const MIN_HEADING_SPEED = 1e-3;

export const isRunning = (speed: number, wasRunning: boolean): boolean =>
  speed > (wasRunning ? SPEED.jog : SPEED.run);

export const stepIntensity = (speed: number, kind: StepKind): number =>
  INTENSITY.step + (INTENSITY.stepGain * speed) / (kind === 'run' ? SPEED.sprint : SPEED.run);

export const landingIntensity = (fallSpeed: number): number =>
  1 - INTENSITY.softening * Math.exp(-fallSpeed / SPEED.hardLand);

export function createGait(physicalWalk: PhysicalWalk = createPhysicalWalk()): Gait {
  const meter = createStepMeter();
  const brakeDetector = createBrakeDetector();
  const last = new Vector3();
  const velocity = new Vector3();
  const heading = new Vector3(0, 0, -1);
  const facing = new Vector3();
  const toes = heading.clone();
  /** Where the feet last touched the ground. */
  const foothold = new Vector3();
  const centre = new Vector3();
  const sole = new Vector3();
  const contact: FootContact = { kind: 'walk', foot: 'both', intensity: 0, centre, sole, toes };
  let steps = 0;
  let running = false;
  /** The speed lost in a stop whose scuff has yet to sound. */
  let scuffSpeed = 0;
  let airTicks = 0;
  let climbing = false;
  let jumped = false;
  /** Whether the last sound was a real foot's. */
  let wasRealStep = false;
  /** Whether real legs alone made the last tick. */
  let wasPhysical = false;
  /** The fractional part of `stride`, and the progress that it last followed. */
  let swing = 0;
  let swingProgress = 0;
  let secondsSinceSound = Infinity;
  let fallSpeed = 0;

  const nextFoot = (): 'left' | 'right' => (steps % 2 === 0 ? 'right' : 'left');

  function describe(kind: StepKind, foot: Footstep['foot'], intensity: number, point: Vec3): FootContact {
    const side = foot === 'both' ? 0 : foot === 'right' ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    contact.kind = kind;
    contact.foot = foot;
    contact.intensity = clamp(intensity, 0, 1);
    centre.copy(point);
    toes.copy(heading);
    if (heading.dot(facing) < BACKING_COSINE) toes.negate();
    sole.set(point.x - toes.z * side, point.y, point.z + toes.x * side);
    return contact;
  }

  function setContact(kind: StepKind, foot: Footstep['foot'], intensity: number, point: Vec3): FootContact {
    secondsSinceSound = scuffSpeed = swingProgress = 0;
    wasRealStep = false;
    return describe(kind, foot, intensity, point);
  }

  function fly(): FootContact | undefined {
    airTicks++;
    fallSpeed = Math.max(0, -velocity.y);
    // Running off the top of a ramp also rises in its first tick, so a climber's jump shows in the second.
    if (velocity.y <= SPEED.jump || airTicks !== (climbing ? 2 : 1)) return undefined;
    jumped = true;
    return setContact('jump', 'both', JUMP_INTENSITY, foothold);
  }

  function land({ position }: GaitPose): FootContact {
    // A landing stands in for a step, unless it is on the spot.
    meter.reset();
    if (velocity.setY(0).length() > SPEED.jump) meter.plant();
    brakeDetector.reset();
    return setContact('land', 'both', landingIntensity(fallSpeed), position);
  }

  /** Spreads what is left of the swing over what is left of the step, so `stride` never jumps or goes back. */
  function swingTo(progress: number): void {
    if (progress > swingProgress) swing += ((1 - swing) * (progress - swingProgress)) / (1 - swingProgress);
    swing = Math.min(swing, 0.999);
    swingProgress = progress;
  }

  /** A tick of physical walking alone. The meter keeps count, so that a stick can take over in mid-step. */
  function walkPhysically(pose: GaitPose, seconds: number): FootContact | undefined {
    wasPhysical = true;
    brakeDetector.reset();
    meter.advance(velocity.copy(physicalWalk.velocity), 0, seconds);
    if (!physicalWalk.hasStep || (!wasRealStep && secondsSinceSound < HANDOVER_SECONDS)) return undefined;
    const speed = velocity.length();
    if (speed > 0) heading.copy(velocity).divideScalar(speed);
    meter.reset();
    const { foot, intensity, offset } = physicalWalk.step;
    if (foot === 'both') setContact('land', foot, intensity, pose.position);
    else {
      if (foot !== nextFoot()) steps++;
      step(pose, intensity > JOG_INTENSITY ? SPEED.sprint : speed);
      contact.intensity = intensity;
    }
    sole.addVectors(centre, offset);
    toes.copy(physicalWalk.step.toes);
    wasRealStep = true;
    return contact;
  }

  function walk(pose: GaitPose, seconds: number): FootContact | undefined {
    const { position, crouching } = pose;
    const climb = velocity.y;
    velocity.setY(0);
    if (physicalWalk.timesSteps) return walkPhysically(pose, seconds);
    if (physicalWalk.hasStep || physicalWalk.velocity.lengthSq() > 0) {
      const lands = physicalWalk.hasStep && physicalWalk.step.foot === 'both';
      if (lands || velocity.length() < BLEND.minStickSpeed) return walkPhysically(pose, seconds);
      if (velocity.add(physicalWalk.velocity).length() < BLEND.minNetSpeed) velocity.set(0, 0, 0);
    }
    const speed = velocity.length();
    // Progress counted during a physical walk must not make a step once that has stopped.
    if (wasPhysical && speed < BLEND.minStickSpeed) meter.reset();
    wasPhysical = false;
    const lostSpeed = brakeDetector.update(velocity, seconds);
    if (lostSpeed > 0 && meter.striding) {
      scuffSpeed = lostSpeed;
      meter.reset();
    }
    meter.advance(velocity, climb, seconds);
    if (pose.isUnsure) return undefined;
    if (scuffSpeed > 0) {
      if (secondsSinceSound < MIN_GAP_SECONDS) return undefined;
      const base = crouching ? INTENSITY.sneakScuff : INTENSITY.scuff;
      return setContact(
        'scuff',
        nextFoot(),
        base + (INTENSITY.scuffGain * scuffSpeed) / SPEED.sprint,
        position,
      );
    }
    const progress = Math.min(meter.progress, secondsSinceSound / MIN_GAP_SECONDS);
    if (speed > MIN_HEADING_SPEED) heading.copy(velocity).divideScalar(speed);
    if (progress < 1) {
      swingTo(progress);
      return undefined;
    }
    return step(pose, speed);
  }

  function step({ position, crouching }: GaitPose, speed: number): FootContact {
    const foot = nextFoot();
    meter.plant();
    steps++;
    swing = 0;
    const kind = kindAt(speed, crouching);
    return setContact(kind, foot, stepIntensity(speed, kind), position);
  }

  function kindAt(speed: number, crouching: boolean): StepKind {
    running = isRunning(speed, running);
    return crouching ? 'sneak' : running ? 'run' : 'walk';
  }

  const gait: Gait & { stride: number } = {
    stride: 0,
    facing,
    toes,
    reset({ position, grounded }) {
      foothold.copy(last.copy(position));
      velocity.set(0, 0, 0);
      meter.reset();
      brakeDetector.reset();
      airTicks = grounded ? 0 : Infinity;
      jumped = climbing = running = false;
      fallSpeed = scuffSpeed = 0;
    },
    contactOf(foot, position, crouching) {
      const speed = Math.hypot(velocity.x, velocity.z);
      const kind = kindAt(speed, crouching);
      return describe(kind, foot, stepIntensity(speed, kind), position);
    },
    shift(offset) {
      last.add(offset);
      foothold.add(offset);
    },
    update(pose, seconds) {
      velocity.subVectors(pose.position, last).divideScalar(seconds);
      last.copy(pose.position);
      secondsSinceSound += seconds;
      if (!pose.grounded) return fly();
      // A jump always lands aloud, even on a rising lift or a ledge at the top of its arc.
      const landed = jumped || fallSpeed > SPEED.land;
      climbing = !landed && velocity.y > SPEED.jump;
      const result = landed ? land(pose) : walk(pose, seconds);
      foothold.copy(last);
      jumped = false;
      airTicks = fallSpeed = 0;
      gait.stride = steps + swing;
      return result;
    },
  };
  return gait;
}
