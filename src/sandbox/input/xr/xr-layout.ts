import { lengthOf } from '../../../library/entries/internal.js';

export interface XrButton {
  /** In the gamepad's `buttons`. */
  readonly index: number;
  /** As the help calls it. */
  readonly name: string;
}

/** A thumbstick, or a touchpad that stands in for one. */
export interface StickLayout {
  readonly name: 'stick' | 'touchpad';
  /** The index of its x axis. Its y axis follows that. */
  readonly axis: number;
  /** The dead zone: a shorter push reads as none. */
  readonly deadZone: number;
}

/** The controls that a source has besides select. */
export interface XrLayout {
  readonly squeeze: boolean;
  readonly stick?: StickLayout;
  /** A press of the stick itself. */
  readonly click?: XrButton;
  /** The two best buttons under the thumb. With none to spare, `lower` is `click`. */
  readonly lower?: XrButton;
  readonly upper?: XrButton;
}

export const SELECT_ONLY: XrLayout = { squeeze: false };

/** Indices in the `xr-standard` mapping, which pads what a device lacks with placeholders. */
const STICK: StickLayout = { name: 'stick', axis: 2, deadZone: 0 };
/** No spring centres a thumb on a touchpad, so its dead zone is wide. */
const TOUCHPAD: StickLayout = { name: 'touchpad', axis: 0, deadZone: 0.4 };
const TOUCHPAD_PRESS: XrButton = { index: 2, name: 'touchpad press' };
const STICK_CLICK: XrButton = { index: 3, name: 'stick click' };
const FACE = { lower: 4, upper: 5 } as const;

/** A stick within this of its middle has been let go. */
export const REST_PUSH = 0.3;

interface SourceControls {
  readonly gamepad: Gamepad | undefined;
  readonly layout: XrLayout;
}

export function isPushed({ gamepad, layout: { stick } }: SourceControls): boolean {
  if (!gamepad || !stick) return false;
  return (
    lengthOf(gamepad.axes[stick.axis], gamepad.axes[stick.axis + 1]) >= Math.max(stick.deadZone, REST_PUSH)
  );
}

export function isDown({ gamepad }: SourceControls, button: XrButton | undefined): boolean {
  return Boolean(button && gamepad?.buttons[button.index]?.pressed);
}

export function isHandProfile(profile: string): boolean {
  return /(^|-)hand(-|$)/.test(profile);
}

/**
 * The gamepad's length says how many controls there can be, and the generic profiles, which are named
 * for their parts, say which of those are placeholders.
 */
export function layoutOf({ profiles = [], gamepad, handedness }: XRInputSource): XrLayout {
  if (!gamepad || isHandProfile(profiles[0] ?? '')) return SELECT_ONLY;
  const generic = profiles.filter((profile) => profile.startsWith('generic-') && !isHandProfile(profile));
  const names = (part: string): boolean => generic.some((profile) => profile.includes(part));
  const has = (index: number): boolean => index < gamepad.buttons.length;
  const squeeze = has(1) && (names('squeeze') || generic.length === 0);
  const axes = gamepad.axes.length;

  if (axes >= 4 && has(STICK_CLICK.index) && (names('thumbstick') || !names('touchpad'))) {
    const base = { squeeze, stick: STICK, click: STICK_CLICK };
    // An Index has an A on each side, and keeps its B from the page.
    if (profiles.includes('valve-index') && has(FACE.lower))
      return { ...base, lower: { index: FACE.lower, name: 'A' }, upper: TOUCHPAD_PRESS };
    if (names('touchpad')) return { ...base, lower: TOUCHPAD_PRESS };
    const [lower, upper] = handedness === 'left' ? 'XY' : 'AB';
    return {
      ...base,
      lower: has(FACE.lower) ? { index: FACE.lower, name: lower } : STICK_CLICK,
      upper: has(FACE.upper) ? { index: FACE.upper, name: upper } : undefined,
    };
  }
  if (axes >= 2 && (names('touchpad') || (axes === 2 && generic.length === 0))) {
    // Without a trigger, pressing the touchpad is the select.
    const click = gamepad.mapping === 'xr-standard' && has(TOUCHPAD_PRESS.index) ? TOUCHPAD_PRESS : undefined;
    return { squeeze, stick: TOUCHPAD, click, lower: click };
  }
  return { squeeze };
}

/** Follows a source's layout, which Wolvic changes in place as a controller is put down. */
export function watchLayout(native: XRInputSource): () => XrLayout {
  let layout = SELECT_ONLY;
  let buttons: number | undefined;
  let axes: number | undefined;
  return () => {
    const { gamepad } = native;
    if (gamepad?.buttons.length !== buttons || gamepad?.axes.length !== axes) {
      buttons = gamepad?.buttons.length;
      axes = gamepad?.axes.length;
      layout = layoutOf(native);
    }
    return layout;
  };
}
