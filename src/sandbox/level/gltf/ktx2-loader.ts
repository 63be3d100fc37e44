import { LoadingManager, type WebGLRenderer } from 'three';
import basisScript from 'three/addons/libs/basis/basis_transcoder.js?url';
import basisWasm from 'three/addons/libs/basis/basis_transcoder.wasm?url';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';

/** @param fetchToMemory gives the address from which the loader is to read a file of the transcoder */
export async function createKtx2Loader(fetchToMemory: (url: string) => Promise<string>): Promise<KTX2Loader> {
  const [script, wasm] = await Promise.all([basisScript, basisWasm].map(fetchToMemory));
  const manager = new LoadingManager().setURLModifier((url) => (url.endsWith('.wasm') ? wasm : script));
  // Which formats the GPU takes is all that the loader asks of a renderer, and any context can tell.
  const context = new OffscreenCanvas(1, 1).getContext('webgl2');
  const get = (name: string): unknown => context?.getExtension(name);
  const extensions = { get, has: (name: string): boolean => Boolean(get(name)) };
  const loader = new KTX2Loader(manager)
    .setTranscoderPath('memory/')
    .detectSupport({ extensions } as WebGLRenderer);
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return loader;
}
