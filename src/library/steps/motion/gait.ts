import { Vector3 } from 'three';
import { clamp, type Vec3 } from '../../core/math.js';
import type { Footstep, StepKind } from '../../surfaces/footstep.js';
import { createBraking } from './braking.js';
import { createPace } from './pace.js';
import { createRealStep, type RealStep } from './real-step.js';

/** All that the gait needs to know of whoever is walking. */
export interface Pose {
  /** The point on the ground between the feet. */
  position: Vec3;
  grounded: boolean;
  crouching: boolean;
}

/** Walking done with real legs, which is no part of the pose's motion. */
export interface Stroll {
  /** In world axes. */
  velocity: Vector3;
  /** A real foot has come down. The tick that reads it clears it. */
  due: boolean;
  /** Real feet time the steps although the pose moves, since it is they that move it. */
  leads: boolean;
  /** That foot, in world axes, with its offset from the pose's position. */
  step: RealStep;
}

export const createStroll = (): Stroll => ({
  velocity: new Vector3(),
  due: false,
  leads: false,
  step: createRealStep(),
});

/** A footfall whose surface is not known yet. */
export interface FootContact extends Pick<Footstep, 'kind' | 'foot' | 'intensity' | 'front'> {
  /** Where the body stands. */
  centre: Vec3;
  /** Where the foot comes down. */
  sole: Vec3;
  /** The way it points, if that is known. */
  toes?: Vec3;
}

/** Turns a stream of positions into footfalls. It knows no physics, so anything that moves can have one. */
export interface Gait {
  /** Steps counted continuously: whole at each footfall, even for the left foot. */
  readonly stride: number;
  /** The way the body faces, level and a metre long, or zero where that is not known. Set it in place. */
  readonly facing: Vector3;
  /** The way the feet pointed at the last footfall: along the walk, or against it when backing. */
  readonly toes: Vector3;
  /** Starts again from `pose`, as after a teleport. */
  reset(pose: Pose): void;
  /** Discounts motion that was not walked, such as a ride on a platform. */
  shift(offset: Vec3): void;
  /** What kind of step the present speed makes, and how hard, for a foot that someone else times. */
  manner(crouching: boolean): Pick<FootContact, 'kind' | 'intensity'>;
  /** The footfall of this tick, if any. The next call overwrites it. */
  update(pose: Pose, seconds: number): FootContact | undefined;
}

/** Speeds in metres a second. A run begins above `run` and lasts down to `jog`, so the two do not flicker. */
const SPEED = { jog: 2.2, run: 2.4, sprint: 5, jump: 0.5, land: 1.5, hardLand: 5 };
export const FOOT_SIDE_METRES = 0.1;
/** No step or scuff follows another sound sooner, which keeps every pair under 4.6 a second. */
const GAP_SECONDS = 0.22;
/** The cosine between facing and travel below which one is backing. A strafe is clear of it. */
const BACKING = -0.25;

/** Speeds in metres a second: real legs time the steps below `driven`, and cancel a stick to within `net`. */
const STROLL = { driven: 0.15, net: 0.35 };
/** A real foot that lands harder is running, even on the spot. */
const JOG_INTENSITY = 0.9;
/** A real step this soon after a sound that the stick made is the same step. */
const HANDOVER_SECONDS = 0.35;

function intensityAt(speed: number, kind: StepKind): number {
  return 0.6 + (0.4 * speed) / (kind === 'run' ? SPEED.sprint : SPEED.run);
}

