import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createWorld, internalsOf } from '../../../src/library/world/world.js';
import { createTargets } from '../../../src/sandbox/tools/targets.js';
import { createTargetBoards } from '../../../src/sandbox/tools/view/target-boards.js';
import { box, build, settle } from '../level/helpers.js';

async function range(target = {}) {
  const level = build({
    primitives: [box([0, -1, 0], [20, 1, 20])],
    targets: [{ ...target, repeat: { count: 2, step: [3, 0, 0] } }],
  });
  const world = await createWorld(level.root);
  const { physics } = internalsOf(world);
  const targets = createTargets(level.interactables.targets, physics);
  const walker = world.addWalker({ position: { x: 0.35, y: 0, z: 2 } });
  const probe = world.createProbe();
  const look = (x = 0.1) => probe.cast({ x, y: 1.5, z: 5 }, { x, y: 1.5, z: -5 });
  const shoot = (damage) => targets.hit(physics.parts.get(look().collider.handle).mover, damage, world.time);
  function wait(seconds) {
    for (const end = world.time + seconds; world.time < end; ) {
      world.step(1 / 72);
      targets.tick(world.time, walker);
    }
  }
  return { level, world, targets, walker, look, shoot, wait };
}

test('a target breaks at no health, lets shots by, and comes back whole and solid', async () => {
  const { targets, look, shoot, wait } = await range({ surface: 'metal', health: 45, respawn: 2 });
  expect(look().surface).toBe('metal');
  expect([shoot(15), shoot(15), shoot(40)]).toEqual([false, false, true]);
  expect(targets.all.map(({ health }) => health)).toEqual([0, 45]);
  wait(0.01);
  expect(look()).toBeNull();
  expect(look(3)).not.toBeNull();
  wait(1.9);
  expect(look()).toBeNull();
  wait(0.2);
  expect(look().surface).toBe('metal');
  expect(targets.all[0].health).toBe(45);
});

test('a board blocks the player until it breaks, and stays away while they stand there', async () => {
  const { targets, walker, shoot, wait } = await range({ respawn: 1 });
  walker.teleport({ x: 0.4, y: 0, z: 1 });
  walker.move({ x: 0, z: -0.5 });
  wait(2.2);
  expect(walker.position.z).toBeGreaterThan(0.15);
  shoot(60);
  wait(0.6);
  walker.move({ x: 0, z: 0 });
  wait(3);
  expect(walker.position.z).toBeLessThan(0.1);
  expect(targets.all[0].health).toBe(0);
  walker.teleport({ x: 0, y: 0, z: 2 });
  wait(0.1);
  expect(targets.all[0].health).toBe(60);
});

test('the wedges part with damage, fall to the ground, vanish and return', async () => {
  const { level, world, targets, shoot, wait } = await range();
  const { shards } = level.interactables;
  const draw = createTargetBoards(shards, targets.all);
  function after(seconds) {
    wait(seconds);
    draw(world.time);
    const matrix = shards.getMatrixAt(0, new Matrix4());
    return { tip: new Vector3().setFromMatrixPosition(matrix), size: matrix.determinant() };
  }
  const centre = new Vector3(0, 1.4, 0);
  expect(after(0).tip.distanceTo(centre)).toBeLessThan(1e-5);
  shoot(45);
  expect(after(1).tip.distanceTo(centre)).toBeGreaterThan(0.01);
  shoot(15);
  expect(after(1.5).tip.y).toBeCloseTo(0.05, 1);
  expect(after(2).size).toBe(0);
  const back = after(3);
  expect(back.tip.distanceTo(centre)).toBeLessThan(1e-5);
  expect(back.size).toBeCloseTo(1);
});

test('a target with no health is refused, by file and key', async () => {
  await expect(settle({ targets: [{ health: 0 }] })).rejects.toThrow(/test\.json.*targets\[0\]\.health/s);
});
