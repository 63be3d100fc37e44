import { checkPoint, checkXZ, warnOfUnknownOptions } from '../core/checks.js';
import type { Listenable } from '../core/events.js';
import type { Vec3 } from '../core/math.js';
import {
  checkFootDown,
  createEchoFilter,
  type FootDownOptions,
  isStride,
  statedContact,
} from '../steps/footing/foot-down.js';
import { createOutfit, type Outfit } from '../steps/footing/outfit.js';
import { createGait } from '../steps/motion/gait.js';
import { type CharacterState, createGaitDriver } from '../steps/motion/gait-driver.js';
import type { Footstep } from '../surfaces/footstep.js';
import type { WalkerHost } from './walker/walker.js';

export interface CharacterOptions extends Partial<Outfit> {
  /** Whether `footDown` times the steps, leaving positions only jumps, landings and scuffs. Default false. */
  animated?: boolean;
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

/** A follower of positions that the app gives, in place of an object's. */
export function addCharacter(
  { engine, stepResolver }: Pick<WalkerHost, 'engine' | 'stepResolver'>,
  options: CharacterOptions,
): Character {
  warnOfUnknownOptions(options, ['animated', 'footwear', 'weight'], 'world.addCharacter', engine.setup.warn);
  const { animated = false, ...worn } = options;
  const gait = createGait();
  const outfit = createOutfit(worn);
  const echoes = createEchoFilter();
  let crouching = false;
  const driver = createGaitDriver(gait, stepResolver.findGround, {
    onContact(contact, secondsAgo) {
      if (!animated || !isStride(contact.kind)) emitter.emit(contact, engine.time - secondsAgo);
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

  const methods: Omit<Character, keyof Outfit> = {
    on: emitter.on,
    moveTo(position, state) {
      check(position, 'character.moveTo');
      crouching = Boolean(state?.crouching);
      driver.setPosition(position, { crouching, grounded: state?.grounded });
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
      checkFootDown(foot, options, 'character.footDown');
      const usual = { ...gait.contactOf(foot, position, crouching), sole: position, toes: undefined };
      const contact = statedContact(usual, options);
      const { time } = engine;
      if (!echoes.isEcho(contact, time) && emitter.emit(contact, time)) echoes.record(contact, time);
    },
    dispose: emitter.dispose,
  };
  return Object.assign(outfit, methods);
}
