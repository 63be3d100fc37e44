import { Texture } from 'three';
import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';

/** Reads a file by the URI that a model gives for it. */
export type ReadSideFile = (uri: string) => Promise<Uint8Array<ArrayBuffer>>;

/**
 * Makes a parser take its buffers and images from `read`, not from the network, so that they can be
 * cancelled, can come from memory, and fail with a cause. An image that fails is only a warning.
 */
export function routeResources(
  parser: GLTFParser,
  read: ReadSideFile,
  warn: (cause: string) => void,
): GLTFLoaderPlugin {
  const loadEmbeddedBuffer = parser.loadBuffer.bind(parser);
  parser.loadBuffer = async (index) => {
    const { uri, byteLength } = parser.json.buffers[index];
    if (uri === undefined) return loadEmbeddedBuffer(index);
    const bytes = await read(uri);
    if (bytes.length < byteLength) {
      throw new Error(`${label(uri, 'a buffer')} is cut short: ${bytes.length} of ${byteLength} bytes`);
    }
    return bytes.slice().buffer;
  };

  async function loadImage(index: number): Promise<Texture> {
    const { uri, bufferView, mimeType } = parser.json.images[index];
    try {
      const bytes =
        uri === undefined ? await parser.getDependency('bufferView', bufferView) : await read(uri);
      // Node decodes no images, but a texture's name still helps to name a surface.
      const image = await globalThis.createImageBitmap?.(new Blob([bytes], { type: mimeType }), {
        premultiplyAlpha: 'none',
        colorSpaceConversion: 'none',
      });
      const texture = new Texture(image);
      texture.userData.uri = label(uri, '');
      texture.needsUpdate = true;
      return texture;
    } catch (error) {
      warn(`the texture ${label(uri, `number ${index}`)} is left out. ${(error as Error).message}`);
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
