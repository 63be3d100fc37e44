import { expect, test } from 'vitest';
import { checkGltf } from '../../../../src/sandbox/level/gltf/gltf-checks.js';
import { build, loadBytes } from '../helpers.js';
import { ground, toDocument, toGlb } from '../scenes.js';

const encode = (text) => new TextEncoder().encode(text);
const base = {
  asset: { version: '2.0' },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ count: 3000 }, { count: 5000 }],
};
const chain = (length, children) =>
  Array.from({ length }, (_, i) => ({ children: i + 1 < length ? children(i + 1) : [] }));
const instanced = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } };

test.each([
  [{ accessors: [{ count: 3e9 }] }, /more than 4,000,000 triangles/],
  [{ nodes: [{ mesh: 0, extensions: instanced }] }, /more than 4,000,000 triangles/],
  [{ accessors: [{ count: 3 }, { count: 3e9 }] }, /more than 12,000,000 vertices/],
  [{ accessors: [{ count: -3 }] }, /accessor 0 has no usable count/],
  [{ nodes: chain(200, (next) => [next]) }, /more than 128 nested/],
  [{ nodes: chain(60, (next) => [next, next]) }, /more than 50,000 nodes/],
  [{ nodes: [{ name: 'Hall', children: [1] }, { children: [0] }] }, /"Hall" is its own ancestor/],
  [{ nodes: [{}, { children: [1] }] }, /its own ancestor/],
  [{ nodes: [{ mesh: 7 }] }, /refers to mesh 7/],
  [{ extensionsRequired: ['ACME_voxels'] }, /needs the extension ACME_voxels/],
  [{ asset: { version: '1.0' } }, /only glTF 2/],
])('model %# is refused from its JSON alone', async (change, message) => {
  const loading = loadBytes('a.gltf', encode(JSON.stringify({ ...base, ...change })));
  await expect(loading).rejects.toThrow(new RegExp(`^a\\.gltf: .*${message.source}`));
});

test('a required extension that only changes the look is a warning', () => {
  const json = { ...base, extensionsRequired: ['KHR_materials_variants'] };
  expect(checkGltf(json, 'a.gltf')).toEqual([expect.stringMatching(/a\.gltf: .*variants/)]);
});

test.each([
  ['', /empty/],
  ['<!doctype html><title>Not found</title>', /web page/],
  ['version https://git-lfs.github.com/spec/v1', /Git LFS/],
  ['Kaydara FBX Binary', /FBX/],
  ['{"asset": {"vers', /cut short/],
])('%j is named for what it is', async (text, message) => {
  await expect(loadBytes('a.glb', encode(text))).rejects.toThrow(message);
});

test('a .glb cut anywhere says so', async () => {
  const glb = await toGlb(toDocument([ground(5)]));
  for (let length = 4; length < glb.length; length += 13) {
    await expect(loadBytes('a.glb', glb.subarray(0, length))).rejects.toThrow(/^a\.glb: .*cut short/);
  }
});

test("a level file's repeats are limited by their triangles", () => {
  const stairs = { shape: 'stairs', steps: 500, size: [1, 1, 1], repeat: { count: 1000, step: [1, 0, 0] } };
  expect(() => build({ primitives: [stairs] })).toThrow(/test\.json: has more than 500,000 triangles/);
});
