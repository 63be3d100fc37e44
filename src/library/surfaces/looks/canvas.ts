import { Box2, type Matrix4, type Mesh } from 'three';
import { type Picture, pictureOf } from '../pixels/picture.js';
import type { Appearance } from './appearance.js';
import { type Tone, toneOf } from './classifier/colour.js';
import type { Sample } from './scan.js';
import { multiply, type Place, Spot } from './spot.js';

/** How a material's picture lies on its floors. */
export type Layout =
  /** One picture, or many repeats of it, is the floor. */
  | 'tiled'
  /** Each floor has its own part of the picture. */
  | 'atlas'
  /** There is no picture, or a face has only one colour of it. */
  | 'flat';

/** The colours that one material gives the floors of some meshes. */
export interface Canvas {
  readonly appearance: Appearance;
  readonly picture: Picture | undefined;
  layout: Layout;
  /** The place last visited, and its linear colour. */
  readonly spot: Spot;
  readonly rgb: Float32Array;
  visit(mesh: Mesh, place: Place): Spot;
  /** The tone about the place last visited. */
  tone(target?: Tone): Tone;
  /** Multiplies a colour of the picture by all else that colours that place. */
  shade(rgb: Float32Array): void;
}

/** A tone is the mean of about this much floor, which evens out joints and specks. */
const BLUR_METRES = 0.3;
/** With fewer texels to a metre, a picture has no pattern that a foot could be on. */
export const PATTERN_TEXELS_PER_METRE = 5;
/** UVs that span more than this many pictures repeat. */
const REPEATS = 1.3;
const CELLS = 6;
/** Of a picture's side: a face that spans less may lie within one swatch. */
const SWATCH_SHARE = 0.1;

export function createCanvas(appearance: Appearance, rests: Map<Mesh, Matrix4>): Canvas {
  const { map, tint, hasVertexColours } = appearance;
  const picture = map && pictureOf(map, 'colour');
  const spot = new Spot();
  const rgb = new Float32Array(4);
  const canvas: Canvas = {
    appearance,
    picture,
    layout: 'flat',
    spot,
    rgb,
    visit: (mesh, place) => spot.read(mesh, rests.get(mesh) ?? mesh.matrixWorld, place),
    tone(target) {
      if (!picture || !map) rgb.fill(1);
      else if (canvas.layout === 'tiled') picture.read(0.5, 0.5, Infinity, rgb);
      else {
        const { x, y } = spot.map(map);
        picture.read(x, y, spot.texelsPerMetre(picture) * BLUR_METRES, rgb);
      }
      canvas.shade(rgb);
      return toneOf(rgb[0], rgb[1], rgb[2], target);
    },
    shade(colour) {
      multiply(colour, tint);
      spot.shade(colour, hasVertexColours);
    },
  };
  return canvas;
}

export interface Lay {
  layout: Layout;
  /** The share of the picture's cells that samples fall in. */
  cover: number;
  /** Whether faces take their colours from swatches, and not from a picture spread over them. */
  isSwatched: boolean;
}

export function findLayout(canvas: Canvas, samples: readonly Sample[]): Lay {
  const { picture, appearance, spot } = canvas;
  if (!picture || !appearance.map) return { layout: 'flat', cover: 0, isSwatched: true };
  const bounds = new Box2();
  const cells = new Set<number>();
  const cellOf = (at: number): number => Math.floor(CELLS * (at - Math.floor(at)));
  let [patterned, swatched] = [0, 0];
  for (const sample of samples) {
    canvas.visit(sample.mesh, sample).map(appearance.map);
    if (spot.uvs.every((uv) => uv.distanceTo(spot.uv) < SWATCH_SHARE)) swatched++;
    if (spot.texelsPerMetre(picture) < PATTERN_TEXELS_PER_METRE) continue;
    patterned++;
    cells.add(cellOf(spot.uv.x) + CELLS * cellOf(spot.uv.y));
    for (const uv of spot.uvs) bounds.expandByPoint(uv);
  }
  const isSwatched = swatched > samples.length / 2;
  if (patterned < samples.length / 4) return { layout: 'flat', cover: 0, isSwatched };
  const [across, down] = [bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y];
  // A trim sheet repeats along one strip of the picture only.
  const repeats = Math.max(across, down) > REPEATS && Math.min(across, down) > 0.6;
  return { layout: repeats ? 'tiled' : 'atlas', cover: cells.size / CELLS ** 2, isSwatched };
}
