import type { XrButton } from './xr-layout.js';
import type { XrSource } from './xr-source.js';

export type Side = 'left' | 'right';

export const mainSide = (leftHanded: boolean): Side => (leftHanded ? 'left' : 'right');
export const offSide = (leftHanded: boolean): Side => (leftHanded ? 'right' : 'left');

/** Which controller does what. The sticks, the panel and the help text all read it. */
export interface XrRoles {
  /** Turns, jumps and crouches. Alone, it also walks. */
  main?: XrSource;
  /** Walks. */
  off?: XrSource;
  /** The main controller's button. Without one, a hold of its `lower` button crouches. */
  crouch?: XrButton;
  /** The off controller's button. */
  flashlight?: XrButton;
  /** The button that opens the panel, and the controller that has it. */
  panel?: XrButton;
  opener?: XrSource;
}

/** Assigns the roles among the sources that have a stick. Pass `roles` to reuse the object. */
export function assignRoles(sources: readonly XrSource[], leftHanded: boolean, roles: XrRoles = {}): XrRoles {
  let main: XrSource | undefined;
  let off: XrSource | undefined;
  for (const source of sources) {
    if (!source.hasStick) continue;
    if (!main || source.handedness === mainSide(leftHanded)) {
      off = main;
      main = source;
    } else off = source;
  }
  // The off hand's upper button opens the panel, even when that hand is the only one.
  const opener = off ?? (main?.handedness === offSide(leftHanded) ? main : undefined);
  roles.main = main;
  roles.off = off;
  roles.opener = opener;
  roles.crouch = main === opener ? undefined : main?.layout.upper;
  roles.flashlight = off?.layout.upper && off.layout.lower;
  roles.panel = opener?.layout.upper ?? off?.layout.lower;
  return roles;
}
