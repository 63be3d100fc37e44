import { SAMPLE_RATE } from '../../../../src/library/signal/signal.js';

const BANDS_HZ = [90, 140, 220, 350, 560, 900, 1400, 2200, 3500, 5600, 9000];
const QUALITY = 2.2;
/** A step's first blow is over by this time. */
const LATE_SAMPLES = 0.06 * SAMPLE_RATE;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const decibels = (ratio) => 10 * Math.log10(ratio + 1e-9);

/** The energy that a band-pass filter gives in all, and after the first blow. */
function band(clip, hertz) {
  const angle = (2 * Math.PI * hertz) / SAMPLE_RATE;
  const width = Math.sin(angle) / (2 * QUALITY);
  const feedback = 2 * Math.cos(angle);
  let [last, beforeLast, all, late] = [0, 0, 0, 0];
  for (let i = 2; i < clip.length; i++) {
    const value =
      (width * (clip[i] - clip[i - 2]) + feedback * last - (1 - width) * beforeLast) / (1 + width);
    beforeLast = last;
    last = value;
    all += value ** 2;
    if (i > LATE_SAMPLES) late += value ** 2;
  }
  return { all, late };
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
    /** The share of the energy that comes after the first blow between two pitches, in decibels. */
    lateShare: (low, high) =>
      decibels(
        sum(bands.filter(({ hertz }) => hertz >= low && hertz <= high).map(({ late }) => late)) / total,
      ),
  };
}
