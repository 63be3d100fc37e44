import { Group } from 'three';
import { expect, test } from 'vitest';
import { findTaggedSpawn } from '../../../../src/sandbox/level/fit/spawn.js';
import { box, settle } from '../helpers.js';

const floor = box([0, -1, 0], [12, 1, 12]);
const spawnOn = async (...primitives) => (await settle({ primitives })).spawn.position;

test('a tagged spawn gives its world position and facing', () => {
  const marker = Object.assign(new Group(), { userData: { Spawn: 1 } });
  marker.position.z = 2;
  const root = new Group().add(marker).rotateY(Math.PI / 2);
  const { position, yaw } = findTaggedSpawn(root);
  expect(position.x).toBeCloseTo(2);
  expect(yaw).toBeCloseTo(Math.PI / 2);
});

test('the room is chosen, not its wider roof', async () => {
  expect((await spawnOn(floor, box([0, 3, 0], [14, 0.2, 14]))).y).toBeCloseTo(0);
});

test('the roof is chosen when there is no headroom under it', async () => {
  expect((await spawnOn(floor, box([0, 1.2, 0], [14, 0.2, 14]))).y).toBeCloseTo(1.4);
});

test.each([
  ['a table', [3, 0.8, 3]],
  ['a tall block', [4, 6, 4]],
  ['a thin wall', [0.02, 3, 12]],
])('%s in the middle is kept clear of', async (_, size) => {
  const { x, y, z } = await spawnOn(floor, box([0, 0, 0], size));
  expect(y).toBeCloseTo(0);
  expect(Math.max(Math.abs(x) - size[0] / 2, Math.abs(z) - size[2] / 2)).toBeGreaterThan(0.9);
});

test('the spawn is near the detail, however far the ground runs', async () => {
  const { x, z } = await spawnOn(box([0, -1, 0], [2000, 1, 2000]), {
    shape: 'sphere',
    position: [300, 0, 80],
    size: [4, 4, 4],
    repeat: { count: 3, step: [5, 0, 0] },
  });
  expect(Math.hypot(x - 305, z - 80)).toBeLessThan(15);
});

test('a level without a floor is refused', async () => {
  await expect(settle({})).rejects.toThrow(/test\.json: has no floor/);
  await expect(spawnOn({ ...floor, body: 'none' })).rejects.toThrow(/has no floor/);
});

test('the deck is chosen, not the larger bottom of its pool', async () => {
  const deck = [-1, 1].flatMap((side) => [
    box([side * 12, -3, 0], [4, 3, 28]),
    box([0, -3, side * 12], [20, 3, 4]),
  ]);
  expect((await spawnOn(box([0, -4, 0], [28, 1, 28]), ...deck)).y).toBeCloseTo(0);
});

test('the street is chosen, not the roofs that cover more of the block', async () => {
  const row = (z) => box([-15, 0, z], [12, 9, 12], { repeat: { count: 3, step: [15, 0, 0] } });
  expect((await spawnOn(box([0, -1, 0], [44, 1, 44]), row(-15), row(0), row(15))).y).toBeCloseTo(0);
});

test.each([0, 2, 4])('the player faces the one thing to see, at bearing %d', async (bearing) => {
  const [x, z] = [8 * Math.sin(bearing), 8 * Math.cos(bearing)];
  const statue = { shape: 'sphere', position: [x, 0, z], size: [3, 3, 3] };
  const { position, yaw } = (await settle({ primitives: [box([0, -1, 0], [40, 1, 40]), statue] })).spawn;
  expect(Math.cos(yaw - Math.atan2(position.x - x, position.z - z))).toBeGreaterThan(0.9);
});
