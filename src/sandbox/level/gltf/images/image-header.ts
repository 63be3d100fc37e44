import { imageMeta } from 'image-meta';

/** glTF's five, and two more that every browser decodes. */
const TYPES = ['png', 'jpg', 'webp', 'avif', 'ktx', 'gif', 'bmp'] as const;
/** A BMP's signature is two letters, with which text may begin. This byte of it is always zero. */
const BMP_ZERO_AT = 17;

export interface ImageHeader {
  type: (typeof TYPES)[number];
  width: number;
  height: number;
}

/** What an image says of itself, without decoding it. Undefined if it is no image that the page reads. */
export function readImageHeader(bytes: Uint8Array): ImageHeader | undefined {
  try {
    const { type: found, width, height } = imageMeta(bytes);
    const type = TYPES.find((each) => each === found);
    if (!type || height === 0 || (type === 'bmp' && bytes[BMP_ZERO_AT] !== 0)) return undefined;
    return { type, width, height };
  } catch {
    return undefined;
  }
}
