import { describe, expect, test } from 'vitest';
import { FileError } from '../../../src/library/core/files/file-error.js';
import { createSurfaceTable } from '../../../src/library/surfaces/table.js';
import { createWorld } from '../../../src/library/world/world.js';
import { greenPng } from './gltf/textured-model.js';
import { hitBelow, loadFromDisk, loadUrl, meshesOf } from './helpers.js';

const BASE = 'memory:/';
const triangle = new Uint8Array(new Float32Array([-9, 0, 9, 9, 0, 9, 0, 0, -9]).buffer);
const gltf = {
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0, name: 'Ground' }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
  materials: [{ name: 'Main', pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
  textures: [{ source: 0 }],
  images: [{ name: 'Image', uri: 'maps%2Fsand.png' }],
  accessors: [
    { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [-9, 0, -9], max: [9, 0, 9] },
  ],
  bufferViews: [{ buffer: 0, byteLength: 36 }],
  buffers: [{ uri: 'yard.bin', byteLength: 36 }],
};
const model = { 'art/yard.gltf': gltf, 'art/yard.bin': triangle, 'art/maps/sand.png': greenPng(2) };

function load(path, files, options = {}) {
  const read = async (url, { onProgress }) => {
    const content = files[url.slice(BASE.length)];
    if (!content) throw new FileError(url, 'not found.');
    onProgress?.(1, 2);
    onProgress?.(2, 2);
    return content instanceof Uint8Array ? content : new TextEncoder().encode(JSON.stringify(content));
  };
  return loadUrl(BASE + path, { read, ...options });
}

function surfaceUnder(level, { x, y, z }) {
  const { object } = hitBelow(level.root, x, y + 0.1, z);
  return createSurfaceTable(level.surfaces).resolve(object, object.material);
}

test("a glTF loads with its side files, a spawn, and a surface from its texture's file name", async () => {
  const reports = [];
  const level = await load('art/yard.gltf', model, { onProgress: (progress) => reports.push(progress) });
  expect(level).toMatchObject({ name: 'yard', warnings: [] });
  expect(surfaceUnder(level, level.spawn.position)).toEqual({ surface: 'sand', source: 'material' });
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toBe(1);
});

test('a level file adds its spawn and rules to a model', async () => {
  const file = {
    version: 1,
    model: 'art/yard.gltf',
    spawn: { position: [1, 0, 2], yaw: 180 },
    rules: { materials: { main: 'ice' } },
  };
  const level = await load('a.json', { ...model, 'a.json': file });
  expect(level.spawn).toEqual({ position: { x: 1, y: 0, z: 2 }, yaw: Math.PI });
  expect(surfaceUnder(level, level.spawn.position)).toEqual({ surface: 'ice', source: 'rule' });
});

test('a glTF is known by its content', async () => {
  const level = await load('art/download', { ...model, 'art/download': gltf });
  expect(meshesOf(level.root)).toHaveLength(1);
});

test('a level file with a group called "asset" is not taken for a glTF', async () => {
  const file = { version: 1, spawn: { position: [0, 0, 0] }, groups: { asset: {} } };
  expect((await load('a.json', { 'a.json': file })).name).toBe('a');
});

test('a missing texture is a warning', async () => {
  const level = await load('art/yard.gltf', { ...model, 'art/maps/sand.png': undefined });
  expect(level.warnings).toEqual([expect.stringMatching(/^yard\.gltf: the texture .*sand\.png.*not found/)]);
});

const bytes = (text) => new TextEncoder().encode(text);

test.each([
  ['art/yard.gltf', { 'art/yard.bin': undefined }, /yard\.bin: not found/],
  ['art/yard.gltf', { 'art/yard.bin': triangle.slice(0, 8) }, /yard\.gltf: .*yard\.bin is cut short/],
  ['a.glb', { 'a.glb': bytes('glTF\x02\0\0\0\x7f\0\0\0') }, /a\.glb: the file is cut short/],
  ['a.glb', { 'a.glb': bytes('PK') }, /a\.glb: this is not a glTF/],
  ['a.gltf', { 'a.gltf': { asset: { version: '2.0' } } }, /a\.gltf: .*no scene/],
  ['a.json', { 'a.json': { version: 2 } }, /a\.json.*newer/],
  ['a.json', { 'a.json': { version: 1, sky: { top: 'blue' } } }, /a\.json.*sky\.top.*colour/],
  ['a.json', { 'a.json': { version: 1, primitives: [{ shape: 'boxx' }] } }, /a\.json.*"box"/],
])('bad input %# is refused with the file and the cause', async (path, files, message) => {
  await expect(load(path, { ...model, ...files })).rejects.toThrow(message);
});

test("a cancelled load rejects with the signal's reason", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort('newer load');
  await expect(load('art/yard.gltf', model, { signal: controller.signal, onProgress })).rejects.toBe(
    'newer load',
  );
});

describe.skipIf(!process.env.FOOTFALL_CORPUS)("other authors' scenes", () => {
  const loadScene = (path) => loadFromDisk(`${process.env.FOOTFALL_CORPUS}/levels/${path}`);

  test("the living room's lawn is grass by its material's name alone", async () => {
    const level = await loadScene('living-room/living_room.glb');
    const underfoot = [];
    for (let x = -4.5; x < 5; x++) {
      for (let z = -9.5; z < 10; z++) {
        const hit = hitBelow(level.root, x, 1.5, z);
        if (hit?.object.material.name === 'grass') underfoot.push(surfaceUnder(level, hit.point));
      }
    }
    expect(underfoot.length).toBeGreaterThan(4);
    for (const found of underfoot) expect(found).toEqual({ surface: 'grass', source: 'material' });
  });

  test('the town keeps its size and its textures, and its grass is told from its cement', async () => {
    const level = await loadScene('truck-town/town_model.gltf');
    expect(level.guessed).toBeUndefined();
    const world = await createWorld(level.root, { surfaces: level.surfaces });
    const found = new Set();
    for (let x = -50; x < 50; x += 4) {
      const { object, point } = hitBelow(level.root, x, 50, 0);
      if (object.material.map) found.add(`${object.material.name} ${world.surfaceAt(point).surface}`);
    }
    world.dispose();
    expect([...found].sort()).toEqual(['CementMaterial stone', 'GrassMaterial grass']);
  });

  test("the pool's spawn is on its deck", async () => {
    expect((await loadScene('xr-tools-pool/pool.glb')).spawn.position.y).toBeCloseTo(0);
  });

  test.each([
    'living-room/living_room.glb',
    'truck-town/town_model.gltf',
    'webxr-camp/camp.gltf',
    'xr-tools-pool/pool.glb',
    'zdm2/zdm2.glb',
  ])('%s spawns on a floor', async (path) => {
    const { root, spawn, warnings } = await loadScene(path);
    const { x, y, z } = spawn.position;
    expect(hitBelow(root, x, y + 1.8, z).point.y).toBeCloseTo(y, 1);
    expect(warnings).toEqual([]);
  });
});

test.each([
  [{ model: 'http://[' }, 'yard.json: "http://[" is not a usable address.'],
  [{ spawn: { position: [1e39, 0, 0] } }, 'spawn.position[0]: expected at most 100000'],
  [{ primitives: [{ shape: 'box', size: [1e308, 1, 1] }] }, 'size[0]: expected at most 10000'],
  [{ primitives: [{ shape: 'box', size: [1e-30, 1, 1] }] }, 'size[0]: expected at least 0.001'],
])('%j is refused with its cause', async (file, message) => {
  await expect(load('yard.json', { 'yard.json': { version: 1, ...file } })).rejects.toThrow(message);
});
