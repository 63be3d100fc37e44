import { checkNumber, checkOneOf, checkPoint, checkXZ, warnOfUnknownOptions } from '../core/checks.js';
import type { Listenable } from '../core/events.js';
import type { Vec3 } from '../core/math.js';
import { createOutfit, type Outfit } from '../steps/footing/outfit.js';
import { createGait } from '../steps/motion/gait.js';
import { type CharacterState, createGaitDriver } from '../steps/motion/gait-driver.js';
import { type Footstep, STEP_KINDS, type StepKind } from '../surfaces/footstep.js';
import type { WalkerHost } from './walker/walker.js';

export interface CharacterOptions extends Partial<Outfit> {
  /** Whether `footDown` times the steps, leaving positions only jumps, landings and scuffs. Default false. */
  animated?: boolean;
}

export interface FootDownOptions {
  /** Default: what the positions fed show, and otherwise `walk`. */
  kind?: StepKind;
  /** From 0 to 1. Default: by the speed of the positions fed. */
  intensity?: number;
}

export interface CharacterEvents {
  footstep: Footstep;
}

/** Footsteps for someone that the app moves. It has no collider, and nothing moves it. */
export interface Character extends Listenable<CharacterEvents>, Outfit {
  /** Says where the feet are, in the world. The next `world.step` emits the footsteps that got them there. */
  moveTo(position: Vec3, state?: CharacterState): void;
  /** Says which way the body faces, so that each foot keeps its side when backing. */
  face(direction: { x: number; z: number }): void;
  /** Puts the feet at `position` without a sound. */
  teleport(position: Vec3): void;
  /** Emits a footstep now, if there is ground within a step of `position`. */
  footDown(foot: Footstep['foot'], position: Vec3, options?: FootDownOptions): void;
  /** Takes the character out of its world. */
  dispose(): void;
}

const FEET = ['left', 'right', 'both'];
const STRIDES: readonly StepKind[] = ['walk', 'run', 'sneak'];
/** Clips that are being blended each report the same step, this close together. */
const ECHO = { seconds: 0.12, metres: 0.3 };

/** A follower of positions that the app gives, in place of an object's. */
export function addCharacter(
  { engine, stepResolver }: Pick<WalkerHost, 'engine' | 'stepResolver'>,
  options: CharacterOptions,
): Character {
  warnOfUnknownOptions(options, ['animated', 'footwear', 'weight'], 'world.addCharacter', engine.setup.warn);
  const { animated = false, ...worn } = options;
  const gait = createGait();
  const outfit = createOutfit(worn);
  const lastDown = new Map<Footstep['foot'], Vec3 & { time: number }>();
  let crouching = false;
  const driver = createGaitDriver(gait, stepResolver.findGround, {
    onContact(contact, secondsAgo) {
      if (!animated || !STRIDES.includes(contact.kind)) emitter.emit(contact, engine.time - secondsAgo);
    },
    onTeleport: () => emitter.reset(),
  });
  const emitter = engine.addActor({
    outfit,
    stepResolver,
    position: driver.position,
    update(seconds) {
      driver.advance(seconds);
      driver.flush();
    },
  });

  function check(position: Vec3, what: string): void {
    if (emitter.isDisposed) throw new Error('This character, or its world, has been disposed of.');
    checkPoint(position, what);
  }

  function isEcho(foot: Footstep['foot'], { x, z }: Vec3): boolean {
    const last = lastDown.get(foot);
    // A world that is never stepped has no time to tell an echo by.
    if (!last || engine.time === 0) return false;
    return engine.time - last.time < ECHO.seconds && Math.hypot(x - last.x, z - last.z) < ECHO.metres;
  }

  const methods: Omit<Character, keyof Outfit> = {
    on: emitter.on,
    moveTo(position, state) {
      check(position, 'character.moveTo');
      crouching = Boolean(state?.crouching);
      driver.setPosition(position, state);
    },
    face(direction) {
      checkXZ(direction, 'character.face');
      gait.facing.set(direction.x, 0, direction.z).normalize();
    },
    teleport(position) {
      check(position, 'character.teleport');
      driver.teleport(position);
    },
    footDown(foot, position, options = {}) {
      check(position, 'character.footDown');
      const usual = gait.describeStep(crouching);
      const { kind = usual.kind, intensity = usual.intensity } = options;
      checkOneOf(foot, 'The foot of character.footDown', FEET);
      checkOneOf(kind, 'The kind of character.footDown', STEP_KINDS);
      checkNumber(intensity, 'The intensity of character.footDown', 0);
      if (isEcho(foot, position)) return;
      const { x, y, z } = position;
      const { time } = engine;
      const contact = { kind, foot, intensity: Math.min(intensity, 1), centre: position, sole: position };
      if (emitter.emit(contact, time)) lastDown.set(foot, { x, y, z, time });
    },
    dispose: emitter.dispose,
  };
  return Object.assign(outfit, methods);
}
