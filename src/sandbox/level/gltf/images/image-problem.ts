import type { Bytes } from '../../../files/file-set.js';
import { createDecoders } from '../decoders.js';
import { DAMAGED, describeLimit } from './image-loader.js';
import { openEncodedImage } from './open-image.js';
import { planImages } from './texture-budget.js';

/** Why a model would leave this image out, if it would. */
export async function imageProblem(bytes: Bytes): Promise<string | undefined> {
  const decoders = createDecoders();
  try {
    const image = openEncodedImage(bytes, decoders);
    if (!image) return DAMAGED;
    const [plan] = planImages([{ ...image, copies: 1 }]);
    if (typeof plan !== 'number') return describeLimit(image, plan);
    ((await image.decode(plan)).image as Partial<ImageBitmap> | null)?.close?.();
    return undefined;
  } catch {
    return DAMAGED;
  } finally {
    decoders.dispose();
  }
}
