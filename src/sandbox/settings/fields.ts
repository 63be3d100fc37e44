import type { Footwear } from '../../library/entries/index.js';
import { clamp, type RangeField, WEIGHT } from '../../library/entries/internal.js';

interface Labelled {
  label: string;
  /** The heading it is listed under. */
  group: string;
  /** One line that says what the label cannot. */
  hint?: string;
  /** It does nothing in a headset, so the panel there leaves it out. */
  flatOnly?: boolean;
}

/** One setting: all that storage needs to check it, and all that a menu needs to show it. */
export type Field = Labelled &
  (
    | { type: 'toggle'; default: boolean }
    // `unit` follows the number ('m', '°', '°/s', 'Hz'). With none it is a factor, shown as a percentage.
    | { type: 'range'; min: number; max: number; step: number; default: number; unit?: string }
    // `choices` maps each value to its label.
    | { type: 'choice'; choices: Record<string, string>; default: string }
  );

function volume(label: string): Field & { type: 'range' } {
  return { label, group: 'Sound', type: 'range', min: 0, max: 1, step: 0.05, default: 1 };
}

function mute(label: string): Field & { type: 'toggle' } {
  return { label, group: 'Sound', type: 'toggle', default: false };
}

/** Every setting by its key, in the order of the menus. Adding a setting is adding a row. */
export const FIELDS = {
  preset: {
    label: 'Pace',
    group: 'Movement',
    type: 'choice',
    choices: { natural: 'Natural', arcade: 'Arcade' },
    default: 'natural',
  },
  footwear: {
    label: 'Footwear',
    group: 'Movement',
    type: 'choice',
    choices: {
      shoes: 'Shoes',
      trainers: 'Trainers',
      boots: 'Boots',
      heels: 'Heels',
      barefoot: 'Barefoot',
    } satisfies Record<Footwear, string>,
    default: 'shoes',
  },
  weight: {
    label: 'Weight',
    group: 'Movement',
    hint: 'Changes how your steps sound, and not how you move.',
    type: 'range',
    min: WEIGHT.least,
    max: WEIGHT.most,
    step: 5,
    default: WEIGHT.usual,
    unit: 'kg',
  },
  seated: {
    label: 'Seated',
    group: 'Movement',
    hint: 'In VR, lifts your eyes to standing height. Sit upright as you turn it on.',
    type: 'toggle',
    default: false,
  },
  walkOnSpot: {
    label: 'Walk on the spot to move',
    group: 'Movement',
    hint: 'Marching or jogging on the spot makes steps, and in VR takes you forward.',
    type: 'toggle',
    default: false,
  },
  heightOffset: {
    label: 'Height offset',
    group: 'Movement',
    hint: 'Raises or lowers your eyes in VR.',
    type: 'range',
    min: -0.5,
    max: 0.5,
    step: 0.05,
    default: 0,
    unit: 'm',
  },
  lookSensitivity: {
    label: 'Look sensitivity',
    group: 'Camera',
    flatOnly: true,
    type: 'range',
    min: 0.2,
    max: 3,
    step: 0.1,
    default: 1,
  },
  invertLook: { label: 'Invert look', group: 'Camera', flatOnly: true, type: 'toggle', default: false },
  cameraMotion: {
    label: 'Camera motion',
    group: 'Camera',
    flatOnly: true,
    hint: 'Bob, tilt and dip. Always off in VR, and when your system asks for reduced motion.',
    type: 'range',
    min: 0,
    max: 1,
    step: 0.1,
    default: 1,
  },
  flashlightLag: {
    label: 'Flashlight lag',
    group: 'Camera',
    flatOnly: true,
    type: 'range',
    min: 0,
    max: 300,
    step: 20,
    default: 80,
    unit: 'ms',
  },
  flashlightOffset: {
    label: 'Flashlight offset',
    group: 'Camera',
    flatOnly: true,
    hint: 'How far beside and below your eyes it is held.',
    type: 'range',
    min: 0,
    max: 0.4,
    step: 0.05,
    default: 0.2,
    unit: 'm',
  },
  locomotion: {
    label: 'Moving',
    group: 'Comfort',
    type: 'choice',
    choices: { smooth: 'Stick and teleport', teleport: 'Teleport only' },
    default: 'smooth',
  },
  moveToward: {
    label: 'Forward follows',
    group: 'Comfort',
    type: 'choice',
    choices: { head: 'Head', hand: 'Hand' },
    default: 'head',
  },
  turning: {
    label: 'Turning',
    group: 'Comfort',
    type: 'choice',
    choices: { snap: 'Snap', smooth: 'Smooth' },
    default: 'snap',
  },
  snapDegrees: {
    label: 'Snap angle',
    group: 'Comfort',
    type: 'range',
    min: 15,
    max: 90,
    step: 15,
    default: 30,
    unit: '°',
  },
  turnDegreesPerSecond: {
    label: 'Smooth turn speed',
    group: 'Comfort',
    type: 'range',
    min: 30,
    max: 240,
    step: 15,
    default: 90,
    unit: '°/s',
  },
  vignette: { label: 'Vignette', group: 'Comfort', type: 'range', min: 0, max: 1, step: 0.1, default: 0.6 },
  leftHanded: { label: 'Left-handed', group: 'Comfort', type: 'toggle', default: false },
  stepVibration: {
    label: 'Step vibration',
    group: 'Comfort',
    hint: 'A pulse in the controller for each step, which varies with the ground.',
    type: 'range',
    min: 0,
    max: 1,
    step: 0.25,
    default: 0,
  },
  maxRate: {
    label: 'Maximum refresh rate',
    group: 'Headset',
    hint: 'A lower rate is chosen when frames are missed.',
    type: 'choice',
    choices: { '72': '72 Hz', '80': '80 Hz', '90': '90 Hz', '120': '120 Hz', '144': '144 Hz' },
    default: '90',
  },
  foveation: {
    label: 'Foveation',
    group: 'Headset',
    hint: 'Draws the edge of the view more coarsely, to save time.',
    type: 'range',
    min: 0,
    max: 1,
    step: 0.25,
    default: 1,
  },
  masterVolume: volume('Master volume'),
  masterMuted: mute('Mute all'),
  stepsVolume: volume('Steps volume'),
  stepsMuted: mute('Mute steps'),
  effectsVolume: volume('Effects volume'),
  effectsMuted: mute('Mute effects'),
  ambienceVolume: volume('Ambience volume'),
  ambienceMuted: mute('Mute ambience'),
  roomAmount: {
    label: 'Room sound',
    group: 'Sound',
    hint: 'The echo of untagged rooms, worked out from their size and surfaces. 0% turns it off.',
    type: 'range',
    min: 0,
    max: 2,
    step: 0.25,
    default: 1,
  },
  captions: {
    label: 'Sound captions',
    group: 'Captions',
    hint: 'Names each sound, and where it comes from.',
    type: 'toggle',
    default: false,
  },
} as const satisfies Record<string, Field>;

export type SettingKey = keyof typeof FIELDS;

type ValueOf<Row> = Row extends { choices: infer Choices }
  ? keyof Choices
  : Row extends { type: 'range' }
    ? number
    : boolean;

export type SettingValues = { -readonly [Key in SettingKey]: ValueOf<(typeof FIELDS)[Key]> };

export const FIELD_ROWS = Object.entries(FIELDS) as [SettingKey, Field][];

export function accepts(field: Field, value: unknown): boolean {
  switch (field.type) {
    case 'toggle':
      return typeof value === 'boolean';
    case 'range':
      return typeof value === 'number' && value >= field.min && value <= field.max;
    case 'choice':
      return typeof value === 'string' && Object.hasOwn(field.choices, value);
  }
}

/** The step of a range that is nearest to `t` (0 to 1) of the way along it. */
export function valueAt({ min, max, step }: RangeField, t: number): number {
  const value = min + Math.round((t * (max - min)) / step) * step;
  return clamp(Number(value.toFixed(6)), min, max);
}
