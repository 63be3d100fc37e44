import { type Tone, toneOf } from './colour.js';
import { describeGrain, describeLines, describeSpots, halve, type Plane } from './grain.js';

/** Pixels along a patch's side. */
export const PATCH = 64;

/** A square of floor seen from above: linear red, green and blue, row by row. */
export type Patch = Float32Array;

export const createPatch = (): Patch => new Float32Array(3 * PATCH * PATCH);

const PIXELS = PATCH * PATCH;
const HUES = 8;
const QUANTILES = [0.03, 0.2, 0.5, 0.8, 0.97];
/** Chroma is divided by about this, so that the network's inputs start near one. */
const VIVID = 0.1;

const tone: Tone = { light: 0, red: 0, yellow: 0 };

const meanOf = (values: Float32Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function covariance(one: Float32Array, other: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum / one.length - meanOf(one) * meanOf(other);
}

function describeColour(light: Plane, red: Plane, yellow: Plane, out: number[]): void {
  const [redness, yellowness] = [meanOf(red.values), meanOf(yellow.values)];
  const chroma = Math.hypot(redness, yellowness);
  out.push(redness, yellowness, Math.sqrt(chroma), redness / (chroma + 0.02), yellowness / (chroma + 0.02));
  const spreadOf = ({ values }: Plane): number => Math.sqrt(Math.max(0, covariance(values, values)));
  const contrast = spreadOf(light) + 0.005;
  out.push(Math.log(contrast));
  for (const axis of [red, yellow]) {
    const spread = spreadOf(axis) + 0.002;
    out.push(Math.log(spread), covariance(light.values, axis.values) / (contrast * spread));
  }
  const hues = new Array<number>(HUES).fill(0);
  red.values.forEach((x, at) => {
    const y = yellow.values[at];
    const place = (Math.atan2(y, x) / (2 * Math.PI) + 1) * HUES;
    const weight = Math.min(1, Math.sqrt(x * x + y * y) / VIVID) / red.values.length;
    hues[Math.floor(place) % HUES] += weight * (1 - (place % 1));
    hues[Math.ceil(place) % HUES] += weight * (place % 1);
  });
  const sorted = light.values.slice().sort();
  out.push(...hues.map(Math.sqrt));
  out.push(...QUANTILES.map((share) => (sorted[Math.floor(share * sorted.length)] - 1) / contrast));
}

/** What the classifier knows of a patch. All but its first number hold under brighter or dimmer light. */
export function* describePatch(patch: Patch): Generator<void, number[]> {
  const planes = [0, 1, 2].map((): Plane => ({ side: PATCH, values: new Float32Array(PIXELS) }));
  let [light, red, yellow] = planes;
  for (let at = 0; at < PIXELS; at++) {
    toneOf(patch[3 * at], patch[3 * at + 1], patch[3 * at + 2], tone);
    light.values[at] = tone.light + 0.02;
    red.values[at] = tone.red;
    yellow.values[at] = tone.yellow;
  }
  const mean = meanOf(light.values);
  for (let at = 0; at < PIXELS; at++) light.values[at] /= mean;
  const out = [mean];
  // Until it has been compiled, each of these takes milliseconds.
  yield;
  describeLines(light, out);
  for (;;) {
    yield;
    describeGrain(light, out);
    yield;
    if (light.side >= PATCH / 2) describeSpots(light, out);
    if (light.side <= 8) return out;
    [light, red, yellow] = [light, red, yellow].map(halve);
    if (light.side === PATCH / 2) describeColour(light, red, yellow, out);
    out.push(Math.log(roughness(red) + roughness(yellow) + 0.001));
  }
}

/** The mean difference between neighbours. */
function roughness({ side, values }: Plane): number {
  let sum = 0;
  for (let at = side + 1; at < values.length; at++)
    sum += Math.abs(2 * values[at] - values[at - 1] - values[at - side]);
  return sum / values.length;
}
