/** Of every clip that is generated or imported. */
export const SAMPLE_RATE = 44_100;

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
  const scale = 1 / (1 + warped * (Math.SQRT2 + warped));
  const passed = new Float32Array(signal.length);
  for (let i = 0; i < signal.length; i++) {
    const high = (signal[i] - (Math.SQRT2 + warped) * band - low) * scale;
    low += 2 * warped * (band + warped * high);
    band += 2 * warped * high;
    passed[i] = high;
  }
  return passed;
}
