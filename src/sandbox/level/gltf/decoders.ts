import type { Texture, WebGLRenderer } from 'three';
import type { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import type { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';

export interface Decoders {
  /** Gives a loader the mesh decoders that these extensions call for. */
  attach(loader: GLTFLoader, extensions: string[]): Promise<void>;
  /** The buffer is transferred to a worker. */
  decodeKtx2(buffer: ArrayBuffer): Promise<Texture>;
  dispose(): void;
}

/** The decoders of one load. Each is fetched from the site when a model first needs it. */
export function createDecoders(): Decoders {
  const made: { dispose(): unknown }[] = [];
  let ktx2: Promise<KTX2Loader> | undefined;

  async function createKtx2(): Promise<KTX2Loader> {
    const { KTX2Loader } = await import('three/addons/loaders/KTX2Loader.js');
    // Which formats the GPU takes is all that the loader asks of a renderer, and any context can tell.
    const context = new OffscreenCanvas(1, 1).getContext('webgl2');
    const get = (name: string): unknown => context?.getExtension(name);
    const extensions = { get, has: (name: string): boolean => Boolean(get(name)) };
    const loader = new KTX2Loader().detectSupport({ extensions } as WebGLRenderer);
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    made.push(loader);
    return loader;
  }

  return {
    async attach(loader, extensions) {
      // GLTFLoader only checks that there is one: every image goes through `routeResources`.
      loader.setKTX2Loader({} as KTX2Loader);
      if (extensions.includes('KHR_draco_mesh_compression')) {
        const { DRACO_GLTF_CONFIG, DRACOLoader } = await import('three/addons/loaders/DRACOLoader.js');
        const draco = new DRACOLoader().setDecoderPath(DRACO_GLTF_CONFIG);
        made.push(draco);
        loader.setDRACOLoader(draco);
      }
      if (extensions.some((name) => name.endsWith('_meshopt_compression'))) {
        loader.setMeshoptDecoder(
          (await import('three/addons/libs/meshopt_decoder.module.js')).MeshoptDecoder,
        );
      }
    },
    async decodeKtx2(buffer) {
      ktx2 ??= createKtx2();
      const loader = await ktx2;
      return new Promise((resolve, reject) => loader.parse(buffer, resolve, reject));
    },
    dispose() {
      for (const decoder of made) decoder.dispose();
    },
  };
}
