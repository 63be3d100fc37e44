import { DataTexture, LinearFilter, Mesh, RepeatWrapping, ShaderMaterial, Texture, Uniform } from 'three';
import { expect, test } from 'vitest';
import { at, material, plane } from '../world/physics/meshes.js';
import { worldOf } from '../world/scenes.js';

const RED_GREEN = [255, 0, 0, 255, 0, 255, 0, 255];
const splat = (texels = RED_GREEN, rest = {}) =>
  Object.assign(new DataTexture(Uint8Array.from(texels), 2, 1), rest);
const floor = (userData, paint = material('')) =>
  Object.assign(new Mesh(plane(4), paint), { userData: { surface: 'ice', ...userData } });
const sides = (world) => [at(world, -1), at(world, 1)];
const LIST = 'grass, dirt';
const named = (name) => splat(RED_GREEN, { name });

test.each([
  ['itself', floor({ paint: { texture: splat(), r: 'grass', g: 'dirt' } })],
  ['itself, apart', floor({ paint: LIST, PaintTexture: splat() })],
  [
    'a slot',
    floor({ paint: `texture: aoMap; ${LIST}` }, material('', { map: new Texture(), aoMap: splat() })),
  ],
  [
    'a uniform',
    floor(
      { paint: `${LIST}, Texture = uMix` },
      new ShaderMaterial({ uniforms: { uMix: new Uniform(splat()) } }),
    ),
  ],
  [
    'a patched shader',
    floor(
      { paint: LIST, paintTexture: 'mix' },
      material('', { userData: { shader: { uniforms: { mix: { value: splat() } } } } }),
    ),
  ],
  ['a name', floor({ paint: ['texture: My Mix', 'grass', 'dirt'] }, material('', { map: named('my mix') }))],
  [
    'a file',
    floor({
      paint: '{"texture": "a mix.png", "r": "grass", "g": "dirt"}',
      all: [null, named('maps/A%20mix.webp?v=2')],
    }),
  ],
  ['an index', floor({ paint: LIST, paintTexture: 0, textures: [splat()] })],
])('a splat map may be given as %s', async (_, mesh) => {
  expect(sides(await worldOf([mesh]))).toEqual(['grass', 'dirt']);
});

test('a splat map blends, through its transform, and is not decoded', async () => {
  const texture = splat(RED_GREEN, { magFilter: LinearFilter, wrapS: RepeatWrapping, colorSpace: 'srgb' });
  texture.offset.x = 1.125;
  const world = await worldOf([floor({ paint: LIST, paintTexture: texture })]);
  const blend = { grass: expect.closeTo(0.25), dirt: expect.closeTo(0.75) };
  expect(world.surfaceAt({ x: 0, y: 0, z: 0.5 })).toEqual({
    surface: 'dirt',
    source: 'paint',
    blend,
    confidence: 1,
  });
});

test.each([
  ['painted', [255, 0, 0, 0, 60, 0, 0, 195]],
  ['opaque', [255, 0, 0, 255, 60, 0, 0, 255]],
])('%s alpha gives the fourth surface', async (_, texels) => {
  const world = await worldOf([floor({ paint: 'grass, -, -, snow', paintTexture: splat(texels) })]);
  expect(sides(world)).toEqual(['grass', 'snow']);
});

test('the later rules answer until the texture and its image have come, and it may be replaced', async () => {
  const mesh = floor({ paint: LIST, paintTexture: 'map' });
  const world = await worldOf([mesh]);
  expect(sides(world)).toEqual(['ice', 'ice']);
  mesh.material.map = new Texture();
  expect(sides(world)).toEqual(['ice', 'ice']);
  mesh.material.map.image = splat().image;
  expect(sides(world)).toEqual(['grass', 'dirt']);
  mesh.material.map = splat([0, 255, 0, 255, 0, 0, 0, 255]);
  expect(sides(world)).toEqual(['dirt', 'ice']);
});

test('without UVs the later rules answer', async () => {
  const mesh = floor({ paint: LIST, paintTexture: splat(RED_GREEN, { channel: 1 }) });
  expect(sides(await worldOf([mesh]))).toEqual(['ice', 'ice']);
});
