import type { Random } from '../../../core/random.js';
import { radiansPerSample, toSamples } from '../../signal/signal.js';
import { ring } from '../ring.js';
import { addBand } from './air.js';

/** A whole number of hertz closes on a loop of whole seconds. */
function addHarmonics(out: Float32Array, random: Random, hertz: number, gains: readonly number[]): void {
  gains.forEach((gain, index) => {
    const [step, phase] = [radiansPerSample(hertz * (index + 1)), 2 * Math.PI * random()];
    for (let i = 0; i < out.length; i++) out[i] += gain * Math.sin(step * i + phase);
  });
}

/** A transformer, and air in a duct. */
export function hum(out: Float32Array, random: Random): void {
  addHarmonics(out, random, 100, [1, 0.55, 0.3, 0.1, 0.12, 0.04, 0.03]);
  addBand(
    out,
    random,
    0.8,
    () => 420,
    () => 0.22,
  );
}

/** Steady in pitch, so that any bend in it is Doppler's, and bright enough to be placed by ear. */
export function motor(out: Float32Array, random: Random): void {
  addHarmonics(out, random, 220, [1, 0.7, 0.4, 0.45, 0.15, 0.2, 0.06, 0.1, 0.03, 0.04]);
  addBand(
    out,
    random,
    0.9,
    () => 2400,
    () => 0.14,
  );
}

/** A switch: the press, and the spring snapping over. */
export function click(out: Float32Array): void {
  for (const [seconds, pitch, force] of [
    [0, 0.85, 0.55],
    [0.028, 1, 1],
  ]) {
    for (const [hertz, decaySeconds, gain] of [
      [900, 0.004, 0.5],
      [2700, 0.003, 1],
      [4900, 0.002, 0.8],
      [7600, 0.001, 0.5],
    ]) {
      ring(out, toSamples(seconds), Float32Array.of(force), { hertz: hertz * pitch, decaySeconds, gain });
    }
  }
}
