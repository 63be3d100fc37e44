import {
  BoxGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  RingGeometry,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { box, floor, walkerIn, worldOf } from '../scenes.js';
import { at, material, plane, tagged } from './meshes.js';

const area = (geometry, surface = 'water') => tagged(geometry, { area: true, surface });

test.each([1, 2, 3, 4])('the smallest of turned, scaled and mirrored boxes wins (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const three = (low, high) => [0, 1, 2].map(() => between(random, low, high));
  const areas = ['mud', 'ice', 'snow', 'sand', 'grass', 'water'].map((surface, i) => {
    const mesh = area(new BoxGeometry(), surface);
    mesh.position.set(...three(-1, 1));
    mesh.rotation.set(...three(0, 6));
    mesh.scale.set(...three(1, 6));
    if (i % 2) mesh.scale.z *= -1;
    return mesh;
  });
  const world = await worldOf([floor(), ...areas]);
  const volume = (mesh) => Math.abs(mesh.matrixWorld.determinant());
  areas.sort((a, b) => volume(a) - volume(b));
  const holder = (x, y, z) =>
    areas.find((mesh) =>
      [...mesh.worldToLocal(new Vector3(x, y, z))].every((value) => Math.abs(value) < 0.5),
    );
  const seen = new Set();
  for (let i = 0; i < 400; i++) {
    const [x, , z] = three(-3, 3);
    const holders = new Set([-0.006, 0, 0.02, 0.04, 0.051].map((y) => holder(x, y, z)));
    if (holders.size > 1) continue;
    expect(at(world, x, 0, z)).toBe(holder(x, 0, z)?.userData.surface ?? 'stone');
    seen.add(at(world, x, 0, z));
  }
  expect(seen.size).toBeGreaterThan(3);
});

test('the hole of an upright ring is outside it, and under a dome is inside', async () => {
  const dome = new SphereGeometry(2, 16, 8, 0, 2 * Math.PI, 0, Math.PI / 2).translate(9, 0, 0);
  const overhead = plane(4).rotateZ(0.8).translate(20, 1, 0);
  const world = await worldOf([floor(), area(new TorusGeometry(2, 0.5)), area(dome, 'ice'), area(overhead)]);
  expect([0, 2, 9, 11.5, 20].map((x) => at(world, x))).toEqual(['stone', 'water', 'ice', 'stone', 'stone']);
});

test.each([
  [0, 'water'],
  [0.001, 'water'],
  [0.04, 'water'],
  [0.2, 'stone'],
  [-0.02, 'stone'],
])('a flat puddle %f m above the floor leaves it %s', async (height, surface) => {
  expect(at(await worldOf([floor(), area(plane(2).translate(0, height, 0))]), 0)).toBe(surface);
});

test('of two flat areas the smaller wins, in either order', async () => {
  const flats = () => [area(plane(2), 'mud'), area(plane(6))];
  for (const areas of [flats(), flats().reverse()]) {
    const world = await worldOf([floor(), ...areas]);
    expect([at(world, 0), at(world, 2)]).toEqual(['mud', 'water']);
  }
});

test('each instance is an area, and the materials of a mesh make one', async () => {
  const puddles = new InstancedMesh(new BoxGeometry(), material(''), 9);
  for (let i = 0; i < 9; i++) puddles.setMatrixAt(i, new Matrix4().makeTranslation(3 * i, 0, 0));
  puddles.userData = { AREA: 'true', Sounds: ' Puddle ' };
  const bog = area(new BoxGeometry(2, 1, 2), 'mud');
  bog.material = Array.from({ length: 6 }, () => material(''));
  const world = await worldOf([floor(), puddles, bog]);
  expect([0, 0.8, 1.5, 3].map((x) => at(world, x))).toEqual(['water', 'mud', 'stone', 'water']);
});

test('an area for acoustics hides no floor by its name or its house, but a plain one may', async () => {
  const hall = Object.assign(box([0, 2], [0, 3], [-1, 1], { area: true, reverb: 'hall' }), {
    name: 'Hall_stone',
  });
  const pool = box([2, 4], [0, 3], [-1, 1], { area: true, reverb: 'hall', surface: 'water' });
  const house = Object.assign(new Group().add(hall, pool), { userData: { surface: 'wood' } });
  const puddle = Object.assign(box([4, 6], [0, 1], [-1, 1], { area: true }), { name: 'Puddle.001' });
  const trigger = box([6, 8], [0, 1], [-1, 1], { area: true });
  const world = await worldOf([floor({ surface: 'carpet' }), house, puddle, trigger]);
  expect([1, 3, 5, 7].map((x) => at(world, x))).toEqual(['carpet', 'water', 'water', 'carpet']);
});

test('the smallest area with a surface wins, and none blocks', async () => {
  const { world, walker, go } = await walkerIn([
    floor({ surface: 'tile' }),
    box([2, 3], [0, 1], [-1, 1], { area: true, surface: 'mud' }),
    box([1, 5], [0, 2], [-2, 2], { area: true, surface: 'water' }),
    box([3.5, 4.5], [0, 1], [-1, 1], { area: true, reverb: 'cave' }),
  ]);
  expect([0, 1.5, 2.5, 4].map((x) => at(world, x))).toEqual(['tile', 'water', 'mud', 'water']);
  expect(world.surfaceAt({ x: 2.5, y: 0, z: 0 }).source).toBe('area');
  go(2, 0, 3);
  expect(walker.position.x).toBeGreaterThan(5.5);
});

test('an area may be flat, concave and moving', async () => {
  const rug = new Mesh(new RingGeometry(1, 2).rotateX(-Math.PI / 2).translate(0, 0.01, 0));
  rug.userData = { area: true, surface: 'carpet', body: 'moving' };
  const world = await worldOf([floor(), rug]);
  expect([at(world, 0), at(world, 1.5)]).toEqual(['stone', 'carpet']);
  rug.position.x = 1.5;
  expect([at(world, 0), at(world, 1.5)]).toEqual(['carpet', 'stone']);
});
