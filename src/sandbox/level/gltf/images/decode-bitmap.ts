import { Texture } from 'three';
import type { Bytes } from '../../../files/file-set.js';
import type { ImageHeader } from './image-header.js';
import { halve } from './texture-budget.js';

/** An image is data as it stands: a splat map's alpha is a fourth weight. */
const AS_STORED = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;

/** Has the browser decode an image, with its sides halved so many times. */
export async function decodeBitmap(bytes: Bytes, header: ImageHeader, halvings: number): Promise<Texture> {
  const whole = await createImageBitmap(new Blob([bytes]), AS_STORED);
  const { width, height } = whole;
  const isAsStated = width * height <= header.width * header.height;
  if (isAsStated && halvings === 0) return new Texture(whole);
  try {
    if (!isAsStated) throw new Error('The image is larger than its header says.');
    const size = { resizeWidth: halve(width, halvings), resizeHeight: halve(height, halvings) };
    return new Texture(await createImageBitmap(whole, { ...AS_STORED, ...size, resizeQuality: 'medium' }));
  } finally {
    whole.close();
  }
}
