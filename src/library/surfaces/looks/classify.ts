import { Color, type Mesh } from 'three';
import { softmax } from '../../core/network.js';
import { finish } from '../../core/slices.js';
import { meshName, textureNames } from '../object-names.js';
import { dataKindOf } from '../pixels/colour-space.js';
import { pixelsOf } from '../pixels/texture-pixels.js';
import { DEFAULT_ROUGHNESS, type MappedScalar } from './appearance.js';
import { LOOKS } from './classifier/classes.js';
import type { ImagePatch } from './classifier/features.js';
import { scorePatch } from './classifier/score-patch.js';
import type { ColourCluster } from './colour-clusters.js';
import type { ColourSampler } from './colour-sampler.js';
import { decide } from './decide.js';
import { contextAt, type FloorContext, meanContext, type SightQueries } from './floor-context.js';
import type { LookResult } from './look-result.js';
import { type Crop, findCrops, flatPatch, pickEvenly, readPatch, toBytes } from './patches.js';
import { applyPriors, type Logits } from './priors.js';
import type { FloorSample } from './sample-floors.js';

/** The scene queries that the classifier needs. */
export interface ClassifierQueries extends SightQueries {
  /** The surface that the name of one of a mesh's ancestors suggests. */
  inherited(mesh: Mesh): string | undefined;
}

/** The network's scores for the texture and colour of one floor, before its context is known. */
export interface ClassScores {
  logits: Logits;
  /** Linear. */
  colour: number[];
  crop: Crop | undefined;
}

/** How many of a floor's samples its context is probed from, and how many are tried, since some are covered. */
const PROBES = { wanted: 5, tried: 9 };
/** A bonus for the answer of a similar floor on the same material, which keeps stairs from flickering. */
const SIMILAR_BONUS = 0.8;
/** A colour whose channels differ by less than this fraction is an unpainted white or grey. */
const GREY_TOLERANCE = 0.012;
/** The mean relative difference between neighbouring pixels, below which a patch is one colour. */
const PLAIN_CONTRAST = 0.004;
/** A floor's colour is this quantile of lightness among its samples: above the median, since shadows only darken. */
const COLOUR = { samples: 15, quantile: 0.65 };

function isPlain(patch: ImagePatch): boolean {
  let difference = 0;
  for (let at = 4; at < patch.length; at += 3)
    difference += Math.abs(patch[at] - patch[at - 3]) / (patch[at] + 0.02);
  return difference < (PLAIN_CONTRAST * patch.length) / 3;
}

export function* scoreSamples(
  sampler: ColourSampler,
  samples: FloorSample[],
  cluster: ColourCluster,
): Generator<void, ClassScores> {
  const colours = pickEvenly(samples, COLOUR.samples).map((sample) => {
    sampler.moveTo(sample.mesh, sample);
    return { light: sampler.readLab().lightness, rgb: [...sampler.rgb.subarray(0, 3)] };
  });
  colours.sort((one, other) => one.light - other.light);
  const colour = colours[Math.floor(COLOUR.quantile * colours.length)].rgb;
  const all: Logits[] = [];
  let firstCrop: Crop | undefined;
  for (const crop of yield* findCrops(sampler, samples, cluster)) {
    const patch = yield* readPatch(sampler, crop);
    if (isPlain(patch)) continue;
    firstCrop ??= crop;
    all.push(yield* scorePatch(patch));
    yield;
  }
  if (!firstCrop) return yield* scoreColour(colour);
  // The mean of the probabilities, so that one bad crop cannot rule out a class.
  const logits = LOOKS.map((_, at) =>
    Math.log(all.reduce((sum, one) => sum + Math.exp(one[at]), 0) / all.length),
  );
  return { logits, colour, crop: firstCrop };
}

export function* scoreColour(colour: number[]): Generator<void, ClassScores> {
  return { logits: yield* scorePatch(flatPatch(colour)), colour, crop: undefined };
}

function readScalar(
  { reader }: ColourSampler,
  { factor, map, channel }: MappedScalar,
  fallback: number,
): number {
  if (!map || factor === 0) return factor;
  const pixels = pixelsOf(map, dataKindOf(map));
  if (!pixels) return fallback;
  const values = new Float32Array(4);
  const { x, y } = reader.readUvs(map);
  pixels.read(x, y, reader.texelsPerMetre(pixels), values);
  return factor * values[channel];
}

/** Classifies the floor that `samples` lie on. `similarSurface` is the answer for the largest floor of its colour. */
export function* classify(
  sampler: ColourSampler,
  materialName: string,
  samples: FloorSample[],
  { logits, colour, crop }: ClassScores,
  queries: ClassifierQueries,
  similarSurface?: string,
): Generator<void, LookResult> {
  const contexts: FloorContext[] = [];
  for (const sample of new Set([
    ...pickEvenly(samples, PROBES.wanted),
    ...pickEvenly(samples, PROBES.tried),
  ])) {
    const { point, normal } = sampler.moveTo(sample.mesh, sample);
    const context = yield* contextAt(queries, point.clone(), normal.clone());
    if (context) contexts.push(context);
    if (contexts.length === PROBES.wanted) break;
  }
  const { appearance, pixels } = sampler;
  const [middle] = pickEvenly(samples, 1);
  sampler.moveTo(middle.mesh, middle);
  const context = meanContext(contexts);
  const evidence = {
    context,
    isPatterned: crop !== undefined,
    metalness: readScalar(sampler, appearance.metalness, 0),
    roughness: readScalar(sampler, appearance.roughness, DEFAULT_ROUGHNESS),
    isClear: appearance.isClear,
    names: [materialName, meshName(middle.mesh), ...(appearance.map ? textureNames(appearance.map) : [])],
    inherited: queries.inherited(middle.mesh),
  };
  const shifted = applyPriors(logits, evidence).map(
    (value, at) => value + (LOOKS[at] === similarSurface ? SIMILAR_BONUS : 0),
  );
  const decision = decide(softmax(shifted), evidence.isPatterned);
  // Plain white or grey is a material that nobody has painted, or one whose texture cannot be read.
  const isGrey = !crop && Math.max(...colour) - Math.min(...colour) < GREY_TOLERANCE * Math.max(...colour);
  const isUnpainted = (appearance.map && !pixels) || (!appearance.hasVertexColours && !pixels);
  if (isGrey && isUnpainted && decision.surface !== 'metal') decision.surface = undefined;
  return {
    ...decision,
    color: `#${new Color().fromArray(colour).getHexString()}`,
    patch: () => toBytes(crop ? finish(readPatch(sampler, crop)) : flatPatch(colour)),
  };
}
