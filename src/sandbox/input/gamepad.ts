import { lengthOf } from '../../library/entries/internal.js';
import { GAMEPAD_BINDINGS, type GamepadAction } from './bindings.js';
import { deadZoneScale } from './dead-zone.js';
import type { InputSource } from './intent.js';

const YAW_RADIANS_PER_SECOND = 3;
const PITCH_RADIANS_PER_SECOND = 2;
/** The first of each stick's two axes, in the standard mapping. */
const MOVE_AXIS = 0;
const LOOK_AXIS = 2;

export type Pads = readonly (Gamepad | null)[];
export const NO_PADS: Pads = [];

/**
 * Every standard gamepad, as one. They are polled, so they may come and go at any time. A thumb cannot
 * hold a button and steer too: crouch is a toggle, and a sprint lasts until the stick is let go.
 */
export function createGamepad(getPads: () => Pads): InputSource {
  const down: Partial<Record<GamepadAction, boolean>> = {};
  const stick = { x: 0, y: 0 };
  let pads = NO_PADS;
  let crouching = false;
  let sprinting = false;

  /** Leaves in `stick` whichever pad's is pushed furthest, and returns how far that is. */
  function readStick(axis: number): number {
    let furthest = 0;
    stick.x = stick.y = 0;
    for (const pad of pads) {
      if (!isUsable(pad)) continue;
      const x = pad.axes[axis] ?? 0;
      const y = pad.axes[axis + 1] ?? 0;
      const scale = deadZoneScale(x, y);
      const length = lengthOf(x, y) * scale;
      if (length > furthest) {
        furthest = length;
        stick.x = x * scale;
        stick.y = y * scale;
      }
    }
    return furthest;
  }

  /** Whether the action's button went down since the last call. */
  function pressed(action: GamepadAction): boolean {
    const was = down[action];
    down[action] = false;
    for (const pad of pads) {
      if (!isUsable(pad)) continue;
      for (const index of GAMEPAD_BINDINGS[action]) down[action] ||= pad.buttons[index]?.pressed === true;
    }
    return down[action] && !was;
  }

  function reset(): void {
    crouching = sprinting = false;
  }

  return {
    read(intent, seconds) {
      pads = getPads();
      if (!pads.some(isUsable)) reset();
      const moving = readStick(MOVE_AXIS) > 0;
      intent.right += stick.x;
      intent.forward -= stick.y;
      // Squaring the push leaves most of the stick's travel for fine aim.
      const push = readStick(LOOK_AXIS);
      intent.yaw -= stick.x * push * YAW_RADIANS_PER_SECOND * seconds;
      intent.pitch -= stick.y * push * PITCH_RADIANS_PER_SECOND * seconds;

      if (pressed('crouch')) crouching = !crouching;
      if (pressed('sprint')) crouching = false;
      sprinting = down.sprint === true || (sprinting && moving && !crouching);
      intent.crouch ||= crouching;
      intent.sprint ||= sprinting;
      if (pressed('jump')) intent.jump = true;
      intent.rise += Number(down.jump) - Number(down.crouch);
      if (pressed('fly')) intent.fly = true;
      if (pressed('backToStart')) intent.backToStart = true;
      if (pressed('menu')) intent.menu = true;
      if (pressed('accept')) intent.accept = true;
      if (pressed('flashlight')) intent.flashlight = true;
      if (pressed('grab')) intent.grab = true;
      if (pressed('trigger')) intent.pull = true;
      if (down.trigger) intent.trigger = true;
      if (pressed('reload')) intent.reload = true;
      intent.cycle += Number(pressed('nextTool')) - Number(pressed('previousTool'));
    },
    reset,
  };
}

/** Wheels, pedals and unknown pads rest their axes anywhere, and would walk by themselves. */
function isUsable(pad: Gamepad | null): pad is Gamepad {
  return pad?.connected === true && pad.mapping === 'standard';
}
