import { Color, type Mesh } from 'three';
import { softmax } from '../../core/network.js';
import { finish } from '../../core/shared-work.js';
import type { Sight } from '../../ground/geometry/line.js';
import { meshName, textureNames } from '../object-names.js';
import { pictureOf } from '../pixels/picture.js';
import type { Gauge } from './appearance.js';
import type { Canvas } from './canvas.js';
import { classify } from './classifier/classify.js';
import type { Patch } from './classifier/features.js';
import { LOOKS } from './classifier/looks.js';
import { type Odds, shiftOdds } from './odds.js';
import { cutPatch, type Frame, findFrames, flatPatch, spread, toBytes } from './patches.js';
import type { Sample } from './scan.js';
import type { Seen } from './seen.js';
import { meanSetting, type Setting, settingAt } from './setting.js';
import type { Family } from './tones.js';
import { decide } from './verdict.js';

/** What a scene lends the judge. */
export interface Surroundings {
  sight: Sight;
  /** The surface that the name of one of a mesh's ancestors suggests. */
  inherited(mesh: Mesh): string | undefined;
}

/** What the picture and colour of one family say, wherever it lies. */
export interface Impression {
  odds: Odds;
  /** Linear. */
  colour: number[];
  frame: Frame | undefined;
}

const LOOKOUTS = { wanted: 5, tried: 9 };
/** Floors of one tone on one material are likely to be one surface, which keeps stairs from flickering. */
const KINSHIP_SHIFT = 0.8;
/** Less colour than this, in Oklab over lightness, is what a material has by saying nothing. */
const GREY = 0.012;
/** The spread of lightness, over its mean, below which a patch is one colour. */
const PLAIN_CONTRAST = 0.004;

function isPlain(patch: Patch): boolean {
  let steps = 0;
  for (let at = 4; at < patch.length; at += 3)
    steps += Math.abs(patch[at] - patch[at - 3]) / (patch[at] + 0.02);
  return steps < (PLAIN_CONTRAST * patch.length) / 3;
}

export function* formImpression(
  canvas: Canvas,
  samples: Sample[],
  family: Family,
): Generator<void, Impression> {
  const colours = spread(samples, 15).map((sample) => {
    canvas.visit(sample.mesh, sample);
    return { light: canvas.tone().light, rgb: [...canvas.rgb.subarray(0, 3)] };
  });
  // The lighter side of the middle, since shadows only darken.
  const colour = colours.sort((one, other) => one.light - other.light)[Math.floor(0.65 * colours.length)].rgb;
  const all: Odds[] = [];
  let shown: Frame | undefined;
  for (const frame of yield* findFrames(canvas, samples, family)) {
    const patch = yield* cutPatch(canvas, frame);
    if (isPlain(patch)) continue;
    shown ??= frame;
    all.push(yield* classify(patch));
    yield;
  }
  return shown
    ? {
        // The mean of the chances, so that one spoilt frame has no veto.
        odds: LOOKS.map((_, at) =>
          Math.log(all.reduce((sum, odds) => sum + Math.exp(odds[at]), 0) / all.length),
        ),
        colour,
        frame: shown,
      }
    : yield* impressionOf(colour);
}

export function* impressionOf(colour: number[]): Generator<void, Impression> {
  return { odds: yield* classify(flatPatch(colour)), colour, frame: undefined };
}

function readGauge({ spot }: Canvas, { factor, map, channel }: Gauge, otherwise: number): number {
  if (!map || factor === 0) return factor;
  const picture = pictureOf(map, 'data');
  if (!picture) return otherwise;
  const values = new Float32Array(4);
  const { x, y } = spot.map(map);
  picture.read(x, y, spot.texelsPerMetre(picture), values);
  return factor * values[channel];
}

/** Names one floor, of which `samples` are places. `kin` is the answer for most floor of its tone. */
export function* judge(
  canvas: Canvas,
  materialName: string,
  samples: Sample[],
  { odds, colour, frame }: Impression,
  { sight, inherited }: Surroundings,
  kin?: string,
): Generator<void, Seen> {
  const settings: Setting[] = [];
  for (const sample of new Set([...spread(samples, LOOKOUTS.wanted), ...spread(samples, LOOKOUTS.tried)])) {
    const { point, normal } = canvas.visit(sample.mesh, sample);
    const setting = settingAt(sight, point, normal);
    if (setting && settings.push(setting) === LOOKOUTS.wanted) break;
    yield;
  }
  const { appearance, picture } = canvas;
  const [middle] = spread(samples, 1);
  canvas.visit(middle.mesh, middle);
  const setting = meanSetting(settings);
  const cues = {
    setting,
    isPatterned: frame !== undefined,
    metalness: readGauge(canvas, appearance.metalness, 0),
    roughness: readGauge(canvas, appearance.roughness, 0.8),
    isClear: appearance.isClear,
    names: [materialName, meshName(middle.mesh), ...(appearance.map ? textureNames(appearance.map) : [])],
    inherited: inherited(middle.mesh),
  };
  const shifted = shiftOdds(odds, cues).map((value, at) => value + (LOOKS[at] === kin ? KINSHIP_SHIFT : 0));
  const verdict = decide(softmax(shifted), cues.isPatterned);
  // Plain white or grey is a material that nobody has painted, or one whose picture cannot be read.
  const isGrey = !frame && Math.max(...colour) - Math.min(...colour) < GREY * Math.max(...colour);
  const isUnpainted = (appearance.map && !picture) || (!appearance.hasVertexColours && !picture);
  if (isGrey && isUnpainted && verdict.surface !== 'metal') verdict.surface = undefined;
  return {
    ...verdict,
    color: `#${new Color().fromArray(colour).getHexString()}`,
    patch: () => toBytes(frame ? finish(cutPatch(canvas, frame)) : flatPatch(colour)),
  };
}
