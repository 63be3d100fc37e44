import type { Random } from '../../../core/random.js';
import { radiansPerSample, toSamples } from '../../signal/signal.js';

/** A value for each point of the loop, whose progress runs from 0 to 1. */
export type Curve = (progress: number) => number;

/** Wanders between 0 and 1, at most `turns` times a loop, and ends as it began. */
export function swell(random: Random, turns: number): Curve {
  const waves = Array.from({ length: turns }, (_, i) => ({ gain: 1 / (i + 2), phase: random() }));
  const most = waves.reduce((sum, { gain }) => sum + gain, 0);
  return (progress) =>
    waves.reduce(
      (sum, { gain, phase }, i) =>
        sum + (gain * Math.sin(2 * Math.PI * ((i + 1) * progress + phase))) / (2 * most),
      0.5,
    );
}

/** Curves are slow, so they are read once in this many samples. */
const CURVE_SAMPLES = 32;
const WARM_UP_SECONDS = 0.2;

/** Adds noise in a band that moves and swells. The filter starts on the loop's end, so it repeats with no click. */
export function addBand(out: Float32Array, random: Random, q: number, hertz: Curve, gain: Curve): void {
  const noise = out.map(() => random() * 2 - 1);
  let [band, low, warped, level] = [0, 0, 0, 0];
  const warmUp = toSamples(WARM_UP_SECONDS);
  for (let count = 0; count < warmUp + out.length; count++) {
    const i = (((count - warmUp) % out.length) + out.length) % out.length;
    if (count % CURVE_SAMPLES === 0) {
      warped = Math.tan(radiansPerSample(hertz(i / out.length)) / 2);
      // Makes up for the band's width, so that `gain` alone sets the level.
      level = gain(i / out.length) / Math.sqrt(warped * q);
    }
    const middle = (band + warped * (noise[i] - low)) / (1 + warped * (1 / q + warped));
    band = 2 * middle - band;
    low += 2 * warped * middle;
    if (count >= warmUp) out[i] += middle * level;
  }
}

/** Gusts: a low rush that brightens as it strengthens, and two faint whistles. */
export function wind(out: Float32Array, random: Random): void {
  const gust = swell(random, 4);
  addBand(
    out,
    random,
    1.1,
    (at) => 130 + 420 * gust(at),
    (at) => 0.25 + gust(at),
  );
  for (const hertz of [520, 830]) {
    const own = swell(random, 3);
    addBand(
      out,
      random,
      22,
      (at) => hertz * (0.7 + 0.6 * gust(at)),
      (at) => 0.5 * gust(at) ** 2 * own(at),
    );
  }
}

/** Light air, and leaves that flutter in it. */
export function breeze(out: Float32Array, random: Random): void {
  const [gust, flutter] = [swell(random, 3), swell(random, 60)];
  addBand(
    out,
    random,
    0.8,
    (at) => 250 + 250 * gust(at),
    (at) => 0.4 + 0.5 * gust(at),
  );
  addBand(
    out,
    random,
    1.2,
    (at) => 2600 + 1500 * gust(at),
    (at) => 0.05 + 0.9 * gust(at) ** 2 * flutter(at),
  );
}
