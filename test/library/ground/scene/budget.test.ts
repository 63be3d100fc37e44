// The clock here moves only when it is read, so these count work, and behave alike on every machine.
import { BoxGeometry, Group, InstancedMesh, Matrix4, Mesh, MeshStandardMaterial, PlaneGeometry } from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { openApp, slab } from '../../steps/app.js';

const named = (name) => new MeshStandardMaterial({ name });
const terrain = (cells, metres, name) =>
  new Mesh(new PlaneGeometry(metres, metres, cells, cells).rotateX(-Math.PI / 2), named(name));
const surfaces = (steps) => [...new Set(steps.map(({ surface }) => surface))];

/** An app with a walker, in which a step of work takes 15 µs. `longest` is that of its updates. */
async function openTimed(objects) {
  const app = await openApp(objects);
  let ms = performance.now();
  const now = vi.spyOn(performance, 'now').mockImplementation(() => (ms += 0.015));
  onTestFinished(() => now.mockRestore());
  const { update } = app.footsteps;
  const timed = { ...app, hero: app.follow(), longest: 0 };
  app.footsteps.update = (seconds) => {
    ms += 16;
    const began = ms;
    update(seconds);
    timed.longest = Math.max(timed.longest, ms - began);
  };
  app.run(0.1);
  return timed;
}

test('a floor among 30,000 new objects is underfoot within half a second, and they all go again', async () => {
  const app = await openTimed([slab('grass', { size: 400 })]);
  const [random, crates, geometry, material] = [
    createRandom(1),
    new Group(),
    new BoxGeometry(),
    named('Oak'),
  ];
  for (let at = 0; at < 30_000; at++)
    crates.add(new Mesh(geometry, material).translateX(30 + 100 * random()).translateZ(100 * random()));
  app.scene.add(crates.add(slab('snow', { top: 0.05 })));
  app.run(0.5);
  expect(surfaces(app.walk(app.hero, 1))).toEqual(['snow']);
  const { x, z } = crates.children[29_000].position;
  expect(app.at(x, 1, z)).toBe('wood');
  crates.removeFromParent();
  app.run(0.5);
  expect([surfaces(app.walk(app.hero, 1)), app.at(x, 1, z)]).toEqual([['grass'], 'grass']);
  expect(app.longest).toBeLessThan(2);
});

test('the chunk underfoot is read before far ones that came with it', async () => {
  const app = await openTimed([]);
  const far = Array.from({ length: 6 }, (_, at) => terrain(250, 50, 'Sand').translateX(1500 + 50 * at));
  app.scene.add(...far, terrain(250, 50, 'Snow'));
  app.run(0.5);
  expect(surfaces(app.walk(app.hero, 1))).toEqual(['snow']);
  expect([app.at(1500), app.longest < 2]).toEqual(['sand', true]);
});

test('an edit underfoot counts within half a second, while a meadow sways without end', async () => {
  const [ground, random] = [terrain(500, 100, 'Sand'), createRandom(2)];
  const meadow = new InstancedMesh(new PlaneGeometry(0.05, 0.3), named('Grass blade'), 200_000);
  const matrix = new Matrix4();
  for (let at = 0; at < meadow.count; at++)
    meadow.setMatrixAt(at, matrix.makeTranslation(100 * random() - 50, 0, 100 * random() - 50));
  const app = await openTimed([ground, meadow]);
  const sway = () => Object.assign(meadow.instanceMatrix, { needsUpdate: true });
  app.run(1, sway);
  const { position } = ground.geometry.attributes;
  for (let at = 0; at < position.count; at++)
    if (Math.hypot(position.getX(at), position.getZ(at)) < 4) position.setY(at, 3);
  position.needsUpdate = true;
  app.hero.position.y = 3;
  app.run(0.5, sway);
  const steps = app.walk(app.hero, 1);
  expect([steps.length, steps[0].position.y, app.longest < 2]).toEqual([2, 3, true]);
});

test('triangles in no order, which arrive underfoot, are sorted and walked on', async () => {
  const app = await openTimed([]);
  const scan = terrain(150, 20, 'Gravel');
  const [{ array }, random] = [scan.geometry.index, createRandom(3)];
  const triangles = Array.from({ length: array.length / 3 }, (_, at) => [
    random(),
    array.slice(3 * at, 3 * at + 3),
  ]);
  for (const [at, [, corners]] of triangles.sort(([a], [b]) => a - b).entries()) array.set(corners, 3 * at);
  app.scene.add(scan);
  app.run(0.5);
  expect(app.walk(app.hero, 3)).toHaveLength(6);
});

test('a nameless floor that arrives late is classified within half a second, and at once by `warmUp`', async () => {
  const lawn = (x) =>
    Object.assign(slab(undefined, { x }), { material: new MeshStandardMaterial({ color: '#4f8f3a' }) });
  const app = await openTimed([]);
  app.scene.add(lawn(0));
  app.run(0.5);
  expect(surfaces(app.walk(app.hero, 1))).toEqual(['grass']);
  app.scene.add(lawn(500));
  app.hero.position.x = 500;
  await app.footsteps.warmUp();
  vi.mocked(performance.now).mockImplementation(
    (
      (ms) => () =>
        (ms += 5)
    )(performance.now()),
  );
  expect(surfaces(app.walk(app.hero, 1))).toEqual(['grass']);
});

test("the app's own questions of rooms and walls are answered in full, however late the frame", async () => {
  const app = await openTimed([slab('wood')]);
  const clutter = Array.from({ length: 20 }, () =>
    Object.assign(new Mesh(new BoxGeometry(30, 30, 30)), { visible: false }),
  );
  const hall = Object.assign(new Mesh(new BoxGeometry(3, 3, 3)), {
    visible: false,
    userData: { area: true, reverb: 'hall' },
  });
  app.scene.add(...[...clutter, hall].map((mesh) => mesh.translateX(60)));
  app.run(0.5);
  let ms = performance.now();
  vi.mocked(performance.now).mockImplementation(() => (ms += 0.4));
  expect(app.footsteps.acoustics.roomsAt({ x: 60, y: 1, z: 0 }).count).toBe(1);
});
