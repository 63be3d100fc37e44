import { EAR_GAP_SECONDS, type ReverbPreset } from '../../acoustics/acoustics.js';
import { between, createRandom, type Random } from '../../core/random.js';
import { energyOf } from '../signal/signal.js';
import { REVERB_SETTINGS, type ReverbSettings, tailSeconds } from './presets.js';

type Samples = Float32Array<ArrayBuffer>;

const LOW_HERTZ = 400;
const HIGH_HERTZ = 3500;
/** Air and walls take the top off every reflection. */
const TOP_HERTZ = 7000;
const END_FADE_FRACTION = 0.1;
const SLICE_SAMPLES = 16384;
/** The energy of each channel at this rate. At others it is scaled to sound as loud. */
const UNIT_ENERGY_HERTZ = 48000;
const LN_1000 = Math.log(1000);

/**
 * Computes a preset's impulse response, left and right, and yields between slices of the work. Every
 * preset has the same energy, so `amount` means the same in all of them.
 */
export function* impulseResponse(preset: ReverbPreset, rate: number): Generator<void, Samples[]> {
  const settings = REVERB_SETTINGS[preset];
  const length = Math.ceil(tailSeconds(preset) * rate);
  const energy = UNIT_ENERGY_HERTZ / rate;
  const flutterFraction = settings.flutter?.fraction ?? 0;
  const channels: Samples[] = [];
  for (const ear of [-1, 1]) {
    // Each ear has a tail of its own, while both hear the same walls.
    const samples = yield* tail(settings, new Float32Array(length), rate, createRandom(`${preset}/${ear}`));
    scale(samples, energy * (1 - settings.earlyFraction - flutterFraction));
    yield;
    const early = reflections(settings, ear, rate, createRandom(preset));
    add(samples, scale(early, energy * settings.earlyFraction));
    if (settings.flutter) {
      const echoes = flutter(settings, settings.flutter.period, ear, new Float32Array(length), rate);
      add(samples, scale(echoes, energy * flutterFraction));
    }
    const fade = Math.floor(length * END_FADE_FRACTION);
    for (let i = 0; i < fade; i++) samples[length - 1 - i] *= i / fade;
    channels.push(scale(samples, energy));
    yield;
  }
  return channels;
}

/** Noise in three bands that die away at their own rates, swelling as the reflections merge. */
function* tail(
  settings: ReverbSettings,
  out: Samples,
  rate: number,
  random: Random,
): Generator<void, Samples> {
  const [lowFall, middleFall, highFall] = settings.decay.map((seconds) =>
    Math.exp(-LN_1000 / (seconds * rate)),
  );
  const [toLow, toHigh, toTop] = [LOW_HERTZ, HIGH_HERTZ, TOP_HERTZ].map((hertz) => smoothing(hertz, rate));
  const start = Math.round(settings.delay * rate);
  let [top, belowHigh, belowHighTwice, belowLow, belowLowTwice] = [0, 0, 0, 0, 0];
  let [low, middle, high] = [1, 1, 1];
  for (let i = start; i < out.length; i++) {
    top += toTop * (random() * 2 - 1 - top);
    // Two poles a band: with one, the slow bands leak upwards and the treble rings as long as they do.
    belowHigh += toHigh * (top - belowHigh);
    belowHighTwice += toHigh * (belowHigh - belowHighTwice);
    belowLow += toLow * (top - belowLow);
    belowLowTwice += toLow * (belowLow - belowLowTwice);
    low *= lowFall;
    middle *= middleFall;
    high *= highFall;
    const swell = Math.min(1, (i - start) / (settings.mixing * rate));
    out[i] = swell * (belowLowTwice * (low - middle) + belowHighTwice * (middle - high) + top * high);
    if (i % SLICE_SAMPLES === 0) yield;
  }
  return out;
}

/** Single echoes from all sides, closer together and weaker as time goes on. */
function reflections(settings: ReverbSettings, ear: number, rate: number, random: Random): Samples {
  const out = new Float32Array(Math.ceil((settings.delay + settings.mixing * 2) * rate));
  for (let n = 0; n < settings.reflections; n++) {
    const seconds =
      settings.delay + (n && settings.mixing * Math.sqrt((n + random()) / settings.reflections));
    const side = ear * between(random, -1, 1);
    const gain = (random() < 0.5 ? -1 : 1) * Math.sqrt(((1 + side) * settings.delay) / seconds);
    addEcho(out, (seconds - (side * EAR_GAP_SECONDS) / 2) * rate, gain, smoothing(TOP_HERTZ, rate));
  }
  return out;
}

/** Evenly spaced echoes from alternate sides, each duller than the last. */
function flutter(settings: ReverbSettings, period: number, ear: number, out: Samples, rate: number): Samples {
  for (let n = 1; n * period * rate < out.length; n++) {
    const side = n % 2 ? ear : -ear;
    const gain = Math.exp((-LN_1000 * n * period) / settings.decay[1]) * (1 + side * 0.4);
    const seconds = n * period - (side * EAR_GAP_SECONDS) / 2;
    addEcho(out, seconds * rate, gain, smoothing(TOP_HERTZ / Math.sqrt(n), rate));
  }
  return out;
}

function addEcho(out: Samples, at: number, gain: number, smooth: number): void {
  let value = gain * smooth;
  for (let i = Math.round(at); i < out.length && Math.abs(value) > 1e-7; i++) {
    out[i] += value;
    value *= 1 - smooth;
  }
}

/** The coefficient of a one-pole low-pass filter. */
function smoothing(hertz: number, rate: number): number {
  return 1 - Math.exp((-2 * Math.PI * hertz) / rate);
}

function scale(samples: Samples, energy: number): Samples {
  const gain = Math.sqrt(energy / energyOf(samples));
  for (let i = 0; i < samples.length; i++) samples[i] *= gain;
  return samples;
}

function add(to: Samples, from: Samples): void {
  for (let i = 0; i < from.length; i++) to[i] += from[i];
}
