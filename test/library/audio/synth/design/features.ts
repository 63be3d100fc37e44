import { energyOf, SAMPLE_RATE } from '../../../../../src/library/audio/signal/signal.js';

const BANDS_HZ = [90, 140, 220, 350, 560, 900, 1400, 2200, 3500, 5600, 9000, 14_000];
const QUALITY = 2.2;
/** A step's first blow is over by this time. */
const LATE_SAMPLES = 0.06 * SAMPLE_RATE;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function bandPass(clip, hertz, quality) {
  const angle = (2 * Math.PI * hertz) / SAMPLE_RATE;
  const width = Math.sin(angle) / (2 * quality);
  const feedback = 2 * Math.cos(angle);
  const out = new Float32Array(clip.length);
  for (let i = 2; i < clip.length; i++) {
    out[i] =
      (width * (clip[i] - clip[i - 2]) + feedback * out[i - 1] - (1 - width) * out[i - 2]) / (1 + width);
  }
  return out;
}

/** The energy in a band: in all, and after the first blow. */
function band(clip, hertz) {
  const passed = bandPass(clip, hertz, QUALITY);
  return { all: energyOf(passed), late: energyOf(passed.subarray(LATE_SAMPLES)) };
}

/** What several takes have in common. */
export function featuresOf(clips) {
  const bands = BANDS_HZ.map((hertz) => {
    const each = clips.map((clip) => band(clip, hertz));
    return { hertz, all: sum(each.map(({ all }) => all)), late: sum(each.map(({ late }) => late)) };
  });
  const total = sum(bands.map(({ all }) => all));
  const loudness = bands.map(({ all }) => Math.sqrt(all));
  const energies = clips.map((clip) => clip.map((value) => value ** 2));
  return {
    /** The middle of the spectrum, in octaves. */
    pitch: sum(bands.map(({ hertz }, i) => Math.log2(hertz) * loudness[i])) / sum(loudness),
    /** The mean time of the energy, in seconds. */
    length:
      sum(energies.map((one) => sum(one.map((value, i) => value * i)))) /
      sum(energies.map(sum)) /
      SAMPLE_RATE,
    /** Each band's share of the energy, early and late, as amplitudes. */
    shape: bands.flatMap(({ all, late }) => [all - late, late].map((part) => Math.sqrt(part / total))),
    /** The share of the energy that comes after the first blow as brief tones near `hertz`: bubbles, or a joint's knocks. */
    tones: (hertz) =>
      sum(clips.map((clip) => briefTones(bandPass(clip, hertz, 0.8)))) / sum(energies.map(sum)),
    /** The share of the energy that rings on at one pitch near `hertz`, for about `seconds`. */
    ringing: (hertz, seconds) =>
      sum(clips.map((clip) => repeated(bandPass(clip, hertz, 0.8), seconds))) / sum(energies.map(sum)),
  };
}

export const distance = (a, b) => Math.hypot(...a.shape.map((value, i) => value - b.shape[i]));

/** The energy of a signal that is repeated after one to one and a half times `seconds`. */
function repeated(signal, seconds, lagStride = 4, stride = 8) {
  let most = 0;
  for (let lag = Math.round(seconds * SAMPLE_RATE); lag < 1.5 * seconds * SAMPLE_RATE; lag += lagStride) {
    let product = 0;
    for (let i = lag; i < signal.length; i += stride) product += signal[i] * signal[i - lag];
    most = Math.max(most, product * stride);
  }
  return most;
}

/** Noise repeats a little by chance: about this share of a frame's energy. */
const BY_CHANCE = 0.35;

function briefTones(signal) {
  const length = 512;
  let total = 0;
  for (let start = LATE_SAMPLES; start + length < signal.length; start += length) {
    const frame = signal.subarray(start, start + length);
    total += Math.max(0, repeated(frame, 0.002, 1, 2) - BY_CHANCE * energyOf(frame));
  }
  return total;
}
