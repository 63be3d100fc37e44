import { createRandom, type Random } from '../../core/random.js';
import { finishClip, loudnessOf } from '../signal/finish-clip.js';
import { WALK_LOUDNESS } from '../signal/loudness.js';
import { fromDecibels, toSamples } from '../signal/signal.js';
import { breeze, wind } from './ambience/air.js';
import { birds, drips, stream } from './ambience/calls.js';
import { click, hum, motor } from './ambience/machines.js';
import * as tools from './tool-sounds.js';

export interface NamedSound {
  fill(out: Float32Array, random: Random): void;
  seconds: number;
  /** Of its loudest tenth of a second, in decibels below full scale. */
  loudness: number;
  kilobitsPerSecond: number;
  loop: boolean;
  /** How many variants it has. Default 1. */
  variantCount?: number;
}

/** A tool's sound, whose level is set in decibels above a walking step on stone. */
function toolSound(
  fill: NamedSound['fill'],
  seconds: number,
  decibels: number,
  variantCount = 1,
): NamedSound {
  return {
    fill,
    seconds,
    loudness: WALK_LOUDNESS.stone + decibels,
    kilobitsPerSecond: 96,
    loop: false,
    variantCount,
  };
}

/** The bank's `sounds`. */
export const NAMED_SOUNDS: Record<string, NamedSound> = {
  wind: { fill: wind, seconds: 12, loudness: -44, kilobitsPerSecond: 32, loop: true },
  breeze: { fill: breeze, seconds: 9, loudness: -46, kilobitsPerSecond: 48, loop: true },
  birds: { fill: birds, seconds: 16, loudness: -43, kilobitsPerSecond: 48, loop: true },
  stream: { fill: stream, seconds: 7, loudness: -42, kilobitsPerSecond: 64, loop: true },
  drips: { fill: drips, seconds: 9, loudness: -43, kilobitsPerSecond: 48, loop: true },
  hum: { fill: hum, seconds: 4, loudness: -46, kilobitsPerSecond: 32, loop: true },
  motor: { fill: motor, seconds: 3, loudness: -40, kilobitsPerSecond: 48, loop: true },
  click: { fill: click, seconds: 0.12, loudness: -38, kilobitsPerSecond: 96, loop: false },
  pistol: toolSound(tools.pistolShot, 0.45, 6, 3),
  rifle: toolSound(tools.rifleShot, 0.3, 2, 4),
  knife: toolSound(tools.swish, 0.3, -3, 3),
  dry: toolSound(tools.dryClick, 0.12, -5),
  'magazine-out': toolSound(tools.magazineOut, 0.25, -5),
  'magazine-in': toolSound(tools.magazineIn, 0.25, -2),
  rack: toolSound(tools.rack, 0.3, -2),
  equip: toolSound(tools.equip, 0.3, -6),
  refill: toolSound(tools.refill, 0.6, 0),
  break: toolSound(tools.shatter, 0.8, 5, 2),
};

export function renderNamed({ fill, seconds, loudness, loop }: NamedSound, seed: string): Float32Array {
  const out = new Float32Array(toSamples(seconds));
  fill(out, createRandom(seed));
  if (!loop) return finishClip(out, loudness);
  const gain = fromDecibels(loudness - loudnessOf(out));
  return out.map((sample) => sample * gain);
}
