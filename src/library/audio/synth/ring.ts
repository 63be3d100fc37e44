import { radiansPerSample, SAMPLE_RATE, toSamples } from '../signal/signal.js';

/** Nothing is rendered above this: the encoder would drop it. */
export const TOP_HZ = 16_000;

/** One way in which a body rings. */
export interface Mode {
  hertz: number;
  /** Time in which the amplitude falls to 1/e. */
  decaySeconds: number;
  gain: number;
}

/** Seven time constants are 61 dB: the rest of a ring cannot be heard. */
export const AUDIBLE_DECAYS = 7;

/** Adds to `out`, from sample `start`, the ringing of a mode driven by `force`. */
export function ring(out: Float32Array, start: number, force: Float32Array, mode: Mode): void {
  if (mode.hertz > TOP_HZ) return;
  const angle = radiansPerSample(mode.hertz);
  const radius = Math.exp(-1 / (mode.decaySeconds * SAMPLE_RATE));
  const feedback = 2 * radius * Math.cos(angle);
  const loss = radius * radius;
  const input = (mode.gain * Math.sin(angle)) / angle;
  const driven = Math.min(out.length - start, force.length);
  const length = Math.min(out.length - start, force.length + toSamples(AUDIBLE_DECAYS * mode.decaySeconds));
  let last = 0;
  let beforeLast = 0;
  for (let i = 0; i < length; i++) {
    const value = feedback * last + ((i < driven ? input * force[i] : 0) - loss * beforeLast);
    // The air hears the body's velocity, which has no steady part to add up into a rumble.
    out[start + i] += value - last;
    beforeLast = last;
    last = value;
  }
}
