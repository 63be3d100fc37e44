import type { Texture } from 'three';
import { clamp } from '../../core/math.js';
import type { Picture } from '../pixels/picture.js';
import { toEncoded } from '../pixels/srgb.js';
import { type Canvas, PATTERN_TEXELS_PER_METRE } from './canvas.js';
import { toneOf } from './classifier/colour.js';
import { createPatch, PATCH, type Patch } from './classifier/features.js';
import type { Sample } from './scan.js';
import { type Family, nearestFamily, TOLERANCES } from './tones.js';

/** A square of a picture, by its middle, with its side in texels. */
export interface Frame {
  sample: Sample;
  u: number;
  v: number;
  side: number;
}

/** The classifier was fitted to pictures of about this much floor. */
const PATCH_METRES = 2.5;
const SIDE_TEXELS = { least: 20, most: 1024 };
const MOST_FRAMES = 6;
const TRIED_SAMPLES = 12;
/**
 * Tried in turn: a frame's share of its full side, and the share of its coarse cells that may show something
 * else than its floor. The edge of the next picture in an atlas looks like a joint, so clean frames come first.
 */
const FRAMINGS = [
  { share: 1, strays: 0 },
  { share: 0.6, strays: 0 },
  { share: 1, strays: 0.12 },
  { share: 0.5, strays: 0.12 },
  { share: 0.25, strays: 0.12 },
];
const CELLS = 6;
/** Of a floor's lightness. A bake is darker than this where something stands on it. */
const UNLIT_SHARE = 0.5;

const rgb = new Float32Array(4);

/** Up to `count` of `items`, evenly spread. */
export function spread<Item>(items: readonly Item[], count: number): Item[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, at) => items[Math.floor(((at + 0.5) * items.length) / length)]);
}

function strayShare(canvas: Canvas, picture: Picture, { u, v, side }: Frame, family: Family): number {
  let strays = 0;
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const [x, y] = [cell % CELLS, Math.floor(cell / CELLS)].map((at) => side * ((at + 0.5) / CELLS - 0.5));
    picture.read(u + x / picture.width, v + y / picture.height, side / CELLS, rgb);
    canvas.shade(rgb);
    const tone = toneOf(rgb[0], rgb[1], rgb[2]);
    const { gap } = nearestFamily([family], tone, { gap: 0, shade: 0.07 });
    if (gap > TOLERANCES.patterned.gap || tone.light < UNLIT_SHARE * family.tones[0].light) strays++;
  }
  return strays / CELLS ** 2;
}

/** Where in the picture a floor shows its pattern. In an atlas, that is clear of the pictures around it. */
export function* findFrames(canvas: Canvas, samples: Sample[], family: Family): Generator<void, Frame[]> {
  const { picture, appearance, layout } = canvas;
  if (!picture || layout === 'flat') return [];
  if (layout === 'tiled') {
    const [sample] = spread(samples, 1);
    const whole = Math.min(picture.width, picture.height);
    const crops = whole >= 2 * PATCH ? [0.3, 0.7] : [];
    return [0.5, ...crops].map((at) => ({ sample, u: at, v: at, side: at === 0.5 ? whole : 0.6 * whole }));
  }
  for (const { share, strays } of FRAMINGS) {
    const frames: Frame[] = [];
    for (const sample of spread(samples, TRIED_SAMPLES)) {
      const { x, y } = canvas.visit(sample.mesh, sample).map(appearance.map as Texture);
      const density = canvas.spot.texelsPerMetre(picture);
      const side = share * clamp(density * PATCH_METRES, PATCH * 0.75, SIDE_TEXELS.most);
      const frame = { sample, u: x, v: y, side };
      if (density < PATTERN_TEXELS_PER_METRE || side < SIDE_TEXELS.least) continue;
      if (strayShare(canvas, picture, frame, family) <= strays) frames.push(frame);
      if (frames.length === MOST_FRAMES) return frames;
      yield;
    }
    if (frames.length > 1) return frames;
  }
  return [];
}

/** The patch that a frame shows, tinted as its floor is. */
export function* cutPatch(canvas: Canvas, { sample, u, v, side }: Frame): Generator<void, Patch> {
  const picture = canvas.picture as Picture;
  const patch = createPatch();
  const tint = new Float32Array(4).fill(1);
  canvas.visit(sample.mesh, sample);
  canvas.shade(tint);
  const [across, down] = [side / picture.width / PATCH, side / picture.height / PATCH];
  for (let y = 0; y < PATCH; y++) {
    for (let x = 0; x < PATCH; x++) {
      picture.read(u + (x + 0.5 - PATCH / 2) * across, v + (y + 0.5 - PATCH / 2) * down, side / PATCH, rgb);
      for (let channel = 0; channel < 3; channel++)
        patch[3 * (y * PATCH + x) + channel] = Math.min(1, rgb[channel] * tint[channel]);
    }
    if (y % 16 === 15) yield;
  }
  return patch;
}

export function flatPatch(colour: ArrayLike<number>): Patch {
  return createPatch().map((_, at) => Math.min(1, colour[at % 3]));
}

export function toBytes(patch: Patch): Uint8ClampedArray {
  return new Uint8ClampedArray(4 * PATCH * PATCH).map((_, at) =>
    at % 4 === 3 ? 255 : 255 * toEncoded(patch[3 * (at >> 2) + (at % 4)]),
  );
}
