/** A part of an image, and the grid of samples to take from it. */
export interface SampleGrid {
  /** In texels of the full image, from its first stored row. Not always whole. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** At most `MAX_SAMPLES` each. */
  columns: number;
  rows: number;
}

/** Rows of r, g, b, a. Bytes are as they were stored; floats are linear. */
export type Texels = Uint8Array | Uint8ClampedArray | Float32Array;

/** Reads an image. The next call of any reader may overwrite the result. Undefined if the image cannot be read. */
export type ImageReader = (grid: SampleGrid) => Texels | undefined;

/** An image that is sampled in its own way, as the command's are, which has no canvas. */
export interface SelfReadingImage {
  readerFor(kind: 'colour' | 'data'): ImageReader;
}

/** Along one side of a grid. */
export const MAX_SAMPLES = 256;

/** One stored size of an image. */
export interface Mip {
  data: ArrayBufferView & ArrayLike<number>;
  width: number;
  height: number;
}

/** The smallest of `mips` that still has a texel for each sample. */
export function mipFor(mips: Mip[], grid: SampleGrid): Mip {
  const { width, height } = mips[0];
  const isEnough = (mip: Mip): boolean =>
    grid.width * mip.width >= grid.columns * width && grid.height * mip.height >= grid.rows * height;
  return mips.filter(isEnough).pop() ?? mips[0];
}
