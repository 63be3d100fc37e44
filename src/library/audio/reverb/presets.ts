import { PRESET_SECONDS, type ReverbPreset } from '../../acoustics/acoustics.js';

/** A kind of space, as far as its echo tells. Times are in seconds. */
export interface ReverbSettings {
  /** The time to fall by 60 dB: below 400 Hz, in the middle, and above 3.5 kHz. */
  decay: readonly [low: number, middle: number, high: number];
  /** When the first reflection arrives. */
  delay: number;
  /** How long separate reflections take to merge into the tail. */
  mixing: number;
  reflections: number;
  /** Their fraction of all the energy. */
  earlyFraction: number;
  /** An echo that goes to and fro between facing walls: its round trip and its fraction of the energy. */
  flutter?: { period: number; fraction: number };
}

export const REVERB_SETTINGS: Record<ReverbPreset, ReverbSettings> = {
  room: {
    decay: [0.6, PRESET_SECONDS.room, 0.3],
    delay: 0.005,
    mixing: 0.025,
    reflections: 14,
    earlyFraction: 0.35,
  },
  hall: {
    decay: [2.1, PRESET_SECONDS.hall, 1],
    delay: 0.018,
    mixing: 0.08,
    reflections: 18,
    earlyFraction: 0.2,
  },
  cave: {
    decay: [3.2, PRESET_SECONDS.cave, 1.2],
    delay: 0.028,
    mixing: 0.2,
    reflections: 12,
    earlyFraction: 0.3,
  },
  tunnel: {
    decay: [2.4, PRESET_SECONDS.tunnel, 0.9],
    delay: 0.008,
    mixing: 0.05,
    reflections: 8,
    earlyFraction: 0.1,
    // Walls four metres apart.
    flutter: { period: 0.023, fraction: 0.4 },
  },
};

/** Of the longest decay. The response ends 45 dB down, since convolution costs by the second. */
const KEPT_FRACTION = 0.75;

/** How long a preset rings after its input has ended. */
export function tailSeconds(preset: ReverbPreset): number {
  const { delay, decay } = REVERB_SETTINGS[preset];
  return delay + Math.max(...decay) * KEPT_FRACTION;
}
