import { KHR_SUPERCOMPRESSION_ZSTD, read, write } from 'ktx-parse';
import type { Texture } from 'three';
import type { Bytes } from '../../../files/file-set.js';
import type { Decoders } from '../decoders.js';
import { type ImageHeader, readImageHeader } from './image-header.js';
import { isCutShort } from './is-cut-short.js';
import { halve, type ImageCost } from './texture-budget.js';

const RGBA_BYTES = 4;
/** The last mipmaps are padded to whole blocks, so their lengths say nothing of the first. */
const SMALL_LEVEL_BYTES = 65_536;
/** A compressed texture's sides must be whole blocks. */
const BLOCK_PIXELS = 4;

/** An image whose size is known, and whose pixels take no memory yet. */
export interface EncodedImage extends ImageHeader, Omit<ImageCost, 'copies'> {
  /** Decodes it with its sides halved so many times. Rejects if it is damaged. */
  decode(halvings: number): Promise<Texture>;
}

/** Undefined if the bytes are no whole image. What cannot be measured is never given to a decoder. */
export function openEncodedImage(bytes: Bytes, decoders: Decoders): EncodedImage | undefined {
  const header = readImageHeader(bytes);
  if (!header || isCutShort(bytes, header.type)) return undefined;
  try {
    return (header.type === 'ktx' ? openKtx2 : openBitmap)(bytes, header, decoders);
  } catch {
    return undefined;
  }
}

function openBitmap(bytes: Bytes, header: ImageHeader, decoders: Decoders): EncodedImage {
  return {
    ...header,
    pixels: header.width * header.height,
    mostHalvings: Math.floor(Math.log2(Math.min(header.width, header.height))),
    isDecodedWhole: true,
    decode: (halvings) => decoders.decodeImage(bytes, header, halvings),
  };
}

/** A KTX2 file is scaled down by leaving out its largest mipmaps. */
function openKtx2(bytes: Bytes, header: ImageHeader, decoders: Decoders): EncodedImage | undefined {
  // The reader goes by the end of the buffer, which for an embedded image is the model's.
  const container = read(new Uint8Array(bytes));
  const { levels, globalData, pixelDepth, layerCount, faceCount } = container;
  const { width, height } = header;
  const isUnbounded =
    container.supercompressionScheme === KHR_SUPERCOMPRESSION_ZSTD &&
    levels.some(({ uncompressedByteLength }) => uncompressedByteLength === 0);
  if (isUnbounded || levels.length > 1 + Math.log2(Math.max(width, height, pixelDepth))) return undefined;
  const slices = (pixelDepth || 1) * (layerCount || 1) * (faceCount || 1);
  // Each level also states how much memory to unpack it into, whatever its sides are.
  const pixels = levels.reduce(
    (most, { uncompressedByteLength: length }, level) =>
      length > SMALL_LEVEL_BYTES ? Math.max(most, (length / RGBA_BYTES) * 4 ** level) : most,
    width * height * slices,
  );
  const isWholeBlocks = (level: number): boolean =>
    [width, height].every((side) => side % (BLOCK_PIXELS * 2 ** level) === 0);
  return {
    ...header,
    pixels,
    mostHalvings: slices > 1 ? 0 : Math.max(0, [...levels.keys()].findLastIndex(isWholeBlocks)),
    isDecodedWhole: false,
    decode(halvings) {
      if (halvings === 0) return decoders.decodeKtx2(bytes.slice().buffer);
      const smaller = write({
        ...container,
        pixelWidth: halve(width, halvings),
        pixelHeight: halve(height, halvings),
        levelCount: levels.length - halvings,
        levels: levels.slice(halvings),
        globalData: globalData && { ...globalData, imageDescs: globalData.imageDescs.slice(halvings) },
      });
      return decoders.decodeKtx2(smaller.slice().buffer);
    },
  };
}
