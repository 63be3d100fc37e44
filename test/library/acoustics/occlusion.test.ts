import { Mesh, PlaneGeometry } from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { box, floor, stairs, walkerIn, worldOf } from '../world/scenes.js';

const at = (x, y, z = 0) => ({ x, y, z });
const wall = (tags = {}, x = 0) => box([x, x + 0.2], [0, 10], [-50, 50], tags);
const occlusionIn = async (...objects) => (await worldOf([floor(), ...objects])).acoustics.occlusion;

test('a wall hides wholly, however thin and however near (seed "walls")', async () => {
  const random = createRandom('walls');
  const sheet = new Mesh(new PlaneGeometry(100, 100).rotateY(Math.PI / 2));
  for (const solid of [box([-0.01, 0.01], [0, 50], [-50, 50]), sheet]) {
    const occlusion = await occlusionIn(solid);
    expect(occlusion(at(-3, 1), at(3, 1.4))).toBe(1);
    for (let i = 0; i < 200; i++) {
      const side = (sign) =>
        at(sign * between(random, 0.02, 4), between(random, 0, 2), between(random, -5, 5));
      expect(occlusion(side(-1), side(1))).toBe(1);
    }
  }
});

test('neither the floor, a kerb nor an area hides a foot', async () => {
  const occlusion = await occlusionIn(box([0.1, 0.3], [0, 0.2]), wall({ area: true }, 2));
  for (const y of [0, -0.05]) for (const x of [0, 1, 30]) expect(occlusion(at(0, y), at(x, 1.6))).toBe(0);
});

test('no step on a flight of stairs is hidden from its top, its bottom or the walker', async () => {
  const { world, walker, go } = await walkerIn([floor(), ...stairs(0.18, 0.28, 12)]);
  const heard = [];
  walker.on('footstep', ({ position }) => {
    const { x, y, z } = walker.position;
    for (const ears of [at(x, y + 0.9, z), at(0, 1.6), at(4.4, 3.76)])
      heard.push(world.acoustics.occlusion(position, ears));
  });
  go(1.4, 0, 3.2);
  go(-1.4, 0, 3.2);
  expect(heard.length).toBeGreaterThan(24);
  expect(Math.max(...heard)).toBe(0);
});

test('going behind a corner muffles by degrees, and a pillar only a little', async () => {
  const occlusion = await occlusionIn(box([0, 0.2], [0, 10], [0, 50]), box([0, 0.4], [0, 10], [-10.2, -9.8]));
  const levels = Array.from({ length: 30 }, (_, i) =>
    occlusion(at(-3, 1, i / 10 - 0.55), at(3, 1.6, i / 10 - 0.55)),
  );
  expect([levels[0], levels.at(-1)]).toEqual([0, 1]);
  expect(levels).toEqual(levels.toSorted((a, b) => a - b));
  expect(new Set(levels).size).toBeGreaterThan(12);
  expect(occlusion(at(-3, 1, -10), at(3, 1.6, -10))).toBeCloseTo(0.13, 1);
});

test('a grate hardly hides, but a wall behind it does, and so does glass', async () => {
  const occlusion = await occlusionIn(wall({ surface: 'grate' }), wall({ surface: 'glass' }, 5));
  expect(occlusion(at(-3, 1), at(3, 1.6))).toBe(0.05);
  expect(occlusion(at(-3, 1), at(8, 1.6))).toBe(1);
});

test('a ceiling hides what is just under it from the floor above', async () => {
  const occlusion = await occlusionIn(box([-20, 20], [3, 3.1]));
  expect(occlusion(at(0, 2.9), at(0, 4.7))).toBe(1);
  expect(occlusion(at(0, 3.1), at(0, 1.6))).toBe(1);
});

test('a sound with no place, or no world left, is not hidden', async () => {
  const world = await worldOf([wall()]);
  expect(world.acoustics.occlusion(at(Number.NaN, 1), at(3, 1))).toBe(0);
  world.dispose();
  expect(world.acoustics.occlusion(at(-3, 1), at(3, 1))).toBe(0);
});
