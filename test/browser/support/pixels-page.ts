import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { KTX2Loader } from 'three/addons/loaders/KTX2Loader.js';
import { loadPixelReaders } from '../../../src/library/surfaces/pixels/load-pixel-readers.js';
import { loadModel } from '../../../src/sandbox/level/gltf/load-model.js';

export * as three from 'three';
export { createWorld } from '../../../src/library/entries/index.js';
export { blendAt, readPaint } from '../../../src/library/surfaces/paint.js';
export { cachedBytes } from '../../../src/library/surfaces/pixels/page-cache.js';
export { toEncoded } from '../../../src/library/surfaces/pixels/srgb.js';
export { pixelsOf } from '../../../src/library/surfaces/pixels/texture-pixels.js';

// A world would do this.
await loadPixelReaders();

const read = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());

/** The one mesh of a model, as the sandbox loads it. */
export const loadMesh = async (url) => (await loadModel(await read(url), url, read)).scene.children[0];

/** A model as an app loads it, on a GPU that has only the named WebGL `extension` for compressed textures. */
export async function loadAsApp(url, extension = undefined) {
  const extensions = { has: (name) => name === extension, get: () => ({ getSupportedProfiles: () => [] }) };
  const ktx2 = new KTX2Loader().detectSupport({ extensions });
  const { scene } = await new GLTFLoader().setKTX2Loader(ktx2).loadAsync(url);
  ktx2.dispose();
  return scene;
}
