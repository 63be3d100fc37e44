export { CompressedTexture, Texture, TextureLoader } from 'three';
export { pictureOf } from '../../../src/library/pixels/picture.js';
export { toEncoded } from '../../../src/library/pixels/srgb.js';
export { blendAt, readPaint } from '../../../src/library/surfaces/paint.js';

import { loadModel } from '../../../src/sandbox/level/gltf/load-model.js';

const read = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());

/** The one mesh of a model, as the sandbox loads it. */
export const loadMesh = async (url) => (await loadModel(await read(url), url, read)).scene.children[0];
