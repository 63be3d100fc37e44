import { lengthOf } from '../../library/entries/internal.js';
import type { XrSource } from './xr/xr-source.js';

/** What the player asks for in one frame, from all devices together. */
export interface Intent {
  /** Ground movement relative to the facing. Together at most 1 long. */
  right: number;
  forward: number;
  /** In flight: 1 while up is held, and -1 while down is. */
  rise: number;
  /** Radians to turn left, and to look up, in this frame. */
  yaw: number;
  pitch: number;
  /** Radians of snap turn to the left. Look sensitivity does not scale them. */
  snap: number;
  /** Radians of smooth turn to the left in a headset, in this frame. Look sensitivity does not scale them. */
  turn: number;
  /** The controller whose stick is moving the player. */
  steer: XrSource | undefined;
  /** The source that is aiming a teleport. */
  aim: XrSource | undefined;
  /** True for one frame, as an aim is let go. */
  teleport: boolean;
  sprint: boolean;
  crouch: boolean;
  /** True for one frame per press. */
  jump: boolean;
  /** Likewise: open or close the menu, and take its main action. */
  menu: boolean;
  accept: boolean;
  /** Likewise: switch the flashlight. */
  flashlight: boolean;
  /** Likewise: take off or land, and go back to the start. */
  fly: boolean;
  backToStart: boolean;
  /** Likewise: pick up a prop, or throw it. */
  grab: boolean;
  /** Likewise: pull the tool's trigger, and reload it. */
  pull: boolean;
  reload: boolean;
  /** True while a trigger is down. */
  trigger: boolean;
  /** The tool asked for, counted from 0. */
  slot: number | undefined;
  /** How many tools to go on by, or back if negative. */
  cycle: number;
}

/** Read at every frame, so a live object changes them at once. */
export interface LookOptions {
  /** Scales `yaw` and `pitch`. Default 1. */
  lookSensitivity: number;
  /** Swaps up and down. Default false. */
  invertLook: boolean;
}

const LOOK_DEFAULTS: LookOptions = { lookSensitivity: 1, invertLook: false };

/** One device. */
export interface InputSource {
  /** Adds what the device asks for to `intent`. `seconds` is the length of the frame. */
  read(intent: Intent, seconds: number): void;
  /** Forgets what is held or pending, so that nothing done during a pause acts after it. */
  reset(): void;
}

export interface PlayerInput {
  /** The result of the last `read`. The object is reused. */
  readonly intent: Readonly<Intent>;
  read(seconds: number): void;
  reset(): void;
}

const IDLE: Readonly<Intent> = {
  right: 0,
  forward: 0,
  rise: 0,
  yaw: 0,
  pitch: 0,
  snap: 0,
  turn: 0,
  steer: undefined,
  aim: undefined,
  teleport: false,
  sprint: false,
  crouch: false,
  jump: false,
  menu: false,
  accept: false,
  flashlight: false,
  fly: false,
  backToStart: false,
  grab: false,
  pull: false,
  reload: false,
  trigger: false,
  slot: undefined,
  cycle: 0,
};

/** Merges devices into one intent. Two devices at once are no faster than one. */
export function createInput(
  sources: readonly InputSource[],
  look: Readonly<LookOptions> = LOOK_DEFAULTS,
): PlayerInput {
  const intent: Intent = { ...IDLE };
  return {
    intent,
    read(seconds) {
      Object.assign(intent, IDLE);
      let strongest = 0;
      for (const source of sources) {
        const { right, forward } = intent;
        source.read(intent, seconds);
        strongest = Math.max(strongest, lengthOf(intent.right - right, intent.forward - forward));
      }
      const length = lengthOf(intent.right, intent.forward);
      const scale = length > 0 ? Math.min(1, strongest, length) / length : 0;
      intent.right *= scale;
      intent.forward *= scale;
      intent.yaw *= look.lookSensitivity;
      intent.pitch *= look.invertLook ? -look.lookSensitivity : look.lookSensitivity;
    },
    reset() {
      Object.assign(intent, IDLE);
      for (const source of sources) source.reset();
    },
  };
}
