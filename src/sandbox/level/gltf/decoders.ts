import { Texture } from 'three';
import type { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import type { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { fetchBytes, retries } from '../../../library/entries/internal.js';
import type { Bytes } from '../../files/file-set.js';
import { decodeBitmap } from './images/decode-bitmap.js';
import type { ImageHeader } from './images/image-header.js';

export interface Decoders {
  /** Gives a loader the mesh decoders that these extensions call for. */
  attach(loader: GLTFLoader, extensions: string[]): Promise<void>;
  /** Decodes any image but a KTX2, with its sides halved so many times. */
  decodeImage(bytes: Bytes, header: ImageHeader, halvings: number): Promise<Texture>;
  /** The buffer is transferred to a worker. */
  decodeKtx2(buffer: ArrayBuffer): Promise<Texture>;
  dispose(): void;
}

/** A browser's decoders, for one load. Each is fetched from the site when a model first needs it. */
export function createDecoders(): Decoders {
  const made: { dispose(): unknown }[] = [];
  const canDecode = 'createImageBitmap' in globalThis;
  let ktx2: Promise<KTX2Loader> | undefined;

  /** Three's loaders neither time out nor try again, so they get their files from memory. */
  async function fetchToMemory(url: string): Promise<string> {
    const bytes = await retries.keepTrying(() => fetchBytes(url));
    const address = URL.createObjectURL(new Blob([bytes]));
    made.push({ dispose: () => URL.revokeObjectURL(address) });
    return address;
  }

  async function createKtx2(): Promise<KTX2Loader> {
    const { createKtx2Loader } = await import('./ktx2-loader.js');
    const loader = await createKtx2Loader(fetchToMemory);
    made.push(loader);
    return loader;
  }

  return {
    async attach(loader, extensions) {
      // GLTFLoader only checks that there is one: every image goes through `routeResources`.
      loader.setKTX2Loader({} as KTX2Loader);
      if (extensions.includes('KHR_draco_mesh_compression')) {
        const { DRACO_GLTF_CONFIG, DRACOLoader } = await import('three/addons/loaders/DRACOLoader.js');
        const [js, wasm] = await Promise.all(
          [DRACO_GLTF_CONFIG.js, DRACO_GLTF_CONFIG.wasm].map(fetchToMemory),
        );
        const draco = new DRACOLoader().setDecoderPath({ js, wasm });
        made.push(draco);
        loader.setDRACOLoader(draco);
      }
      if (extensions.some((name) => name.endsWith('_meshopt_compression'))) {
        loader.setMeshoptDecoder(
          (await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder,
        );
      }
    },
    // Node decodes no images, but a texture's name still helps to name a surface.
    decodeImage: async (...image) => (canDecode ? decodeBitmap(...image) : new Texture()),
    async decodeKtx2(buffer) {
      if (!canDecode) return new Texture();
      ktx2 ??= createKtx2();
      const loader = await ktx2;
      return new Promise((resolve, reject) => loader.parse(buffer, resolve, reject));
    },
    dispose() {
      for (const decoder of made) decoder.dispose();
    },
  };
}
