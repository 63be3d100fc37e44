import { DataTexture, type Texture } from 'three';
import { startModule } from './emscripten.js';

interface Ktx2File {
  isValid(): boolean;
  startTranscoding(): boolean;
  getLevels(): number;
  getImageLevelInfo(level: number, layer: number, face: number): { origWidth: number; origHeight: number };
  transcodeImage(target: Uint8Array, ...levelLayerFaceFormatAndChannels: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

/** Basis Universal's number for plain bytes. */
const RGBA32 = 13;

let starting: Promise<Basis> | undefined;

/** Transcodes a KTX2 image and its mipmaps to plain RGBA. */
export async function decodeKtx2(buffer: ArrayBuffer): Promise<Texture> {
  starting ??= startModule<Basis>('basis').then((basis) => {
    basis.initializeBasis();
    return basis;
  });
  const file = new (await starting).KTX2File(new Uint8Array(buffer));
  try {
    if (!file.isValid() || !file.startTranscoding()) throw new Error('This is no Basis Universal image.');
    const mipmaps = Array.from({ length: file.getLevels() }, (_, level) => {
      const { origWidth: width, origHeight: height } = file.getImageLevelInfo(level, 0, 0);
      const data = new Uint8Array(4 * width * height);
      if (!file.transcodeImage(data, level, 0, 0, RGBA32, 0, -1, -1)) throw new Error('It is damaged.');
      return { data, width, height };
    });
    const [{ data, width, height }] = mipmaps;
    return Object.assign(new DataTexture(data, width, height), { mipmaps });
  } finally {
    file.close();
    file.delete();
  }
}
