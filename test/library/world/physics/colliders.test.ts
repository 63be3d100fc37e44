import { BoxGeometry, InstancedMesh, Matrix4, Mesh } from 'three';
import { expect, test } from 'vitest';
import { box, walkerIn, worldOf } from '../scenes.js';
import { batchOf } from './batch.js';
import { at, material, plane } from './meshes.js';

test.each([true, false])('each material of a mesh is its own surface (indexed: %s)', async (indexed) => {
  const geometry = indexed ? plane(4, 2) : plane(4, 2).toNonIndexed();
  geometry.addGroup(0, 12, 0);
  geometry.addGroup(12, 12, 1);
  const world = await worldOf([new Mesh(geometry, [material('snow'), material('mud')])]);
  expect([at(world, 0.5, 0, -1), at(world, 0.5, 0, 1)]).toEqual(['snow', 'mud']);
});

test('mirrored and scaled meshes are solid, and `body: none` is not', async () => {
  const mirrored = new Mesh(plane(2).translate(2, 0, 0), material('ice'));
  mirrored.scale.set(-3, 1, 1);
  const world = await worldOf([mirrored, box([0, 9], [-1, 0], [-1, 1], { body: 'none' })]);
  expect([at(world, -8), at(world, 2)]).toEqual(['ice', undefined]);
});

test('instanced and batched meshes are solid at each instance', async () => {
  const instanced = new InstancedMesh(plane(1), material('wood'), 2);
  for (const i of [0, 1]) instanced.setMatrixAt(i, new Matrix4().makeTranslation(2 + 2 * i, 0, 0));
  const tile = plane(1);
  const tiles = [6, 8, 10].map((x) => [tile, new Matrix4().makeTranslation(x, 0, 0)]);
  const batched = batchOf([[new BoxGeometry(), new Matrix4()], ...tiles], material('metal'), [0, 2]);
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
