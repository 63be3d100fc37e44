import { RGB_ETC1_Format, RGB_ETC2_Format, RGB_PVRTC_4BPPV1_Format, RGBA_ASTC_4x4_Format } from 'three';
import { type ImageReader, MAX_SAMPLES, type Mip, mipFor } from './image-reader.js';
import { readThroughGl } from './read-through-gl.js';

/** The width and height of each ASTC format's block, a hexadecimal digit to each. All others are 4 by 4. */
const ASTC_BLOCKS = [0x44, 0x54, 0x55, 0x65, 0x66, 0x85, 0x86, 0x88, 0xa5, 0xa6, 0xa8, 0xaa, 0xca, 0xcc];
const MAX_BLOCKS = MAX_SAMPLES / 4;
const GOLDEN_FRACTION = 0.618034;

/** The blocks to take along one side, and where the wanted texels start and how far they run, as fractions of them. */
function pickBlocks(start: number, length: number, block: number): [number[], number, number] {
  const first = Math.floor(start / block);
  const count = Math.ceil((start + length) / block - 1e-6) - first;
  // An image without mipmaps is thinned out.
  const taken = count > MAX_BLOCKS + 1 ? MAX_BLOCKS : count;
  const blocks = Array.from(
    { length: taken },
    (_, i) => first + Math.floor(((i + ((i * GOLDEN_FRACTION) % 1)) * count) / taken),
  );
  return [blocks, (start / block - first) / count, length / block / count];
}

/** Reads a GPU-compressed image, by having the GPU decode only the blocks that a grid needs. */
export function compressedReader(format: number, mips: Mip[]): ImageReader | undefined {
  // The four PVRTC formats have no blocks that stand alone.
  if (format >> 2 === RGB_PVRTC_4BPPV1_Format >> 2) return undefined;
  const shape = ASTC_BLOCKS[format - RGBA_ASTC_4x4_Format] ?? 0x44;
  const wide = shape >> 4;
  const high = shape & 15;
  return (grid) =>
    readThroughGl(grid, (gl) => {
      const { data, width, height } = mipFor(mips, grid);
      const across = width / mips[0].width;
      const down = height / mips[0].height;
      const [columns, left, spanX] = pickBlocks(grid.x * across, grid.width * across, wide);
      const [rows, top, spanY] = pickBlocks(grid.y * down, grid.height * down, high);
      const perRow = Math.ceil(width / wide);
      const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
      const size = Math.floor(bytes.length / (perRow * Math.ceil(height / high)));
      const picked = new Uint8Array(size * columns.length * rows.length);
      let to = 0;
      for (const row of rows)
        for (const column of columns)
          for (let i = 0; i < size; i++) picked[to++] = bytes[size * (row * perRow + column) + i];
      // three's formats are WebGL's numbers. ETC2 includes ETC1, and is more widely offered.
      const isEtc2 = format === RGB_ETC1_Format && gl.getExtension('WEBGL_compressed_texture_etc');
      const glFormat = isEtc2 ? RGB_ETC2_Format : format;
      gl.compressedTexImage2D(
        gl.TEXTURE_2D,
        0,
        glFormat,
        wide * columns.length,
        high * rows.length,
        0,
        picked,
      );
      return [left, top, spanX, spanY];
    });
}
