import type { Texture } from 'three';
import { arraySource } from './array-source.js';
import { canvasSource } from './canvas-source.js';
import type { Mip, Source } from './source.js';

const FIRST_TEXEL = { x: 0, y: 0, width: 1, height: 1, columns: 1, rows: 1 };

/** The way to read a texture's image, if there is one. */
export function openImage(texture: Texture, _kind: 'colour' | 'data'): Source | undefined {
  const image = texture.image as Mip;
  const mips = texture.mipmaps as Mip[] | undefined;
  if (mips?.[0]?.data) return arraySource(texture, mips);
  if (image.data) return arraySource(texture, [image]);
  const source = canvasSource(texture.image as CanvasImageSource);
  return source(FIRST_TEXEL) && source;
}
