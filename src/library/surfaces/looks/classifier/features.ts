import { toLab } from './lab-colour.js';
import {
  type ChannelImage,
  describeBinaryPatterns,
  describeEdges,
  describeLines,
  downsample,
} from './texture-features.js';

/** Pixels along a patch's side. */
export const PATCH_SIDE = 64;

/** A square of floor seen from above: linear red, green and blue, row by row. */
export type ImagePatch = Float32Array;

export const createPatch = (): ImagePatch => new Float32Array(3 * PATCH_SIDE * PATCH_SIDE);

const PIXELS = PATCH_SIDE * PATCH_SIDE;
const HUES = 8;
const QUANTILES = [0.03, 0.2, 0.5, 0.8, 0.97];
/** Chroma is divided by about this, so that the network's inputs start near one. */
const CHROMA_SCALE = 0.1;

const meanOf = (values: Float32Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function covariance(one: Float32Array, other: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += one[at] * other[at];
  return sum / one.length - meanOf(one) * meanOf(other);
}

function describeColour(light: ChannelImage, red: ChannelImage, yellow: ChannelImage, out: number[]): void {
  const redness = meanOf(red.values);
  const yellowness = meanOf(yellow.values);
  const chroma = Math.hypot(redness, yellowness);
  out.push(redness, yellowness, Math.sqrt(chroma), redness / (chroma + 0.02), yellowness / (chroma + 0.02));
  const spreadOf = ({ values }: ChannelImage): number => Math.sqrt(Math.max(0, covariance(values, values)));
  const contrast = spreadOf(light) + 0.005;
  out.push(Math.log(contrast));
  for (const axis of [red, yellow]) {
    const spread = spreadOf(axis) + 0.002;
    out.push(Math.log(spread), covariance(light.values, axis.values) / (contrast * spread));
  }
  const hues = new Array<number>(HUES).fill(0);
  red.values.forEach((x, at) => {
    const y = yellow.values[at];
    const bin = (Math.atan2(y, x) / (2 * Math.PI) + 1) * HUES;
    const weight = Math.min(1, Math.sqrt(x * x + y * y) / CHROMA_SCALE) / red.values.length;
    hues[Math.floor(bin) % HUES] += weight * (1 - (bin % 1));
    hues[Math.ceil(bin) % HUES] += weight * (bin % 1);
  });
  const sorted = light.values.slice().sort();
  out.push(...hues.map(Math.sqrt));
  out.push(...QUANTILES.map((quantile) => (sorted[Math.floor(quantile * sorted.length)] - 1) / contrast));
}

/** The network's inputs for a patch. All but the first are the same under brighter or dimmer light. */
export function* describePatch(patch: ImagePatch): Generator<void, number[]> {
  const channels = [0, 1, 2].map(
    (): ChannelImage => ({ side: PATCH_SIDE, values: new Float32Array(PIXELS) }),
  );
  let [light, red, yellow] = channels;
  for (let at = 0; at < PIXELS; at++) {
    const lab = toLab(patch[3 * at], patch[3 * at + 1], patch[3 * at + 2]);
    light.values[at] = lab.lightness + 0.02;
    red.values[at] = lab.red;
    yellow.values[at] = lab.yellow;
  }
  const mean = meanOf(light.values);
  for (let at = 0; at < PIXELS; at++) light.values[at] /= mean;
  const out = [mean];
  // Until the JIT has compiled them, each of these takes milliseconds.
  yield;
  describeLines(light, out);
  for (;;) {
    yield;
    describeEdges(light, out);
    yield;
    if (light.side >= PATCH_SIDE / 2) describeBinaryPatterns(light, out);
    if (light.side <= 8) return out;
    [light, red, yellow] = [light, red, yellow].map(downsample);
    if (light.side === PATCH_SIDE / 2) describeColour(light, red, yellow, out);
    out.push(Math.log(meanGradient(red) + meanGradient(yellow) + 0.001));
  }
}

/** The mean difference between neighbours. */
function meanGradient({ side, values }: ChannelImage): number {
  let sum = 0;
  for (let at = side + 1; at < values.length; at++)
    sum += Math.abs(2 * values[at] - values[at - 1] - values[at - side]);
  return sum / values.length;
}
