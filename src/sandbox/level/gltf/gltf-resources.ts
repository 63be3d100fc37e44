import { Texture } from 'three';
import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { headOf } from '../../files/sniff.js';
import type { Decoders } from './decoders.js';

/** Reads a file by the URI that a model gives for it. */
export type ReadSideFile = (uri: string) => Promise<Uint8Array<ArrayBuffer>>;

/**
 * Makes a parser take its buffers and images from `read`, not from the network, so that they can be
 * cancelled, can come from memory, and fail with a cause. An image that fails is only a warning.
 *
 * @param binary a .glb's own buffer
 */
export function routeResources(
  parser: GLTFParser,
  binary: Uint8Array | undefined,
  read: ReadSideFile,
  decoders: Decoders,
  warn: (cause: string) => void,
): GLTFLoaderPlugin {
  async function readBuffer(index: number): Promise<Uint8Array> {
    const { uri, byteLength } = parser.json.buffers[index];
    const bytes = uri === undefined ? index === 0 && binary : await read(uri);
    if (!bytes) throw new Error(`buffer ${index} has no data`);
    if (bytes.length < byteLength) {
      throw new Error(`${label(uri, 'a buffer')} is cut short: ${bytes.length} of ${byteLength} bytes`);
    }
    return bytes;
  }

  const buffers: Promise<Uint8Array>[] = [];
  function bufferAt(index: number): Promise<Uint8Array> {
    buffers[index] ??= readBuffer(index);
    return buffers[index];
  }

  // The parser's own would first copy the whole buffer.
  parser.loadBufferView = async (index) => {
    const { buffer, byteOffset = 0, byteLength = 0 } = parser.json.bufferViews[index];
    return new Uint8Array((await bufferAt(buffer)).subarray(byteOffset, byteOffset + byteLength)).buffer;
  };
  // Only meshopt asks for a whole buffer.
  parser.loadBuffer = async (index) => new Uint8Array(await bufferAt(index)).buffer;

  async function decode(bytes: Uint8Array<ArrayBuffer>, type?: string): Promise<Texture> {
    // Node decodes no images, but a texture's name still helps to name a surface.
    if (!globalThis.createImageBitmap) return new Texture();
    if (headOf(bytes, 7) === '\xabKTX 20') return decoders.decodeKtx2(bytes.slice().buffer);
    const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
    return new Texture(await createImageBitmap(new Blob([bytes], { type }), options));
  }

  async function loadImage(index: number): Promise<Texture> {
    const { uri, bufferView, mimeType } = parser.json.images[index];
    try {
      const bytes =
        uri === undefined
          ? new Uint8Array(await parser.getDependency('bufferView', bufferView))
          : await read(uri);
      const texture = await decode(bytes, mimeType);
      texture.userData.uri = label(uri, '');
      texture.needsUpdate = true;
      return texture;
    } catch (error) {
      warn(`the texture ${label(uri, `number ${index}`)} is left out. ${(error as Error).message ?? error}`);
      throw error;
    }
  }

  const images: Promise<Texture>[] = [];
  parser.loadImageSource = async (index) => {
    images[index] ??= loadImage(index);
    // Each use sets its own sampler, and clones share the pixels.
    return (await images[index]).clone();
  };
  return { name: 'FOOTFALL_resources' };
}

function label(uri: string | undefined, ifEmbedded: string): string {
  return uri === undefined || uri.startsWith('data:') ? ifEmbedded : uri;
}
