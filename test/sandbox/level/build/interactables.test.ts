import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createWorld, internalsOf } from '../../../../src/library/world/world.js';
import { build, loadFromDisk } from '../helpers.js';

test('any number of targets and refill points adds two meshes that are drawn by themselves', () => {
  const { root, interactables } = build({
    targets: [{ repeat: { count: 5, step: [2, 0, 0] } }, { surface: 'metal' }],
    refills: [{ position: [0, 0, 3] }, { position: [3, 0, 3] }],
  });
  expect([interactables.targets.length, interactables.refills.length]).toEqual([6, 2]);
  expect(root.getObjectsByProperty('isInstancedMesh', true)).toHaveLength(2);
});

test.each(['garden', 'ruins', 'station'])(
  'in the %s, targets stand on the ground in sight of the refill point, and the small props stay put',
  async (name) => {
    const { root, surfaces, interactables } = await loadFromDisk(`levels/${name}.json`);
    const world = await createWorld(root, { surfaces });
    const probe = world.createProbe();
    const [pad] = interactables.refills;
    const eyes = new Vector3(0, 1.6, 0).add(pad);
    expect(probe.cast(eyes, { ...pad, y: -9 }).point.y).toBeCloseTo(pad.y, 1);
    expect(interactables.targets).toHaveLength(3);
    for (const { object } of interactables.targets) {
      expect(probe.cast(eyes, object.position).object.parent === object).toBe(true);
      const beside = new Vector3(0, 0, 0.4).applyMatrix4(object.matrixWorld);
      expect(Math.abs(probe.cast(beside, { ...beside, y: -9 }).distance - 1.4)).toBeLessThan(0.12);
    }
    world.step(3);
    const small = internalsOf(world).physics.movers.filter(({ dynamic, body }) => dynamic && body.mass() < 4);
    expect(small).toHaveLength(3);
    for (const { body } of small) expect(body.translation().y - pad.y).toBeCloseTo(0.79, 1);
    world.dispose();
  },
  60_000,
);
