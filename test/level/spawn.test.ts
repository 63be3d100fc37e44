import { Group } from 'three';
import { expect, test } from 'vitest';
import { findOpenSpawn, findTaggedSpawn } from '../../src/level/spawn.js';
import { box, build } from './helpers.js';

const floor = box([0, -1, 0], [12, 1, 12]);
const spawnOn = (...primitives) => build({ primitives }).spawn.position;

test('a tagged spawn gives its world position and facing', () => {
  const marker = Object.assign(new Group(), { userData: { Spawn: 1 } });
  marker.position.z = 2;
  const root = new Group().add(marker).rotateY(Math.PI / 2);
  const { position, yaw } = findTaggedSpawn(root);
  expect(position.x).toBeCloseTo(2);
  expect(yaw).toBeCloseTo(Math.PI / 2);
});

test('the room is chosen, not its wider roof', () => {
  expect(spawnOn(floor, box([0, 3, 0], [14, 0.2, 14])).y).toBeCloseTo(0);
});

test('the roof is chosen when there is no headroom under it', () => {
  expect(spawnOn(floor, box([0, 1.2, 0], [14, 0.2, 14])).y).toBeCloseTo(1.4);
});

test.each([
  ['a table', [3, 0.8, 3]],
  ['a tall block', [4, 6, 4]],
  ['a thin wall', [0.02, 3, 12]],
])('%s in the middle is kept clear of', (_, size) => {
  const { x, y, z } = spawnOn(floor, box([0, 0, 0], size));
  expect(y).toBeCloseTo(0);
  expect(Math.max(Math.abs(x) - size[0] / 2, Math.abs(z) - size[2] / 2)).toBeGreaterThan(0.9);
});

test('the spawn is near the detail, however far the ground runs', () => {
  const { x, z } = spawnOn(box([0, -1, 0], [2000, 1, 2000]), {
    shape: 'sphere',
    position: [300, 0, 80],
    size: [4, 4, 4],
    repeat: { count: 3, step: [5, 0, 0] },
  });
  expect(Math.hypot(x - 305, z - 80)).toBeLessThan(15);
});

test('there is no spawn without a floor', () => {
  expect(findOpenSpawn(new Group())).toBeNull();
  expect(build({ primitives: [{ ...floor, body: 'none' }] }).spawn).toBeNull();
});
