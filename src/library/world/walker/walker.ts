import { type Object3D, Vector3 } from 'three';
import { checkNumber, checkPoint, checkXZ, warnOfUnknownOptions } from '../../core/checks.js';
import { createEmitter, type Listenable } from '../../core/events.js';
import type { Vec3 } from '../../core/math.js';
import type { FindGround } from '../../ground/find-ground.js';
import type { Engine } from '../../steps/engine.js';
import { createOutfit, type Outfit } from '../../steps/footing/outfit.js';
import type { StepResolver } from '../../steps/footing/step-resolver.js';
import { createGait, createPhysicalWalk, type Gait, type PhysicalWalk } from '../../steps/motion/gait.js';
import type { Footstep } from '../../surfaces/footstep.js';
import type { Part } from '../physics/part.js';
import { FALL_OUT_METRES, GRAVITY, type Physics } from '../physics/physics.js';
import { type Body, type BodyOptions, type Controls, createBody } from './body.js';
import { type Preset, type PresetName, presetNamed } from './presets.js';

export interface WalkerOptions
  extends Partial<Pick<Preset, 'acceleration' | 'deceleration' | 'jumpSpeed'>>,
    Partial<Outfit> {
  /** Where the feet start, and return to after a fall out of the level. Default: the origin. */
  position?: Vec3;
  /** Gives the rates and the jump, except those set beside it. Default `natural`. */
  preset?: PresetName;
  /** Whether its steps are the listener's own, in a world with sound. Default: if they land under the ears. */
  own?: boolean;
}

const WALKER_OPTIONS: (keyof WalkerOptions)[] = [
  'position',
  'preset',
  'own',
  'acceleration',
  'deceleration',
  'jumpSpeed',
  'footwear',
  'weight',
];

export interface WalkerEvents {
  footstep: Footstep;
  /** The feet are now here and did not walk: `teleport` was called, or they fell out of the level. */
  teleport: Vec3;
}

export interface Walker extends Listenable<WalkerEvents>, Outfit {
  /** Stands for the walker in a probe's hits and its `exclude`. It is in no scene, and has nothing to draw. */
  readonly object: Object3D;
  /** The feet, as of the last tick. Each read is a value to keep. */
  readonly position: Readonly<Vec3>;
  /** What the last tick really achieved, in metres a second, apart from any ride on a platform. */
  readonly velocity: Readonly<Vec3>;
  readonly grounded: boolean;
  /** From the feet to the top of the head. It stays low under a low ceiling. */
  readonly height: number;
  /**
   * Steps counted continuously, to drive a head bob or legs: a whole number at each step, even
   * for the left foot and odd for the right, rising smoothly between. It holds while the feet do.
   */
  readonly stride: number;
  /** Radians that platforms have turned the walker about y, in total. Add its change to the view's yaw. */
  readonly carriedYaw: number;
  /** May be changed at any time. */
  preset: PresetName;
  /** Sets the wanted ground velocity in world axes, which holds until changed. */
  move(velocity: { x: number; z: number }): void;
  /** Says which way the body faces, so that each foot keeps its side when backing. It steers nothing. */
  face(direction: { x: number; z: number }): void;
  /** Jumps on the next tick, if on the ground. */
  jump(): void;
  crouch(on: boolean): void;
  /** Puts the feet at `position` without a sound, on the ground if that is within a step. */
  teleport(position: Vec3): void;
  /** Takes the walker out of its world. */
  dispose(): void;
}

/** What a walker needs of its world. */
export interface WalkerHost {
  physics: Physics;
  engine: Engine<Part>;
  stepResolver: StepResolver;
  /** What bears a walker's body. */
  findGround: FindGround<Part>;
  /** The ticks that the world runs, each with its walker. */
  walkers: Map<Walker, (seconds: number, time: number) => void>;
  /** The time before which the ticks of a long step make no footsteps. */
  heardFrom: number;
}

/** What room scale and footprints work on. It is kept off the walker, whose members are public. */
interface WalkerParts {
  physics: Physics;
  body: Body;
  controls: Controls;
  gait: Gait;
  physicalWalk: PhysicalWalk;
}

const parts = new WeakMap<Walker, WalkerParts>();

export function partsOf(walker: Walker): WalkerParts {
  const found = parts.get(walker);
  if (!found) throw new TypeError('This walker was not made by `world.addWalker`.');
  return found;
}

/** The feet, changing in place: for whoever reads them every frame, as `walker.position` makes a copy. */
export function feetOf(walker: Walker): Vector3 {
  return partsOf(walker).body.position;
}

