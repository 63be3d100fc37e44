import { type BufferGeometry, Color, SRGBColorSpace } from 'three';
import { type BuiltInSurface, clamp, SURFACES } from '../../../library/entries/internal.js';
import type { MaterialSpec } from '../../level/build/material-spec.js';
import { TEXTURES } from '../../scenery/textures/paint-tasks.js';
import { createRaster } from '../../scenery/textures/raster.js';

/** Linear red, green, blue and alpha. */
type Rgba = number[];

const WHITE: Rgba = [1, 1, 1, 1];
const SHORT_MAX = 65_535;
const means = new Map<string, Rgba>();

/** The mean of the texture that the sandbox paints for a surface. */
export function meanColourOf(surface = ''): Rgba {
  if (!SURFACES.includes(surface as BuiltInSurface)) return WHITE;
  if (!means.has(surface)) {
    const raster = createRaster(surface);
    const recipe = TEXTURES[surface as BuiltInSurface];
    recipe.paint(raster);
    const sums = [0, 0, 0, 0];
    for (const [at, value] of raster.pixels.entries())
      sums[at % 4] += (4 * value) / 255 / raster.pixels.length;
    const colour = new Color().setRGB(sums[0], sums[1], sums[2], SRGBColorSpace);
    means.set(surface, [...colour.toArray(), recipe.transparent ? sums[3] : 1]);
  }
  return means.get(surface) as Rgba;
}

/** Vertex colours with the mean of their textures multiplied in, as normalised shorts with alpha. */
export function flatColours(
  { attributes }: BufferGeometry,
  { surface, blend }: MaterialSpec,
): Uint16Array<ArrayBuffer> {
  const { position, color, paint } = attributes;
  const textures = (blend ?? [surface]).map((each) => meanColourOf(each));
  const colours = new Uint16Array(4 * position.count).fill(SHORT_MAX);
  for (let vertex = 0; vertex < position.count; vertex++) {
    for (let channel = 0; channel < 3; channel++) {
      let texel = 0;
      for (const [at, mean] of textures.entries())
        texel += mean[channel] * (blend ? paint.getComponent(vertex, at) : 1);
      colours[4 * vertex + channel] =
        SHORT_MAX * clamp(texel * (color?.getComponent(vertex, channel) ?? 1), 0, 1);
    }
  }
  return colours;
}
