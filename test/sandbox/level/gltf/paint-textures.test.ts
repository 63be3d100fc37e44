import { expect, test } from 'vitest';
import { findTexture } from '../../../../src/library/surfaces/find-texture.js';
import { loadModel } from '../../../../src/sandbox/level/gltf/load-model.js';
import { exportFiles } from '../../../../src/sandbox/project/export.js';
import { splatModel } from './splat-model.js';
import { greenPng } from './textured-model.js';

const PNG = new Uint8Array(greenPng(2));
const PICTURES = {
  images: [{ uri: 'other.png' }, { uri: 'maps/my%20splat.png', name: 'Mix' }, { uri: '../bare.png' }],
  textures: [{ source: 1, name: 'Ground' }, { source: 0 }],
};

async function open(name, bytes = splatModel(name, PICTURES)) {
  const asked = [];
  const { scene, warnings } = await loadModel(bytes, 'a.gltf', async (uri) => {
    if (uri.startsWith('data:')) return new Uint8Array(Buffer.from(uri.split(',')[1], 'base64'));
    asked.push(uri);
    return PNG;
  });
  const [mesh] = scene.children;
  return { asked, warnings, uri: findTexture(String(name), mesh, mesh.material)().userData.uri };
}

test.each([
  ['ground', 1],
  ['mix', 1],
  ['my splat.png', 1],
  ['bare', 2],
  [0, 1],
  [2, 2],
])('the splat map %j is loaded though no material draws it', async (name, image) => {
  const { uri } = PICTURES.images[image];
  expect(await open(name)).toEqual({ asked: [uri], warnings: [], uri });
});

test('a missing splat map, or missing UVs, is a warning', async () => {
  expect((await open('gone.png')).warnings).toEqual([
    'a.gltf: the paint texture "gone.png" is left out: the file has no such texture or image.',
  ]);
  expect((await open('mix', splatModel('mix', PICTURES, { POSITION: 0 }))).warnings).toEqual([
    'a.gltf: the paint texture "mix" is not used on "Land", which has no UVs.',
  ]);
});

test('an export carries the splat map, where the tag still finds it', async () => {
  const read = async (url) => (url.endsWith('.gltf') ? splatModel('../bare.png', PICTURES) : PNG);
  const document = { address: 'memory:/in/a.json', file: { version: 1, model: 'a.gltf' }, read };
  const { files } = await exportFiles(document, { bank: { version: 1, surfaces: {}, sounds: {} } });
  const bytesAt = (wanted) => files.find(({ path }) => path === `model/${wanted}`)?.bytes;
  const { uri, warnings } = await open('../bare.png', bytesAt('a.gltf'));
  expect([bytesAt(uri), warnings]).toEqual([PNG, []]);
});
