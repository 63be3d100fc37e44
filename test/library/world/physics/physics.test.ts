import { World } from '@dimforge/rapier3d-compat';
import { expect, onTestFinished, test, vi } from 'vitest';
import { box, walkerIn } from '../scenes.js';

test('Rapier steps only while something moves', async () => {
  const lift = box([5, 6], [0, 1], [5, 6], { body: 'moving' });
  const resting = box([-3, -2], [1, 2], [-3, -2], { body: 'dynamic' });
  const lost = box([50, 51], [0, 1], [0, 1], { body: 'dynamic' });
  const { go, run } = await walkerIn([box([-9, 9], [-1, 0]), lift, resting, lost]);
  run(6);
  expect(resting.position.y).toBeCloseTo(0.5, 1);
  const step = vi.spyOn(World.prototype, 'step');
  onTestFinished(() => step.mockRestore());
  go(1, 0, 1);
  expect(step).not.toHaveBeenCalled();
  lift.position.y += 0.1;
  run(1);
  expect(step).toHaveBeenCalledTimes(2);
});
