import { lengthOf } from '../../../library/core/math.js';
import { deadZoneScale } from '../dead-zone.js';
import type { XrSource } from './xr-source.js';

/** The thumbstick and the buttons of the `xr-standard` mapping. */
const STICK_X = 2;
const STICK_Y = 3;
const BUTTONS = { click: 3, lower: 4, upper: 5 } as const;
const BUTTON_NAMES = Object.keys(BUTTONS) as ButtonName[];
/** A stick within this of its middle has been let go. */
export const RELEASED = 0.3;

type ButtonName = keyof typeof BUTTONS;

/** `stale` is a button that was already down when first seen, and counts for nothing until it is up. */
type ButtonState = 'stale' | 'up' | 'pressed' | 'held' | 'released';
const NEXT: Record<ButtonState, { down: ButtonState; up: ButtonState }> = {
  stale: { down: 'stale', up: 'up' },
  up: { down: 'pressed', up: 'up' },
  pressed: { down: 'held', up: 'released' },
  held: { down: 'held', up: 'released' },
  released: { down: 'pressed', up: 'up' },
};

/** One controller's thumb controls, as of the last `poll`. */
export interface XrStick extends Record<ButtonName, ButtonState> {
  readonly source: XrSource;
  /** The push, and what the dead zone scales it by. */
  right: number;
  forward: number;
  scale: number;
  poll(): void;
}

/** Whatever is already held when this is first polled reads as idle, until it has been let go. */
export function createXrStick(source: XrSource): XrStick {
  let live = false;
  const stick: XrStick = {
    source,
    right: 0,
    forward: 0,
    scale: 0,
    click: 'stale',
    lower: 'stale',
    upper: 'stale',
    poll() {
      const { gamepad } = source;
      const x = gamepad?.axes[STICK_X] || 0;
      const y = gamepad?.axes[STICK_Y] || 0;
      live ||= lengthOf(x, y) < RELEASED;
      stick.right = live ? x : 0;
      stick.forward = live ? -y : 0;
      stick.scale = deadZoneScale(stick.right, stick.forward);
      for (const name of BUTTON_NAMES)
        stick[name] = NEXT[stick[name]][gamepad?.buttons[BUTTONS[name]]?.pressed ? 'down' : 'up'];
    },
  };
  return stick;
}
