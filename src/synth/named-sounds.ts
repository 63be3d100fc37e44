import { finishClip, loudnessOf } from '../core/finish-clip.js';
import { createRandom, type Random } from '../core/random.js';
import { fromDecibels, toSamples } from '../core/signal.js';
import { breeze, wind } from './ambience/air.js';
import { birds, drips, stream } from './ambience/calls.js';
import { click, hum, motor } from './ambience/machines.js';

export interface NamedSound {
  fill(out: Float32Array, random: Random): void;
  seconds: number;
  /** Of its loudest tenth of a second, in decibels below full scale. */
  loudness: number;
  kilobitsPerSecond: number;
  loop: boolean;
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
};

export function renderNamed({ fill, seconds, loudness, loop }: NamedSound, seed: string): Float32Array {
  const out = new Float32Array(toSamples(seconds));
  fill(out, createRandom(seed));
  if (!loop) return finishClip(out, loudness);
  const gain = fromDecibels(loudness - loudnessOf(out));
  return out.map((sample) => sample * gain);
}
