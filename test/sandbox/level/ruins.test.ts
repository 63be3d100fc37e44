import { Vector3 } from 'three';
import { beforeAll, expect, test } from 'vitest';
import { createWorld } from '../../../src/library/entries/index.js';
import { loadFromDisk } from './helpers.js';

let level: Awaited<ReturnType<typeof loadFromDisk>>;
beforeAll(async () => {
  level = await loadFromDisk('levels/ruins.json');
}, 60_000);

test('no chain of walkable slopes and short jumps leads from the spawn to the edge of the terrain', () => {
  const { attributes, parameters } = level.root.getObjectByName('terrain').geometry;
  const { position, normal } = attributes;
  const row = parameters.widthSegments + 1;
  const { x, z } = level.spawn.position;
  const cellOf = (metres) => Math.round((metres / parameters.width + 0.5) * (row - 1));
  const reached = new Set([cellOf(z) * row + cellOf(x)]);
  let farthest = 0;
  for (const from of reached) {
    farthest = Math.max(farthest, Math.abs(position.getX(from)), Math.abs(position.getZ(from)));
    const canStand = normal.getY(from) > Math.cos((48 * Math.PI) / 180);
    for (const to of [1, row - 1, row, row + 1].flatMap((step) => [from + step, from - step])) {
      if (position.getY(to) - position.getY(from) < (canStand ? 1.5 : 0)) reached.add(to);
    }
  }
  expect(reached.size).toBeGreaterThan(4000);
  expect(farthest).toBeLessThan(parameters.width / 2 - 10);
});

test('a walker pushes a stone block along', async () => {
  const world = await createWorld(level.root);
  const blocks = [];
  level.root.traverse((object) => object.userData.mass === 25 && blocks.push(object));
  const before = blocks[0].getWorldPosition(new Vector3());
  const walker = world.addWalker({ position: { x: before.x, y: 0.55, z: before.z - 1.5 } });
  walker.move({ x: 0, z: 1.4 });
  for (let tick = 0; tick < 180; tick++) world.step(1 / 60);
  world.dispose();
  expect(blocks[0].getWorldPosition(new Vector3()).distanceTo(before)).toBeGreaterThan(1);
});
