import { MathUtils } from 'three';
import { lengthOf } from '../../../library/entries/internal.js';
import type { InputSource, Intent } from '../intent.js';
import { REST_PUSH } from './xr-layout.js';
import { assignRoles, type XrRoles } from './xr-roles.js';
import type { XrSource } from './xr-source.js';
import { createXrStick, type XrStick } from './xr-stick.js';

/** Read at every frame, so a live object changes them at once. */
export interface StickOptions {
  /** Makes the left hand the main one. */
  leftHanded: boolean;
  /** With `teleport`, no stick walks. */
  locomotion: 'smooth' | 'teleport';
  turning: 'snap' | 'smooth';
  snapDegrees: number;
  turnDegreesPerSecond: number;
}

/** A snap turn, an aim or a reload begins past this push. */
const GESTURE_PUSH = 0.7;
/** Where one button must do both, a press this long crouches and a shorter one jumps. */
const CROUCH_HOLD_SECONDS = 0.4;

/**
 * The off hand's stick moves. The main hand's turns, aims a teleport when pushed forward and reloads when
 * pulled back. A lone controller walks forward and back, and turns. Sources without a stick are
 * passed over.
 */
export function createXrSticks(
  getSources: () => readonly XrSource[],
  options: Readonly<StickOptions>,
): InputSource {
  let sticks = new WeakMap<XrSource, XrStick>();
  /** What each stick has been doing since it left its centre. One push makes only one gesture. */
  let gestures = new WeakMap<XrStick, 'turn' | 'aim' | 'reload'>();
  const roles: XrRoles = {};
  let sprinting = false;
  let crouching = false;
  let lowerSeconds = 0;

  function poll(source: XrSource): XrStick {
    let stick = sticks.get(source);
    if (!stick) {
      stick = createXrStick(source);
      sticks.set(source, stick);
    }
    stick.poll(source === roles.off);
    return stick;
  }

  function turnOrAim(intent: Intent, stick: XrStick, walks: boolean, seconds: number): void {
    const { right, forward } = stick;
    const sideways = Math.abs(right);
    const gesture = gestures.get(stick);
    if ((walks && gesture !== 'aim' ? sideways : lengthOf(right, forward)) < REST_PUSH) {
      if (gesture === 'aim') intent.teleport = true;
      gestures.delete(stick);
    } else if (gesture === 'aim' || (!gesture && !walks && forward > Math.max(GESTURE_PUSH, sideways))) {
      gestures.set(stick, 'aim');
      intent.aim = stick.source;
    } else if (gesture === 'reload' || (!gesture && !walks && -forward > Math.max(GESTURE_PUSH, sideways))) {
      gestures.set(stick, 'reload');
      intent.reload ||= !gesture;
    } else if (options.turning === 'smooth') {
      if (sideways < REST_PUSH || !(gesture || walks || sideways > Math.abs(forward))) return;
      gestures.set(stick, 'turn');
      const push = Math.sign(right) * MathUtils.inverseLerp(REST_PUSH, 1, Math.min(1, sideways));
      intent.turn -= push * MathUtils.degToRad(options.turnDegreesPerSecond) * seconds;
    } else if (!gesture && sideways > GESTURE_PUSH) {
      gestures.set(stick, 'turn');
      intent.snap -= Math.sign(right) * MathUtils.degToRad(options.snapDegrees);
    }
  }

  /** Returns whether the stick asks to move. */
  function walk(intent: Intent, stick: XrStick, strafes: boolean): boolean {
    // A thumb that is turning strays a little up or down.
    if (stick.scale === 0 || (!strafes && Math.abs(stick.forward) < REST_PUSH)) return false;
    if (strafes) intent.right += stick.right * stick.scale;
    intent.forward += stick.forward * stick.scale;
    intent.steer = stick.source;
    return true;
  }

  function readButtons(intent: Intent, main: XrStick, off: XrStick | undefined, seconds: number): void {
    if (roles.crouch) {
      if (main.lower === 'pressed') intent.jump = true;
      if (main.upper === 'pressed') crouching = !crouching;
      intent.rise += Number(main.lower === 'held') - Number(main.upper === 'held');
    } else if (main.lower === 'pressed') lowerSeconds = 0;
    else if (lowerSeconds < CROUCH_HOLD_SECONDS) {
      if (main.lower === 'released') intent.jump = true;
      if (main.lower === 'held') lowerSeconds += seconds;
      if (lowerSeconds >= CROUCH_HOLD_SECONDS) crouching = !crouching;
    }
    if (roles.flashlight && off?.lower === 'pressed') intent.flashlight = true;
    // When the other hand walks, a press on the main touchpad's rim only turns, and does not sprint.
    const { click, lower } = main.source.layout;
    if ((main.click === 'pressed' && !(off && click === lower)) || off?.click === 'pressed') {
      sprinting = true;
      crouching = false;
    }
  }

  return {
    read(intent, seconds) {
      assignRoles(getSources(), options.leftHanded, roles);
      const main = roles.main && poll(roles.main);
      const off = roles.off && poll(roles.off);
      if (!main) {
        // With the controllers put down, no button is left to stand up with.
        sprinting = crouching = false;
        return;
      }
      const smooth = options.locomotion === 'smooth';
      const moving = smooth && walk(intent, off ?? main, off !== undefined);
      turnOrAim(intent, main, smooth && !off, seconds);
      if (off && !smooth) turnOrAim(intent, off, false, seconds);
      readButtons(intent, main, off, seconds);
      sprinting &&= !crouching && (moving || isClicked(main) || isClicked(off));
      intent.sprint ||= sprinting;
      intent.crouch ||= crouching;
    },
    reset() {
      sticks = new WeakMap();
      gestures = new WeakMap();
      sprinting = crouching = false;
    },
  };
}

function isClicked(stick: XrStick | undefined): boolean {
  return stick?.click === 'pressed' || stick?.click === 'held';
}
