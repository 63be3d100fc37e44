import type { Texture } from 'three';
import { arrayReader, isUncompressed } from './array-reader.js';
import { canvasReader } from './canvas-reader.js';
import { compressedReader } from './compressed-reader.js';
import type { ImageReader, Mip, SelfReadingImage } from './image-reader.js';
import { straightAlphaReader } from './straight-alpha-reader.js';

const FIRST_TEXEL = { x: 0, y: 0, width: 1, height: 1, columns: 1, rows: 1 };

/** A reader for a texture's image, if it can be read. */
export function openImage(texture: Texture, kind: 'colour' | 'data'): ImageReader | undefined {
  const image = texture.image as Mip & ImageBitmap & Partial<SelfReadingImage>;
  if (image.readerFor) return image.readerFor(kind);
  const mips = texture.mipmaps as Mip[] | undefined;
  const stored = mips?.[0]?.data ? mips : image.data && [image];
  let reader: ImageReader | undefined;
  if (!stored) reader = kind === 'data' ? straightAlphaReader(image) : canvasReader(image);
  else if (isUncompressed(texture)) reader = arrayReader(texture, stored);
  else if ('isCompressedTexture' in texture) reader = compressedReader(texture.format, stored);
  const isReadable = reader?.(FIRST_TEXEL) !== undefined;
  return isReadable ? reader : undefined;
}
