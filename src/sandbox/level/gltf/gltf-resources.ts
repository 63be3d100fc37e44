import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import type { Bytes } from '../../files/file-set.js';
import { createImageLoader, type ImageOptions } from './images/image-loader.js';
import { sideFileOf } from './side-file.js';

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
  options: ImageOptions,
): GLTFLoaderPlugin {
  async function readBuffer(index: number): Promise<Uint8Array> {
    const { uri, byteLength } = parser.json.buffers[index];
    const bytes = uri === undefined ? index === 0 && binary : await read(uri);
    if (!bytes) throw new Error(`buffer ${index} has no data`);
    if (bytes.length < byteLength) {
      throw new Error(
        `${sideFileOf(uri) ?? 'a buffer'} is cut short: ${bytes.length} of ${byteLength} bytes`,
      );
    }
    return bytes;
  }

  const buffers: Promise<Uint8Array>[] = [];
  function bufferAt(index: number): Promise<Uint8Array> {
    buffers[index] ??= readBuffer(index);
    return buffers[index];
  }

  async function viewAt(index: number): Promise<Bytes> {
    const { buffer, byteOffset = 0, byteLength = 0 } = parser.json.bufferViews[index];
    return (await bufferAt(buffer)).subarray(byteOffset, byteOffset + byteLength) as Bytes;
  }

  // The parser's own would first copy the whole buffer.
  parser.loadBufferView = async (index) => new Uint8Array(await viewAt(index)).buffer;
  // Only meshopt asks for a whole buffer.
  parser.loadBuffer = async (index) => new Uint8Array(await bufferAt(index)).buffer;

  const loadImage = createImageLoader(parser.json, {
    ...options,
    read: ({ uri, bufferView = -1 }) => (uri === undefined ? viewAt(bufferView) : read(uri)),
  });
  // Each use sets its own sampler, and clones share the pixels.
  parser.loadImageSource = async (index) => (await loadImage(index)).clone();
  return { name: 'FOOTFALL_resources' };
}
