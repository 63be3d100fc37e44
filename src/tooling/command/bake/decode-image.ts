import { readFileSync } from 'node:fs';
import decodeJpeg, { init as initJpeg } from '@jsquash/jpeg/decode.js';
import decodePng, { init as initPng } from '@jsquash/png/decode.js';
import decodeWebp, { init as initWebp } from '@jsquash/webp/decode.js';
import { Texture } from 'three';
import type { SelfReadingImage } from '../../../library/surfaces/pixels/image-reader.js';
import type { Bytes } from '../../../sandbox/files/file-set.js';
import type { ImageHeader } from '../../../sandbox/level/gltf/images/image-header.js';
import { UnreadFormatError } from '../../../sandbox/level/gltf/images/image-loader.js';
import { halve } from '../../../sandbox/level/gltf/images/texture-budget.js';
import { bitmapReader, type Pixels } from './bitmap-reader.js';
import { codecPath } from './codec-path.js';

interface Codec {
  /** Its types leave out the first argument. */
  init(module: never, options: object): Promise<unknown>;
  decode(buffer: ArrayBuffer): Promise<Pixels>;
}

const CODECS: Record<'png' | 'jpg' | 'webp', Codec> = {
  png: { init: initPng, decode: decodePng },
  jpg: { init: initJpeg, decode: decodeJpeg },
  webp: { init: initWebp, decode: decodeWebp },
};
const PNG = { colourTypeAt: 25, alphaBit: 4 };
/** A damaged image gets one warning, of ours. */
const QUIET = { print(): void {}, printErr(): void {} };

const started = new Map<string, Promise<unknown>>();

/** Decodes an image to plain RGBA, with its sides halved so many times. */
export async function decodeImage(bytes: Bytes, header: ImageHeader, halvings: number): Promise<Texture> {
  const { type } = header;
  if (type !== 'png' && type !== 'jpg' && type !== 'webp') {
    throw new UnreadFormatError(
      `The command reads no ${type.toUpperCase()}, so floors are judged without it. It stays in the file, and the sandbox reads it.`,
    );
  }
  const { init, decode } = CODECS[type];
  if (!started.has(type))
    started.set(type, init(new WebAssembly.Module(readFileSync(codecPath(type))) as never, QUIET));
  await started.get(type);
  const { exitCode } = process;
  let pixels = await decode(bytes.slice().buffer).catch((error) => {
    // The JPEG decoder gives up by exiting, which sets the process's code and ends that instance.
    process.exitCode = exitCode;
    started.delete(type);
    throw error;
  });
  for (let done = 0; done < halvings; done++) pixels = halveImage(pixels);
  const hasAlpha = (type === 'png' && (bytes[PNG.colourTypeAt] & PNG.alphaBit) > 0) || !isOpaque(pixels);
  const image: Pixels & SelfReadingImage = {
    ...pixels,
    readerFor: (kind) => bitmapReader(pixels, hasAlpha, kind),
  };
  return new Texture(image);
}

function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return false;
  return true;
}

function halveImage({ data, width: across, height: down }: Pixels): Pixels {
  const [width, height] = [halve(across, 1), halve(down, 1)];
  const half = new Uint8ClampedArray(4 * width * height);
  const row = 4 * across;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < 4 * width; x++) {
      const from = 2 * y * row + 2 * x - (x % 4);
      half[to++] = (data[from] + data[from + 4] + data[from + row] + data[from + row + 4]) / 4;
    }
  }
  return { data: half, width, height };
}
