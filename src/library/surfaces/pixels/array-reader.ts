import { DataUtils, HalfFloatType, RedFormat, RGBAFormat, RGFormat, type Texture } from 'three';
import { type ImageReader, MAX_SAMPLES, type Mip, mipFor } from './image-reader.js';

/** Many releases of three have no `RGBFormat`. */
const RGB_FORMAT = 1022;
const CHANNELS: Record<number, number> = { [RedFormat]: 1, [RGFormat]: 2, [RGB_FORMAT]: 3, [RGBAFormat]: 4 };
/** Irrational steps by row and column, for a jitter that never repeats. */
const JITTER = { xRow: 0.618034, xColumn: 0.414214, yRow: 0.302776, yColumn: 0.754878 };

let scratch: ArrayBuffer | undefined;

/** Several times as fast as `% 1`. */
const fractionOf = (value: number): number => value - Math.floor(value);

export const isUncompressed = ({ format }: Texture): boolean => format in CHANNELS;

/** Reads texels that lie uncompressed in typed arrays. */
export function arrayReader({ format, type }: Texture, mips: Mip[]): ImageReader | undefined {
  const channels = CHANNELS[format];
  if (!mips.every(({ data, width, height }) => data?.length >= width * height * channels)) return undefined;
  const size = mips[0].data.byteLength / mips[0].data.length;
  const full = size === 1 ? 255 : 1;
  const scale = size === 2 ? 1 / 65535 : 1;
  const isHalf = size === 2 && type === HalfFloatType;
  const isRgba = channels === 4 && size !== 2;

  return (grid) => {
    const { data, width, height } = mipFor(mips, grid);
    const { columns, rows } = grid;
    scratch ??= new ArrayBuffer(16 * MAX_SAMPLES ** 2);
    const samples = size === 1 ? new Uint8Array(scratch) : new Float32Array(scratch);
    const across = width / mips[0].width;
    const down = height / mips[0].height;
    const left = grid.x * across;
    const top = grid.y * down;
    const stepX = (grid.width * across) / columns;
    const stepY = (grid.height * down) / rows;
    for (let row = 0, to = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        // Samples in step with a pattern of tiles would see only the tiles, or only the joints.
        const shiftX = stepX > 1 ? fractionOf(0.5 + row * JITTER.xRow + column * JITTER.xColumn) : 0.5;
        const shiftY = stepY > 1 ? fractionOf(0.5 + row * JITTER.yRow + column * JITTER.yColumn) : 0.5;
        const x = Math.min(width - 1, Math.floor(left + (column + shiftX) * stepX));
        const y = Math.min(height - 1, Math.floor(top + (row + shiftY) * stepY));
        const from = (y * width + x) * channels;
        if (isRgba) {
          samples[to++] = data[from];
          samples[to++] = data[from + 1];
          samples[to++] = data[from + 2];
          samples[to++] = data[from + 3];
          continue;
        }
        for (let channel = 0; channel < 4; channel++, to++) {
          if (channel >= channels) samples[to] = channel === 3 ? full : 0;
          else if (isHalf) samples[to] = DataUtils.fromHalfFloat(data[from + channel]);
          else samples[to] = data[from + channel] * scale;
        }
      }
    }
    return samples;
  };
}
