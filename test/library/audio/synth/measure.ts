import {
  energyOf,
  highPass,
  radiansPerSample,
  SAMPLE_RATE,
  toSamples,
} from '../../../../src/library/audio/signal/signal.js';

export const slice = (signal, from, to) => signal.subarray(toSamples(from), to && toSamples(to));

export const energyBetween = (signal, from, to) => energyOf(slice(signal, from, to));

/** The magnitude of one frequency in a signal. */
export function magnitudeAt(signal, hertz) {
  const angle = radiansPerSample(hertz);
  const along = (wave) => signal.reduce((sum, value, i) => sum + value * wave(angle * i), 0);
  return Math.hypot(along(Math.cos), along(Math.sin));
}

/** The strongest frequency from 50 Hz to 12 kHz, to within 2%. */
export function strongestHz(signal) {
  const grid = Array.from({ length: 278 }, (_, i) => 50 * 1.02 ** i);
  const magnitudes = grid.map((hertz) => magnitudeAt(signal, hertz));
  return grid[magnitudes.indexOf(Math.max(...magnitudes))];
}

/** 1 for the same waveform, near 0 for unrelated ones. */
export function correlation(a, b) {
  let product = 0;
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) product += a[i] * b[i];
  return product / Math.sqrt(energyOf(a) * energyOf(b));
}

/** The seconds by which a share of a signal's energy has passed. */
export function secondsToShare(signal, share) {
  let left = share * energyOf(signal);
  const index = signal.findIndex((value) => {
    left -= value ** 2;
    return left <= 0;
  });
  return index / SAMPLE_RATE;
}

export const shareAbove = (signal, hertz) => energyOf(highPass(signal, hertz)) / energyOf(signal);
