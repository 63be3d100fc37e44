import { fromDecibels, highPass, peakOf, toSamples } from './signal.js';

/** Leaves room for the overshoot of MP3 coding. */
export const CEILING_DB = -2;

const RUMBLE_HZ = 45;
/** The ear is dull below this, and adds up a short sound over about this long. */
const HEARING_HZ = 120;
const HEARING_SECONDS = 0.1;

/** Below the peak: where a clip starts, and where it is over. */
const ONSET_DB = -16;
const SILENCE_DB = -58;
const FADE_IN_SECONDS = 0.001;
const FADE_OUT_SECONDS = 0.06;

/** The level of a clip's loudest tenth of a second, bass discounted, in decibels below full scale. */
export function loudnessOf(clip: Float32Array): number {
  const heard = highPass(clip, HEARING_HZ);
  const window = toSamples(HEARING_SECONDS);
  let energy = 0;
  let most = 0;
  for (let i = 0; i < heard.length; i++) {
    energy += heard[i] ** 2 - (i < window ? 0 : heard[i - window] ** 2);
    most = Math.max(most, energy);
  }
  return 10 * Math.log10(most / window);
}

/** Makes a raw mix a clip: no DC, and no silence or click at either end. */
export function shapeClip(mix: Float32Array, fadeOutSeconds = FADE_OUT_SECONDS): Float32Array {
  return removeOffset(fadeEnds(trimSilence(highPass(mix, RUMBLE_HZ)), fadeOutSeconds));
}

/** As `shapeClip`, and at `loudness` if its peak allows. */
export function finishClip(mix: Float32Array, loudness: number): Float32Array {
  const clip = shapeClip(mix);
  const gain = Math.min(fromDecibels(loudness - loudnessOf(clip)), fromDecibels(CEILING_DB) / peakOf(clip));
  for (let i = 0; i < clip.length; i++) clip[i] *= gain;
  return clip;
}

function trimSilence(signal: Float32Array): Float32Array {
  const peak = peakOf(signal);
  const over = (decibels: number): ((value: number) => boolean) => {
    const level = peak * fromDecibels(decibels);
    return (value) => Math.abs(value) > level;
  };
  const start = signal.findIndex(over(ONSET_DB)) - toSamples(FADE_IN_SECONDS);
  const end = signal.findLastIndex(over(SILENCE_DB)) + toSamples(FADE_OUT_SECONDS / 2);
  // A strike on the very first sample gets silence to fade in on, so that it keeps its edge.
  const trimmed = new Float32Array(Math.min(end, signal.length) - start);
  trimmed.set(signal.subarray(Math.max(0, start), end), Math.max(0, -start));
  return trimmed;
}

function fadeEnds(signal: Float32Array, fadeOutSeconds: number): Float32Array {
  const ease = (progress: number): number => Math.sin((Math.PI / 2) * progress) ** 2;
  const [rising, falling] = [toSamples(FADE_IN_SECONDS), toSamples(fadeOutSeconds)];
  for (let i = 0; i < Math.min(rising, signal.length); i++) signal[i] *= ease(i / rising);
  for (let i = 0; i < Math.min(falling, signal.length); i++)
    signal[signal.length - 1 - i] *= ease(i / falling);
  return signal;
}

/** Trimming into a low swing leaves an offset. It is taken out in an arch, so that the ends stay at rest. */
function removeOffset(signal: Float32Array): Float32Array {
  const last = signal.length - 1;
  let mean = 0;
  for (let i = 0; i <= last; i++) mean += signal[i] / last;
  for (let i = 0; i <= last; i++) signal[i] -= 6 * mean * (i / last) * (1 - i / last);
  return signal;
}
