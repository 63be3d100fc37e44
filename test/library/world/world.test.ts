import { expect, test } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { box, floor, walkerIn, worldOf } from './scenes.js';

test('answers before the first step, and says null off the ground', async () => {
  const world = await worldOf([floor({ surface: 'sand' })]);
  expect(world.surfaceAt({ x: 0, y: 0, z: 0 })).toEqual({ surface: 'sand', source: 'tag', confidence: 1 });
  expect(world.surfaceAt({ x: 0, y: 9, z: 0 })).toBeNull();
  expect(world.surfaceAt({ x: 999, y: 0, z: 0 })).toBeNull();
  expect(world.addWalker().grounded).toBe(true);
});

test('new rules are heard on the next step', async () => {
  const { world, go, steps } = await walkerIn([Object.assign(floor(), { name: 'Thing' })]);
  go(1.4, 0, 0.5);
  world.setSurfaces({ rules: { objects: { Thing: 'ice' } } });
  go(1.4, 0, 0.5);
  expect(steps.map((step) => `${step.surface} ${step.source}`)).toEqual(['stone default', 'ice rule']);
});

test('refuses bad input by name and carries on', async () => {
  await expect(createWorld({})).rejects.toThrow(/Object3D/);
  const { world, walker, go } = await walkerIn([floor()]);
  expect(() => walker.move({ x: Number.NaN, z: 0 })).toThrow(/x of walker.move/);
  expect(() => walker.teleport({ x: 0, z: 0 })).toThrow(/walker.teleport/);
  expect(() => world.step(-1)).toThrow(/world.step/);
  expect(() => world.addWalker({ jumpSpeed: -1 })).toThrow(/jumpSpeed/);
  world.step(0);
  go(1, 0, 1);
  expect(walker.position.x).toBeCloseTo(0.92, 1);
});

test('a listener may dispose of the world', async () => {
  const { world, walker } = await walkerIn([floor()]);
  world.addWalker().move({ x: 1, z: 0 });
  walker.on('footstep', () => world.dispose());
  walker.move({ x: 1.4, z: 0 });
  world.step(1);
  expect(() => world.step(0.01)).toThrow(/disposed/);
  expect(() => walker.teleport({ x: 0, y: 0, z: 0 })).toThrow(/disposed/);
});

test('a walker placed against a wall or in a crawl space is freed', async () => {
  const { walker, run } = await walkerIn([floor(), box([0.1, 1], [0, 3]), box([5, 9], [1.2, 1.4])]);
  expect(walker.position.x).toBeCloseTo(-0.15, 1);
  walker.teleport({ x: 7, y: 0, z: 0 });
  run(1);
  expect(walker.position.y).toBeCloseTo(0, 3);
  expect(walker.height).toBe(1);
});

async function wander(seed) {
  const random = createRandom(seed);
  const any = (limit) => between(random, -limit, limit);
  const clutter = Array.from({ length: 25 }, () => {
    const block = box([0, 1 + any(0.9)], [0, 1 + any(0.9)], [0, 1 + any(0.9)]);
    block.position.set(any(5), 0.5 + any(1), any(5));
    block.rotation.set(any(1), any(3), any(1));
    return block;
  });
  const walls = [-5.01, 5].flatMap((at) => [
    box([at, at + 0.01], [0, 20]),
    box([-9, 9], [0, 20], [at, at + 0.01]),
  ]);
  const { walker, go, steps } = await walkerIn([floor(), ...walls, ...clutter], 60, { x: 0, y: 4, z: 0 });
  for (let leg = 0; leg < 60; leg++) {
    walker.crouch(random() < 0.3);
    if (random() < 0.3) walker.jump();
    go(any(9), any(9), 0.5, () => {
      const { x, y, z } = walker.position;
      const chest = clutter[0].position.clone().set(x, y + 0.7, z);
      const inside = clutter.some((block) => {
        block.geometry.computeBoundingBox();
        return block.geometry.boundingBox.containsPoint(block.worldToLocal(chest.clone()));
      });
      if (inside || !(Math.abs(x) < 4.8 && Math.abs(z) < 4.8 && y > -0.01))
        expect.fail(`seed ${seed}: at ${[x, y, z]}`);
    });
  }
  return steps;
}

test.each([1, 2, 3, 4, 5, 6])('a random walk through clutter stays out of solids, seed %i', async (seed) => {
  expect((await wander(seed)).length).toBeGreaterThan(20);
});

test('the same inputs give the same events', async () => {
  expect(await wander(7)).toEqual(await wander(7));
});
