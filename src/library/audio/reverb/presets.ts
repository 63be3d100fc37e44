import { PRESET_SECONDS, type ReverbPreset } from '../../acoustics/acoustics.js';

/** A kind of space, as far as its echo tells. Times are in seconds. */
export interface Space {
  /** The time to fall by 60 dB: below 400 Hz, in the middle, and above 3.5 kHz. */
  decay: readonly [low: number, middle: number, high: number];
  /** When the first reflection arrives. */
  delay: number;
  /** How long separate reflections take to merge into the tail. */
  mixing: number;
  reflections: number;
  /** Their share of all the energy. */
  earlyShare: number;
  /** An echo that goes to and fro between facing walls: its round trip and its share of the energy. */
  flutter?: { period: number; share: number };
}

export const SPACES: Record<ReverbPreset, Space> = {
  room: {
    decay: [0.6, PRESET_SECONDS.room, 0.3],
    delay: 0.005,
    mixing: 0.025,
    reflections: 14,
    earlyShare: 0.35,
  },
  hall: {
    decay: [2.1, PRESET_SECONDS.hall, 1],
    delay: 0.018,
    mixing: 0.08,
    reflections: 18,
    earlyShare: 0.2,
  },
  cave: {
    decay: [3.2, PRESET_SECONDS.cave, 1.2],
    delay: 0.028,
    mixing: 0.2,
    reflections: 12,
    earlyShare: 0.3,
  },
  tunnel: {
    decay: [2.4, PRESET_SECONDS.tunnel, 0.9],
    delay: 0.008,
    mixing: 0.05,
    reflections: 8,
    earlyShare: 0.1,
    // Walls four metres apart.
    flutter: { period: 0.023, share: 0.4 },
  },
};

/** Of the longest decay. The response ends 45 dB down, since convolution costs by the second. */
const KEPT_SHARE = 0.75;

/** How long a preset rings after its input has ended. */
export function tailSeconds(preset: ReverbPreset): number {
  const { delay, decay } = SPACES[preset];
  return delay + Math.max(...decay) * KEPT_SHARE;
}
