import {
  BufferAttribute,
  DoubleSide,
  InstancedMesh,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Mesh,
  Raycaster,
  Triangle,
  Vector3,
  Vector4,
} from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { material, plane, tagged } from '../world/physics/meshes.js';
import { worldOf } from '../world/scenes.js';

const FOUR = ['grass', 'dirt', 'sand', 'snow'];

async function painted(paint, colour, tags = {}, attribute = 'color') {
  const colours = new BufferAttribute(new Float32Array(Array(4).fill(colour).flat()), colour.length);
  const world = await worldOf([
    tagged(plane(2).setAttribute(attribute, colours), { ' Paint': paint, ...tags }),
  ]);
  return world.surfaceAt({ x: 0.2, y: 0, z: 0.1 });
}

test.each([
  ['grass, dirt, sand, snow'],
  [' Lawn ;SOIL'],
  ['grass dirt'],
  [['grass', 'dirt', null]],
  ["['grass', 'dirt']"],
  [{ G: 'dirt', red: 'grass' }],
  ['g = dirt, r: grass'],
  ['{"r": "grass", "g": "dirt"}'],
])('paint may be written %j', async (paint) => {
  const blend = { grass: expect.closeTo(0.25), dirt: expect.closeTo(0.75) };
  expect(await painted(paint, [0.25, 0.75, 0, 0])).toEqual({
    surface: 'dirt',
    source: 'paint',
    confidence: 1,
    blend,
  });
});

test.each([
  ['a skipped channel', 'grass, -, sand', [0, 1, 0.25], { sand: 1 }],
  ['a repeated surface', 'mud, ice, mud', [0.25, 0.5, 0.25], { mud: 0.5, ice: 0.5 }],
  ['opaque alpha', FOUR, [1, 0, 0, 1], { grass: 1 }],
  ['what opaque alpha fills', FOUR, [0.25, 0, 0, 1], { grass: 0.25, snow: 0.75 }],
  ['no alpha', FOUR, [0, 0, 0], { snow: 1 }],
  ['a broken channel', 'grass, dirt', [Number.NaN, 1, 0], { dirt: 1 }],
])('the blend with %s', async (_, paint, colour, blend) => {
  const found = await painted(paint, colour);
  expect(Object.keys(found.blend)).toEqual(Object.keys(blend));
  for (const surface in blend) expect(found.blend[surface]).toBeCloseTo(blend[surface]);
});

test.each([
  ['black', 'grass', [0, 0, 0], 'color'],
  ['no colours', 'grass', [1, 0, 0], 'other'],
  ['no list', true, [1, 0, 0], 'color'],
  ['no list, as text', '1', [1, 0, 0], 'color'],
])('with %s the later rules answer', async (_, paint, colour, attribute) => {
  expect(await painted(paint, colour, { surface: 'ice' }, attribute)).toEqual({
    surface: 'ice',
    source: 'tag',
    confidence: 1,
  });
});

test('paint may be in another attribute', async () => {
  expect((await painted('mud', [1, 0, 0], { paintAttribute: 'COLOR_1' }, 'color_1')).surface).toBe('mud');
});

const STORES = {
  floats: (values) => new BufferAttribute(Float32Array.from(values.flat()), 4),
  bytes: (values) =>
    new BufferAttribute(
      Uint8Array.from(values.flat(), (value) => 255 * value),
      4,
      true,
    ),
  interleaved(values) {
    const shorts = Uint16Array.from(
      values.flatMap((colour) => [1, 1, ...colour]),
      (value) => 65535 * value,
    );
    return new InterleavedBufferAttribute(new InterleavedBuffer(shorts, 6), 4, 2, true);
  },
};

test.each([
  ['floats', 1, 80],
  ['bytes', 2, 9],
  ['interleaved', 3, 9],
])('%s on mirrored hills blend as three interpolates them (seed %i)', async (store, seed, cuts) => {
  const random = createRandom(seed);
  const geometry = seed === 2 ? plane(10, cuts).toNonIndexed() : plane(10, cuts);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++)
    position.setY(i, 0.3 * Math.sin(position.getX(i) + position.getZ(i)));
  const colours = STORES[store](
    Array.from({ length: position.count }, () => FOUR.map(() => between(random, 0.05, 1))),
  );
  geometry.setAttribute('color', colours);
  const paint = material('', { side: DoubleSide, userData: { paint: FOUR } });
  const mesh = seed === 3 ? new InstancedMesh(geometry, paint, 1) : new Mesh(geometry, paint);
  const own = new Matrix4().makeRotationY(seed === 3 ? 1 : 0);
  mesh.setMatrixAt?.(0, own);
  mesh.scale.set(-2, 1, 1.5);
  const world = await worldOf([mesh]);
  const toWorld = mesh.matrixWorld.clone().multiply(own);
  for (let i = 0; i < 60; i++) {
    const from = new Vector3(between(random, -4, 4), 1, between(random, -4, 4));
    const [{ face, point }] = new Raycaster(from, new Vector3(0, -1, 0)).intersectObject(mesh);
    const corners = [face.a, face.b, face.c];
    const places = corners.map((at) => new Vector3().fromBufferAttribute(position, at).applyMatrix4(toWorld));
    const values = corners.map((at) => new Vector4().fromBufferAttribute(colours, at));
    const weights = [...Triangle.getBarycoord(point, ...places, new Vector3())];
    const mixed = [
      ...values.reduce((sum, value, at) => sum.addScaledVector(value, weights[at]), new Vector4(0, 0, 0, 0)),
    ];
    const { surface, blend } = world.surfaceAt(from);
    expect(surface).toBe(FOUR[mixed.indexOf(Math.max(...mixed))]);
    const total = mixed.reduce((sum, value) => sum + value);
    for (const [channel, name] of FOUR.entries()) expect(blend[name]).toBeCloseTo(mixed[channel] / total, 3);
  }
});
