import { Group } from 'three';
import { expect, test, vi } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { createDiagnosis } from '../../../src/sandbox/diagnostics/diagnosis.js';
import { createFrameMeter } from '../../../src/sandbox/diagnostics/frame-meter.js';
import { paint, sheet, slab } from '../../library/inspector/editing.js';

async function open() {
  const world = await createWorld(
    new Group().add(
      sheet(40, 40, paint({ name: 'wood' }), 'Hall'),
      slab(9, 1, paint(), 'Puddle', { area: true }),
    ),
  );
  const walker = world.addWalker();
  const diagnosis = createDiagnosis(world, walker, {
    yaw: () => 0,
    onChange() {},
    onError: (error) => expect.unreachable(error),
  });
  return { world, walker, diagnosis };
}

test("a foot shows the player's own clip, and the surface that is under it now", async () => {
  const { world, walker, diagnosis } = await open();
  const other = world.addWalker({ position: { x: 3, y: 0, z: 0 } });
  walker.on('footstep', (step) => diagnosis.heard(step, 'mine.mp3'));
  other.on('footstep', (step) => diagnosis.heard(step, 'theirs.mp3'));
  for (const each of [walker, other]) {
    each.move({ x: 0, z: -1.4 });
    world.step(1);
    world.step(1);
    each.move({ x: 0, z: 0 });
  }
  expect(diagnosis.describe('left')).toBe('wood, guessed from the material’s name, mine.mp3');
  world.setSurfaces({ rules: { objects: { Hall: 'ice' } } });
  expect(diagnosis.describe('left')).toBe('ice, set here');
  walker.teleport({ x: 0, y: 30, z: 0 });
  expect(diagnosis.describe('right')).toBe('no ground');
});

test('it frees all that it drew, and draws nothing that was turned off half way', async () => {
  const { diagnosis } = await open();
  for (const drawing of ['areas', 'colliders']) diagnosis.show(drawing, true);
  diagnosis.show('areas', false);
  await vi.waitUntil(() => diagnosis.object.getObjectByName('colliders').children.length > 0);
  expect(diagnosis.object.getObjectByName('areas')).toBeUndefined();
  const held = new Set();
  diagnosis.object.traverse(({ geometry, material }) => geometry && held.add(geometry).add(material));
  expect(held.size).toBeGreaterThan(4);
  for (const each of held) each.addEventListener('dispose', () => held.delete(each));
  diagnosis.dispose();
  expect(held.size).toBe(0);
});

test('the frame meter shows a stall', () => {
  const meter = createFrameMeter();
  expect([0, 10, 20, 30, 500].map((now) => meter.count(now))).toEqual([false, false, false, false, true]);
  expect(meter.text).toBe('125.0 ms, worst 470');
});
