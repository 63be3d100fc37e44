import { expect, test } from 'vitest';
import { createCrowd } from '../../../src/sandbox/figures/crowd.js';
import { readRoutes } from '../../../src/sandbox/level/build/routes.js';
import { levelSchema } from '../../../src/sandbox/level/format/schema.js';
import { floor, walkerIn } from '../../library/world/scenes.js';

const round = (z) => [
  [0, 0, z],
  [9, 0, z],
];

test("a level's walkers step in what it gives them, and otherwise in shoes", async () => {
  const walkers = [{ points: round(4), footwear: 'heels', weight: 58 }, { points: round(8) }];
  const { world, walker, run } = await walkerIn([floor()]);
  const crowd = createCrowd(world, readRoutes(levelSchema.parse({ version: 1, walkers })), walker);
  const heard = [];
  for (const [index, patrol] of crowd.patrols.entries())
    patrol.walker.on('footstep', ({ footwear, weight }) => {
      heard[index] = [footwear, weight];
    });
  run(1, () => crowd.steer(1 / 90));
  expect(heard).toEqual([
    ['heels', 58],
    ['shoes', 75],
  ]);
});
