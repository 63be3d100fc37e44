import {
  BatchedMesh,
  BoxGeometry,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  RingGeometry,
} from 'three';
import { expect, test } from 'vitest';
import { box, floor, walkerIn, worldOf } from '../walker/scenes.js';

const material = (name) => new MeshBasicMaterial({ name });
const at = (world, x, y = 0, z = 0) => world.surfaceAt({ x, y, z })?.surface;
const plane = (size, cuts = 1) => new PlaneGeometry(size, size, cuts, cuts).rotateX(-Math.PI / 2);

test.each([true, false])('each material of a mesh is its own surface (indexed: %s)', async (indexed) => {
  const geometry = indexed ? plane(4, 2) : plane(4, 2).toNonIndexed();
  geometry.addGroup(0, 12, 0);
  geometry.addGroup(12, 12, 1);
  const world = await worldOf([new Mesh(geometry, [material('snow'), material('mud')])]);
  expect([at(world, 0.5, 0, -1), at(world, 0.5, 0, 1)]).toEqual(['snow', 'mud']);
});

test('hidden, mirrored and scaled meshes are solid, and `body: none` is not', async () => {
  const mirrored = new Mesh(plane(2).translate(2, 0, 0), material('ice'));
  mirrored.scale.set(-3, 1, 1);
  mirrored.visible = false;
  const world = await worldOf([mirrored, box([0, 9], [-1, 0], [-1, 1], { body: 'none' })]);
  expect([at(world, -8), at(world, 2)]).toEqual(['ice', undefined]);
});

test('instanced and batched meshes are solid at each instance', async () => {
  const instanced = new InstancedMesh(plane(1), material('wood'), 2);
  const batched = new BatchedMesh(3, 99, 99, material('metal'));
  batched.addGeometry(new BoxGeometry());
  const tile = batched.addGeometry(plane(1));
  for (const i of [0, 1]) instanced.setMatrixAt(i, new Matrix4().makeTranslation(2 + 2 * i, 0, 0));
  for (const x of [6, 8, 10])
    batched.setMatrixAt(batched.addInstance(tile), new Matrix4().makeTranslation(x, 0, 0));
  batched.deleteInstance(1);
  const world = await worldOf([instanced, batched]);
  expect([0, 2, 4, 6, 8, 10].map((x) => at(world, x))).toEqual([
    undefined,
    'wood',
    'wood',
    'metal',
    undefined,
    'metal',
  ]);
});

test('broken triangles, empty meshes and flat props do not spoil the rest', async () => {
  const torn = plane(8, 4);
  torn.attributes.position.setX(0, Number.NaN);
  const flattened = box([0, 1], [0, 1], [0, 1], { body: 'moving' });
  flattened.scale.setScalar(0);
  const sheet = Object.assign(new Mesh(plane(1).translate(-3, 1, 3)), { userData: { body: 'dynamic' } });
  const { walker, go } = await walkerIn([new Mesh(torn), new Mesh(), flattened, sheet]);
  go(1, 0, 2);
  expect(walker.position.x).toBeGreaterThan(1.8);
  expect(walker.grounded).toBe(true);
});

test('a big mesh has no holes between its chunks, and reports rising progress', async () => {
  const shares = [];
  const world = await worldOf([new Mesh(plane(100, 200))], { onProgress: (share) => shares.push(share) });
  for (let x = -49.9; x < 50; x += 1.25)
    for (let z = -49.75; z < 50; z += 1.25) expect(at(world, x, 0, z)).toBe('stone');
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
});

test('a build can be cancelled part-way', async () => {
  const controller = new AbortController();
  const onProgress = (share) => share > 0 && controller.abort(new Error('superseded'));
  await expect(
    worldOf([new Mesh(plane(100, 200))], { onProgress, signal: controller.signal }),
  ).rejects.toThrow('superseded');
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