export function createGait(stroll: Stroll = createStroll()): Gait {
  const pace = createPace();
  const braking = createBraking();
  const last = new Vector3();
  const velocity = new Vector3();
  const heading = new Vector3(0, 0, -1);
  const facing = new Vector3();
  const toes = heading.clone();
  /** Where the feet last touched the ground. */
  const foothold = new Vector3();
  const centre = new Vector3();
  const sole = new Vector3();
  const footfall: FootContact = { kind: 'walk', foot: 'both', intensity: 0, centre, sole, toes };
  let steps = 0;
  let running = false;
  /** The speed lost in a stop whose scuff has yet to sound. */
  let scuffSpeed = 0;
  let airTicks = 0;
  let climbing = false;
  let jumped = false;
  /** Whether the last sound was a real foot's. */
  let strolled = false;
  /** Whether real legs alone made the last tick. */
  let onLegs = false;
  // Fields, because each write of a fraction to a closure's variable allocates.
  const now = {
    /** The fraction of `stride`, and the progress that it last followed. */
    swing: 0,
    swungTo: 0,
    quietSeconds: Infinity,
    fallSpeed: 0,
  };

  const nextFoot = (): 'left' | 'right' => (steps % 2 === 0 ? 'right' : 'left');

  function put(kind: StepKind, foot: Footstep['foot'], intensity: number, at: Vec3): FootContact {
    const side = foot === 'both' ? 0 : foot === 'right' ? FOOT_SIDE_METRES : -FOOT_SIDE_METRES;
    footfall.kind = kind;
    footfall.foot = foot;
    footfall.intensity = clamp(intensity, 0, 1);
    centre.copy(at);
    toes.copy(heading);
    if (heading.dot(facing) < BACKING) toes.negate();
    sole.set(at.x - toes.z * side, at.y, at.z + toes.x * side);
    now.quietSeconds = scuffSpeed = now.swungTo = 0;
    strolled = false;
    return footfall;
  }

  function fly(): FootContact | undefined {
    airTicks++;
    now.fallSpeed = Math.max(0, -velocity.y);
    // Running off the top of a ramp also rises in its first tick, so a climber's jump shows in the second.
    if (velocity.y <= SPEED.jump || airTicks !== (climbing ? 2 : 1)) return undefined;
    jumped = true;
    return put('jump', 'both', 0.8, foothold);
  }

  function land({ position }: Pose): FootContact {
    // A landing stands in for a step, unless it is on the spot.
    pace.rest();
    if (velocity.setY(0).length() > SPEED.jump) pace.plant();
    braking.reset();
    return put('land', 'both', 1 - 0.8 * Math.exp(-now.fallSpeed / SPEED.hardLand), position);
  }

  /** Spreads what is left of the swing over what is left of the step, so `stride` never jumps or goes back. */
  function swingTo(progress: number): void {
    if (progress > now.swungTo) now.swing += ((1 - now.swing) * (progress - now.swungTo)) / (1 - now.swungTo);
    now.swing = Math.min(now.swing, 0.999);
    now.swungTo = progress;
  }

  /** On real legs alone. The pace keeps count, so that a stick can take over in mid-step. */
  function followLegs(pose: Pose, seconds: number): FootContact | undefined {
    onLegs = true;
    braking.reset();
    pace.advance(velocity.copy(stroll.velocity), 0, seconds);
    if (!stroll.due || (!strolled && now.quietSeconds < HANDOVER_SECONDS)) return undefined;
    const speed = velocity.length();
    if (speed > 0) heading.copy(velocity).divideScalar(speed);
    pace.rest();
    const { foot, intensity, offset } = stroll.step;
    if (foot === 'both') put('land', foot, intensity, pose.position);
    else {
      if (foot !== nextFoot()) steps++;
      step(pose, intensity > JOG_INTENSITY ? SPEED.sprint : speed).intensity = intensity;
    }
    sole.addVectors(centre, offset);
    toes.copy(stroll.step.toes);
    strolled = true;
    return footfall;
  }

  function walk(pose: Pose, seconds: number): FootContact | undefined {
    const { position, crouching } = pose;
    const climb = velocity.y;
    velocity.setY(0);
    if (stroll.leads) return followLegs(pose, seconds);
    if (stroll.due || stroll.velocity.lengthSq() > 0) {
      const lands = stroll.due && stroll.step.foot === 'both';
      if (lands || velocity.length() < STROLL.driven) return followLegs(pose, seconds);
      if (velocity.add(stroll.velocity).length() < STROLL.net) velocity.set(0, 0, 0);
    }
    const speed = velocity.length();
    // What the pace counted of a real walk is not owed once that has stopped.
    if (onLegs && speed < STROLL.driven) pace.rest();
    onLegs = false;
    const lostSpeed = braking.update(velocity, seconds);
    if (lostSpeed > 0 && pace.striding) {
      scuffSpeed = lostSpeed;
      pace.rest();
    }
    pace.advance(velocity, climb, seconds);
    if (scuffSpeed > 0) {
      if (now.quietSeconds < GAP_SECONDS) return undefined;
      return put('scuff', nextFoot(), (crouching ? 0.2 : 0.4) + (0.6 * scuffSpeed) / SPEED.sprint, position);
    }
    const progress = Math.min(pace.progress, now.quietSeconds / GAP_SECONDS);
    // Rounding leaves a rider with a trace of speed, in no particular direction.
    if (speed > 1e-3) heading.copy(velocity).divideScalar(speed);
    if (progress < 1) {
      swingTo(progress);
      return undefined;
    }
    return step(pose, speed);
  }

  function step({ position, crouching }: Pose, speed: number): FootContact {
    const foot = nextFoot();
    pace.plant();
    steps++;
    now.swing = 0;
    const kind = kindAt(speed, crouching);
    return put(kind, foot, intensityAt(speed, kind), position);
  }

  function kindAt(speed: number, crouching: boolean): StepKind {
    running = speed > (running ? SPEED.jog : SPEED.run);
    return crouching ? 'sneak' : running ? 'run' : 'walk';
  }

  const gait: Gait & { stride: number } = {
    stride: 0,
    facing,
    toes,
    reset({ position, grounded }) {
      foothold.copy(last.copy(position));
      velocity.set(0, 0, 0);
      pace.rest();
      braking.reset();
      airTicks = grounded ? 0 : Infinity;
      jumped = climbing = running = false;
      now.fallSpeed = scuffSpeed = 0;
    },
    manner(crouching) {
      const speed = Math.hypot(velocity.x, velocity.z);
      const kind = kindAt(speed, crouching);
      return { kind, intensity: intensityAt(speed, kind) };
    },
    shift(offset) {
      last.add(offset);
      foothold.add(offset);
    },
    update(pose, seconds) {
      velocity.subVectors(pose.position, last).divideScalar(seconds);
      last.copy(pose.position);
      now.quietSeconds += seconds;
      if (!pose.grounded) return fly();
      // A jump always lands aloud, even on a rising lift or a ledge at the top of its arc.
      const landed = jumped || now.fallSpeed > SPEED.land;
      climbing = !landed && velocity.y > SPEED.jump;
      const result = landed ? land(pose) : walk(pose, seconds);
      foothold.copy(last);
      jumped = false;
      airTicks = now.fallSpeed = 0;
      gait.stride = steps + now.swing;
      return result;
    },
  };
  return gait;
}
