import type { Texture } from 'three';
import { arraySource, isUncompressed } from './array-source.js';
import { blockSource } from './block-source.js';
import { canvasSource } from './canvas-source.js';
import type { Mip, Source } from './source.js';
import { unmultipliedSource } from './unmultiplied-source.js';

const FIRST_TEXEL = { x: 0, y: 0, width: 1, height: 1, columns: 1, rows: 1 };

/** The way to read a texture's image, if there is one. */
export function openImage(texture: Texture, kind: 'colour' | 'data'): Source | undefined {
  const image = texture.image as Mip & ImageBitmap;
  const mips = texture.mipmaps as Mip[] | undefined;
  const stored = mips?.[0]?.data ? mips : image.data && [image];
  let source: Source | undefined;
  if (!stored) source = kind === 'data' ? unmultipliedSource(image) : canvasSource(image);
  else if (isUncompressed(texture)) source = arraySource(texture, stored);
  else if ('isCompressedTexture' in texture) source = blockSource(texture.format, stored);
  return source?.(FIRST_TEXEL) && source;
}
