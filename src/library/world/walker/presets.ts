/** How a walker moves. Speeds are in metres a second. */
export interface Preset {
  /** The three speeds are for the controls to pass to `walker.move`, which takes any speed. */
  readonly walkSpeed: number;
  readonly sprintSpeed: number;
  readonly crouchSpeed: number;
  /** Upward, at take-off. */
  readonly jumpSpeed: number;
  /** How fast the walker takes up the wanted velocity, as a smoothing rate per second. */
  readonly acceleration: number;
  /** The same when slowing down. */
  readonly deceleration: number;
}

export type PresetName = 'natural' | 'arcade';

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  natural: {
    walkSpeed: 1.6,
    sprintSpeed: 4,
    crouchSpeed: 0.9,
    jumpSpeed: 4,
    acceleration: 12,
    deceleration: 14,
  },
  arcade: { walkSpeed: 5, sprintSpeed: 11, crouchSpeed: 3, jumpSpeed: 5, acceleration: 14, deceleration: 8 },
};

export function presetNamed(name: PresetName): Preset {
  if (Object.hasOwn(PRESETS, name)) return PRESETS[name];
  throw new RangeError(`A walker's preset must be ${Object.keys(PRESETS).join(' or ')}, not "${name}".`);
}
