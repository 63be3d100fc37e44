import { lengthOf } from '../../../library/entries/internal.js';
import { deadZoneScale } from '../dead-zone.js';
import { isDown, isPushed } from './xr-layout.js';
import type { XrSource } from './xr-source.js';

const BUTTON_NAMES = ['click', 'lower', 'upper'] as const;

type ButtonName = (typeof BUTTON_NAMES)[number];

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
  /** `strafes` is for the off hand's stick. */
  poll(strafes: boolean): void;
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
    poll(strafes) {
      const { gamepad, layout } = source;
      const axis = layout.stick?.axis ?? 0;
      const x = gamepad?.axes[axis] || 0;
      const y = gamepad?.axes[axis + 1] || 0;
      live ||= !isPushed(source);
      const counts = live && lengthOf(x, y) >= (layout.stick?.deadZone ?? Infinity);
      stick.right = counts ? x : 0;
      stick.forward = counts ? -y : 0;
      stick.scale = deadZoneScale(stick.right, stick.forward);
      for (const name of BUTTON_NAMES)
        stick[name] = NEXT[stick[name]][isDown(source, layout[name]) ? 'down' : 'up'];
      if (layout.lower !== layout.click || stick.click !== 'pressed') return;
      // Where the click is also `lower`, a press counts as only one of them. A touchpad's rim is pressed to steer.
      stick[(strafes || layout.stick?.name === 'touchpad') && isPushed(source) ? 'lower' : 'click'] = 'stale';
    },
  };
  return stick;
}
