import { expect, test } from 'vitest';
import { createFileSet, memoryUrl } from '../../../src/sandbox/files/file-set.js';
import { resolve } from '../../../src/sandbox/files/resolve.js';
import { sniff } from '../../../src/sandbox/files/sniff.js';
import { bankOf, encode, floorModel, held } from '../project/fixtures.js';

const paths = ['a/tex/wood.png', 'b/tex/wood.png', 'b/other/wood.png', 'Cafe\u0301.PNG', '50% #1.png'];
const files = createFileSet(held(Object.fromEntries(paths.map((path) => [path, '']))));

test.each([
  ['tex/wood.png', paths[1]],
  ['..\\A\\Tex\\Wood.png', paths[0]],
  ['TEX%2Fwood.png', paths[1]],
  ['../../../maps/caf\u00e9.png', paths[3]],
  ['C:\\art\\other\\wood.png', paths[2]],
  ['http://127.0.0.1/other/wood.png?v=2', paths[2]],
  ['50% #1.png', paths[4]],
  ['50%25%20%231.png', paths[4]],
  ['gone.png', undefined],
])('from b/scene.gltf, %s is %s', (uri, path) => {
  expect(files.find(resolve(uri, memoryUrl('b/scene.gltf')).href)?.path).toBe(path);
});

test.each([
  [floorModel(), 'scene.json', 'model'],
  ['glTF....', 'scene.zip', 'model'],
  ['RIFF....WAVE', 'step.glb', 'sound'],
  ['RIFF....WEBP', 'wood.webp', 'other'],
  [bankOf('a.wav'), 'level.json', 'bank'],
  ['\ufeff// mine\n{"Version":1,"Model":"a.glb",}', 'yard.txt', 'level'],
  [Buffer.from('\ufeff{"version":1,"primitives":[]}', 'utf16le'), 'yard', 'level'],
  [{ name: 'app', version: '1.0.0' }, 'package.json', 'other'],
  [Uint8Array.of(0xff, 0xfb, 0, 0), 'mesh.bin', 'other'],
  ['', 'empty.glb', 'model'],
])('content decides what a file is (%#)', (content, name, kind) => {
  expect(sniff(encode(content), name)).toBe(kind);
});
