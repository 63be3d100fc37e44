// Runs in a page: loads models as the sandbox does, and tells what became of their textures.
import { fetchBytes } from '../../../src/library/core/files/fetch-bytes.js';
import { straightAlphaReader } from '../../../src/library/surfaces/pixels/straight-alpha-reader.js';
import { loadModel } from '../../../src/sandbox/level/gltf/load-model.js';

const load = async (url) => loadModel(await fetchBytes(url), 'a.glb', (uri) => fetchBytes(new URL(uri, url)));

export async function splatOf(url, name) {
  const { image } = (await load(url)).scene.children[0].geometry.userData.paintTextures[name];
  const texel = straightAlphaReader(image)({ x: 9, y: 9, width: 1, height: 1, columns: 1, rows: 1 });
  return { width: image.width, texel: [...texel.slice(0, 4)] };
}

export async function mapsOf(url) {
  const { scene, warnings } = await load(url);
  return { widths: scene.children.map(({ material }) => material.map?.image.width), warnings };
}
