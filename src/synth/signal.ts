export const SAMPLE_RATE = 44_100;

/** Nothing is rendered above this: the encoder would drop it. */
export const TOP_HZ = 16_000;

export function toSamples(seconds: number): number {
  return Math.round(seconds * SAMPLE_RATE);
}

export function fromDecibels(decibels: number): number {
  return 10 ** (decibels / 20);
}

export function radiansPerSample(hertz: number): number {
  return (2 * Math.PI * hertz) / SAMPLE_RATE;
}

export function energyOf(signal: Float32Array): number {
  let energy = 0;
  for (let i = 0; i < signal.length; i++) energy += signal[i] * signal[i];
  return energy;
}

export function peakOf(signal: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < signal.length; i++) peak = Math.max(peak, Math.abs(signal[i]));
  return peak;
}

/** A second-order Butterworth high-pass. */
export function highPass(signal: Float32Array, hertz: number): Float32Array {
  const warped = Math.tan(radiansPerSample(hertz) / 2);
  let band = 0;
  let low = 0;
  return signal.map((value) => {
    const high = (value - (Math.SQRT2 + warped) * band - low) / (1 + warped * (Math.SQRT2 + warped));
    low += 2 * warped * (band + warped * high);
    band += 2 * warped * high;
    return high;
  });
}

/** One way in which a body rings. */
export interface Mode {
  hertz: number;
  /** Time in which the amplitude falls to 1/e. */
  decaySeconds: number;
  gain: number;
}

/** Nine time constants are 78 dB: the rest of a ring cannot be heard. */
export const AUDIBLE_DECAYS = 9;

/** Adds to `out`, from sample `start`, the ringing of a mode driven by `force`. */
export function ring(out: Float32Array, start: number, force: Float32Array, mode: Mode): void {
  if (mode.hertz > TOP_HZ) return;
  const angle = radiansPerSample(mode.hertz);
  const radius = Math.exp(-1 / (mode.decaySeconds * SAMPLE_RATE));
  const feedback = 2 * radius * Math.cos(angle);
  const input = mode.gain * Math.sin(angle);
  const length = Math.min(out.length - start, force.length + toSamples(AUDIBLE_DECAYS * mode.decaySeconds));
  let last = 0;
  let beforeLast = 0;
  for (let i = 0; i < length; i++) {
    const value = (i < force.length ? input * force[i] : 0) + feedback * last - radius * radius * beforeLast;
    // The air hears the body's velocity, which has no steady part to add up into a rumble.
    out[start + i] += (value - last) / angle;
    beforeLast = last;
    last = value;
  }
}
