import { Box2, type Matrix4, type Mesh } from 'three';
import { pixelsOf, type TexturePixels } from '../pixels/texture-pixels.js';
import type { Appearance } from './appearance.js';
import { type LabColour, toLab } from './classifier/lab-colour.js';
import type { FloorSample } from './sample-floors.js';
import { type MeshLocation, multiply, TriangleReader } from './triangle-reader.js';

/** How a material's texture is mapped onto its floors. */
export type UvLayout =
  /** The whole texture, or many repeats of it, is the floor. */
  | 'tiled'
  /** Each floor has its own part of the texture. */
  | 'atlas'
  /** There is no texture, or a face has only one colour of it. */
  | 'flat';

/** Reads the colours that one material gives the floors of some meshes. */
export interface ColourSampler {
  readonly appearance: Appearance;
  readonly pixels: TexturePixels | undefined;
  layout: UvLayout;
  /** The triangle at the current location, and the linear colour that `readLab` last found. */
  readonly reader: TriangleReader;
  readonly rgb: Float32Array;
  moveTo(mesh: Mesh, location: MeshLocation): TriangleReader;
  /** The mean colour around the current location. */
  readLab(): LabColour;
  /** Multiplies a colour of the texture by the material's, the vertices' and the instance's at the current location. */
  applyTint(rgb: Float32Array): void;
}

/** Colours are averaged over about this much floor, which evens out joints and specks. */
const BLUR_METRES = 0.3;
/** With fewer texels to a metre, a texture has no pattern that a foot could be on. */
export const PATTERN_TEXELS_PER_METRE = 5;
/** UVs repeat if they span more than `long` textures one way and `short` the other. A trim sheet repeats one way only. */
const TILED_UV_SPAN = { long: 1.3, short: 0.6 };
const CELLS = 6;
/** A face whose UVs span less may lie within one swatch. */
const SWATCH_UV_SPAN = 0.1;

export function createColourSampler(appearance: Appearance, restMatrices: Map<Mesh, Matrix4>): ColourSampler {
  const { map, tint, hasVertexColours } = appearance;
  const pixels = map && pixelsOf(map, 'colour');
  const reader = new TriangleReader();
  const rgb = new Float32Array(4);
  const sampler: ColourSampler = {
    appearance,
    pixels,
    layout: 'flat',
    reader,
    rgb,
    moveTo: (mesh, location) => reader.read(mesh, restMatrices.get(mesh) ?? mesh.matrixWorld, location),
    readLab() {
      if (!pixels || !map) rgb.fill(1);
      else if (sampler.layout === 'tiled') pixels.read(0.5, 0.5, Infinity, rgb);
      else {
        const { x, y } = reader.readUvs(map);
        pixels.read(x, y, reader.texelsPerMetre(pixels) * BLUR_METRES, rgb);
      }
      sampler.applyTint(rgb);
      return toLab(rgb[0], rgb[1], rgb[2]);
    },
    applyTint(colour) {
      multiply(colour, tint);
      reader.applyColours(colour, hasVertexColours, appearance.isManaged);
    },
  };
  return sampler;
}

export interface UvLayoutInfo {
  layout: UvLayout;
  /** The fraction of the texture's cells that samples fall in. */
  coverage: number;
  /** Whether faces take their colours from swatches, and not from an image spread over them. */
  isSwatched: boolean;
}

export function* findUvLayout(
  sampler: ColourSampler,
  samples: readonly FloorSample[],
): Generator<void, UvLayoutInfo> {
  const { pixels, appearance, reader } = sampler;
  if (!pixels || !appearance.map) return { layout: 'flat', coverage: 0, isSwatched: true };
  if (appearance.isProjected) return { layout: 'tiled', coverage: 1, isSwatched: false };
  const bounds = new Box2();
  const cells = new Set<number>();
  const cellOf = (at: number): number => Math.floor(CELLS * (at - Math.floor(at)));
  let patterned = 0;
  let swatched = 0;
  for (const [at, sample] of samples.entries()) {
    if (at % 32 === 0) yield;
    sampler.moveTo(sample.mesh, sample).readUvs(appearance.map);
    if (reader.uvs.every((uv) => uv.distanceTo(reader.uv) < SWATCH_UV_SPAN)) swatched++;
    if (reader.texelsPerMetre(pixels) < PATTERN_TEXELS_PER_METRE) continue;
    patterned++;
    cells.add(cellOf(reader.uv.x) + CELLS * cellOf(reader.uv.y));
    for (const uv of reader.uvs) bounds.expandByPoint(uv);
  }
  const isSwatched = swatched > samples.length / 2;
  if (patterned < samples.length / 4) return { layout: 'flat', coverage: 0, isSwatched };
  const across = bounds.max.x - bounds.min.x;
  const down = bounds.max.y - bounds.min.y;
  const repeats = Math.max(across, down) > TILED_UV_SPAN.long && Math.min(across, down) > TILED_UV_SPAN.short;
  return { layout: repeats ? 'tiled' : 'atlas', coverage: cells.size / CELLS ** 2, isSwatched };
}
