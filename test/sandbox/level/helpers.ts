import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { Raycaster, Vector3 } from 'three';
import { buildLevel } from '../../../src/sandbox/level/build/build-level.js';
import { loadLevel } from '../../../src/sandbox/level/load-level.js';
import { toDocument } from '../../../src/sandbox/project/level-document.js';

export function build(file, fileName = 'test.json', model = undefined) {
  const building = buildLevel({ version: 1, ...file }, fileName, model);
  let step = building.next();
  while (!step.done) step = building.next();
  return step.value;
}

/** Loads a level file or a bare glTF, as the page does. */
export async function loadUrl(url, { read, ...options }) {
  return loadLevel(toDocument(url, await read(url, {}), read), options);
}

export const loadBytes = (name, bytes) => loadUrl(`memory:/${name}`, { read: async () => bytes });

/** As `build`, with all that a load works out. */
export const settle = (file) =>
  loadBytes('test.json', new TextEncoder().encode(JSON.stringify({ version: 1, ...file })));

export const box = (position, size, more = {}) => ({ shape: 'box', position, size, ...more });

export const loadFromDisk = (path) =>
  loadUrl(pathToFileURL(path).href, { read: async (url) => new Uint8Array(await readFile(new URL(url))) });

/** The first front face under a point. */
export const hitBelow = (root, x, y, z) =>
  new Raycaster(new Vector3(x, y, z), new Vector3(0, -1, 0)).intersectObject(root)[0];

export function meshesOf(root) {
  return root.getObjectsByProperty('isMesh', true);
}
