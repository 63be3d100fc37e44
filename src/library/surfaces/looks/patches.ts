import type { Texture } from 'three';
import { clamp } from '../../core/math.js';
import { toEncoded } from '../pixels/srgb.js';
import type { TexturePixels } from '../pixels/texture-pixels.js';
import { createPatch, type ImagePatch, PATCH_SIDE } from './classifier/features.js';
import { toLab } from './classifier/lab-colour.js';
import { type ColourCluster, nearestCluster, TOLERANCES, type Tolerance } from './colour-clusters.js';
import { type ColourSampler, PATTERN_TEXELS_PER_METRE } from './colour-sampler.js';
import type { FloorSample } from './sample-floors.js';

/** A square of a texture, by its centre, with its side in texels. */
export interface Crop {
  sample: FloorSample;
  u: number;
  v: number;
  side: number;
}

/** The network was trained on images of about this much floor. */
const PATCH_METRES = 2.5;
const SIDE_TEXELS = { min: 20, preferred: 0.75 * PATCH_SIDE, max: 1024 };
const MAX_CROPS = 6;
const TRIED_SAMPLES = 12;
/**
 * Tried in turn: a crop's fraction of its full side, and the fraction of its coarse cells that may show something other
 * than its floor. The edge of the next image in an atlas looks like a joint, so clean crops come first.
 */
const CROP_ATTEMPTS = [
  { scale: 1, outliers: 0 },
  { scale: 0.6, outliers: 0 },
  { scale: 1, outliers: 0.12 },
  { scale: 0.5, outliers: 0.12 },
  { scale: 0.25, outliers: 0.12 },
];
const CELLS = 6;
/** A fraction of a floor's lightness. A bake is darker than this where something stands on it. */
const SHADOW_FRACTION = 0.5;
const OUTLIER_METRIC: Tolerance = { distance: 0, lightnessWeight: 0.07 };
/** Besides the whole of a large tiled texture, crops of this fraction of it are taken at these UVs. */
const TILED_CROPS = { scale: 0.6, centres: [0.3, 0.7] };

const rgb = new Float32Array(4);

/** Up to `count` of `items`, evenly spread. */
export function pickEvenly<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / length)]);
}

function outlierFraction(
  sampler: ColourSampler,
  pixels: TexturePixels,
  { u, v, side }: Crop,
  cluster: ColourCluster,
): number {
  let outliers = 0;
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const [x, y] = [cell % CELLS, Math.floor(cell / CELLS)].map((at) => side * ((at + 0.5) / CELLS - 0.5));
    pixels.read(u + x / pixels.width, v + y / pixels.height, side / CELLS, rgb);
    sampler.applyTint(rgb);
    const lab = toLab(rgb[0], rgb[1], rgb[2]);
    const { distance } = nearestCluster([cluster], lab, OUTLIER_METRIC);
    if (
      distance > TOLERANCES.patterned.distance ||
      lab.lightness < SHADOW_FRACTION * cluster.centres[0].lightness
    )
      outliers++;
  }
  return outliers / CELLS ** 2;
}

/** Where in the texture a floor shows its pattern. In an atlas, that is clear of the images around it. */
export function* findCrops(
  sampler: ColourSampler,
  samples: FloorSample[],
  cluster: ColourCluster,
): Generator<void, Crop[]> {
  const { pixels, appearance, layout } = sampler;
  if (!pixels || layout === 'flat') return [];
  if (layout === 'tiled') {
    const [sample] = pickEvenly(samples, 1);
    const whole = Math.min(pixels.width, pixels.height);
    const centres = whole >= 2 * PATCH_SIDE ? TILED_CROPS.centres : [];
    const smaller = centres.map((at) => ({ sample, u: at, v: at, side: TILED_CROPS.scale * whole }));
    return [{ sample, u: 0.5, v: 0.5, side: whole }, ...smaller];
  }
  for (const { scale, outliers } of CROP_ATTEMPTS) {
    const crops: Crop[] = [];
    for (const sample of pickEvenly(samples, TRIED_SAMPLES)) {
      const { x, y } = sampler.moveTo(sample.mesh, sample).readUvs(appearance.map as Texture);
      const density = sampler.reader.texelsPerMetre(pixels);
      const side = scale * clamp(density * PATCH_METRES, SIDE_TEXELS.preferred, SIDE_TEXELS.max);
      const crop = { sample, u: x, v: y, side };
      if (density < PATTERN_TEXELS_PER_METRE || side < SIDE_TEXELS.min) continue;
      if (outlierFraction(sampler, pixels, crop, cluster) <= outliers) crops.push(crop);
      if (crops.length === MAX_CROPS) return crops;
      yield;
    }
    if (crops.length > 1) return crops;
  }
  return [];
}

/** The patch that a crop shows, tinted as its floor is. */
export function* readPatch(
  sampler: ColourSampler,
  { sample, u, v, side }: Crop,
): Generator<void, ImagePatch> {
  const pixels = sampler.pixels as TexturePixels;
  const patch = createPatch();
  const tint = new Float32Array(4).fill(1);
  sampler.moveTo(sample.mesh, sample);
  sampler.applyTint(tint);
  const across = side / pixels.width / PATCH_SIDE;
  const down = side / pixels.height / PATCH_SIDE;
  for (let y = 0; y < PATCH_SIDE; y++) {
    for (let x = 0; x < PATCH_SIDE; x++) {
      pixels.read(
        u + (x + 0.5 - PATCH_SIDE / 2) * across,
        v + (y + 0.5 - PATCH_SIDE / 2) * down,
        side / PATCH_SIDE,
        rgb,
      );
      for (let channel = 0; channel < 3; channel++)
        patch[3 * (y * PATCH_SIDE + x) + channel] = Math.min(1, rgb[channel] * tint[channel]);
    }
    if (y % 8 === 7) yield;
  }
  return patch;
}

export function flatPatch(colour: ArrayLike<number>): ImagePatch {
  return createPatch().map((_, at) => Math.min(1, colour[at % 3]));
}

export function toBytes(patch: ImagePatch): Uint8ClampedArray {
  return new Uint8ClampedArray(4 * PATCH_SIDE * PATCH_SIDE).map((_, at) =>
    at % 4 === 3 ? 255 : 255 * toEncoded(patch[3 * (at >> 2) + (at % 4)]),
  );
}