/** Joins a body, a gait and the engine into a walker, and enters it in `host.walkers`. */
export function addWalker(host: WalkerHost, options: WalkerOptions): Walker {
  const { physics, engine, stepResolver, findGround, walkers } = host;
  warnOfUnknownOptions(options, WALKER_OPTIONS, 'world.addWalker', engine.setup.warn);
  const { position = { x: 0, y: 0, z: 0 } } = options;
  checkPoint(position, "A walker's position");
  let { preset = 'natural' } = options;
  const tuning = tuningOf(preset, options);
  const outfit = createOutfit(options);
  const spawn = copyOf(position);
  const events = createEmitter<Pick<WalkerEvents, 'teleport'>>();
  const controls: Controls = {
    velocity: new Vector3(),
    crouch: false,
    jump: false,
    stooping: false,
    crown: Infinity,
    blockers: [],
  };
  const physicalWalk = createPhysicalWalk();
  const body = createBody(physics, findGround, tuning);
  const gait = createGait(physicalWalk);
  const { capsule } = body;
  physics.capsules.add(capsule);
  const emitter = engine.addActor({
    outfit,
    stepResolver,
    position: body.position,
    isOwn: () => options.own,
    onDispose() {
      walkers.delete(walker);
      events.clear();
      // A world that has been freed has no capsules left.
      if (physics.capsules.delete(capsule)) capsule.dispose();
    },
  });

  const walker: Walker = {
    on: (name, listener) => (name === 'footstep' ? emitter.on : events.on)(name as never, listener as never),
    object: capsule.part.object,
    get position() {
      return copyOf(body.position);
    },
    get velocity() {
      return copyOf(body.velocity);
    },
    get grounded() {
      return body.grounded;
    },
    get height() {
      return body.height;
    },
    get stride() {
      return gait.stride;
    },
    get carriedYaw() {
      return body.carriedYaw;
    },
    get preset() {
      return preset;
    },
    set preset(name) {
      Object.assign(tuning, tuningOf(name, options));
      preset = name;
    },
    get footwear() {
      return outfit.footwear;
    },
    set footwear(value) {
      outfit.footwear = value;
    },
    get weight() {
      return outfit.weight;
    },
    set weight(value) {
      outfit.weight = value;
    },
    move(velocity) {
      checkXZ(velocity, 'walker.move');
      controls.velocity.set(velocity.x, 0, velocity.z);
    },
    face(direction) {
      checkXZ(direction, 'walker.face');
      gait.facing.set(direction.x, 0, direction.z).normalize();
    },
    jump() {
      controls.jump = true;
    },
    crouch(on) {
      controls.crouch = Boolean(on);
    },
    teleport(target) {
      checkPoint(target, 'walker.teleport');
      if (!walkers.has(walker)) throw new Error('This walker, or its world, has been disposed of.');
      body.place(target);
      gait.reset(body);
      capsule.moveTo(body.position, body.carried.set(0, 0, 0));
      emitter.reset();
      events.emit('teleport', walker.position);
    },
    dispose: emitter.dispose,
  };

  walkers.set(walker, (seconds, time) => {
    const { jumpSpeed } = tuning;
    // A jump from the water rises as far above it as one from land, or a steep bank would be a trap.
    const depth = controls.jump && jumpSpeed > 0 ? stepResolver.depthAt(body.position) : 0;
    if (depth > 0) Object.assign(tuning, { jumpSpeed: Math.sqrt(jumpSpeed ** 2 + 2 * GRAVITY * depth) });
    body.step(controls, seconds);
    if (depth > 0) Object.assign(tuning, { jumpSpeed });
    const outOfLevel = Math.min(physics.lowest, spawn.y) - FALL_OUT_METRES;
    if (body.position.y < outOfLevel && !body.grounded) return walker.teleport(spawn);
    capsule.moveTo(body.position, body.carried);
    gait.shift(body.carried);
    const contact = gait.update(body, seconds);
    physicalWalk.hasStep = false;
    if (contact && time >= host.heardFrom) emitter.emit(contact, time);
  });
  parts.set(walker, { physics, body, controls, gait, physicalWalk });
  walker.teleport(spawn);
  return walker;
}

function tuningOf(name: PresetName, overrides: Partial<BodyOptions>): BodyOptions {
  const { acceleration, deceleration, jumpSpeed } = presetNamed(name);
  const tuning = { acceleration, deceleration, jumpSpeed };
  for (const key of Object.keys(tuning) as (keyof BodyOptions)[]) {
    tuning[key] = overrides[key] ?? tuning[key];
    checkNumber(tuning[key], `A walker's ${key}`, 0);
  }
  return tuning;
}

function copyOf({ x, y, z }: Vec3): Vec3 {
  return { x, y, z };
}
