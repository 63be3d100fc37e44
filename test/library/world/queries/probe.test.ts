import {
  BoxGeometry,
  DoubleSide,
  Euler,
  FrontSide,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  Quaternion,
  Raycaster,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from 'three';
import { expect, test } from 'vitest';
import { between, createRandom } from '../../../../src/library/core/random.js';
import { batchOf } from '../physics/batch.js';
import { material, plane, tagged } from '../physics/meshes.js';
import { box, floor, worldOf } from '../scenes.js';

const v = (x, y, z = 0) => new Vector3(x, y, z);
const slab = (x, tags) => box([x, x + 1], [0, 2], [-1, 1], tags);
const along = (world, options, x = -1) =>
  world.createProbe({ origin: v(x, 1), target: v(20, 1), ...options }).hit;

function jumble(random, side) {
  const vector = (low, high) => v(...[0, 1, 2].map(() => between(random, low, high)));
  const pose = () =>
    new Matrix4().compose(
      vector(-3, 3),
      new Quaternion().setFromEuler(new Euler(...vector(0, 6))),
      vector(0.5, 2),
    );
  const paint = (name) => material(name, { side });
  const instanced = new InstancedMesh(new BoxGeometry(), paint('wood'), 3);
  const shapes = [new BoxGeometry(), new SphereGeometry(0.7, 6, 4)];
  const instances = [0, 1, 2].map((i) => {
    instanced.setMatrixAt(i, pose());
    return [shapes[i % 2], pose()];
  });
  const batched = batchOf(instances, paint('metal'));
  const meshes = [
    new Mesh(new BoxGeometry(2, 2, 2), ['ice', 'mud', 'sand', 'snow', 'tile', 'glass'].map(paint)),
    new Mesh(plane(6, 9), paint('grass')),
    ...[{}, { body: 'moving' }, { body: 'dynamic' }, { area: true }].map((userData) =>
      Object.assign(new Mesh(new TorusGeometry(1, 0.4, 6, 9).toNonIndexed(), paint('dirt')), { userData }),
    ),
  ];
  for (const mesh of meshes) {
    mesh.applyMatrix4(pose());
    if (random() < 0.5) mesh.scale.x *= -1;
  }
  return { meshes: [...meshes, instanced, batched], vector };
}

test.each([1, 2, 3, 4, 5, 6])("the probe agrees with three's Raycaster (seed %i)", async (seed) => {
  const backFaces = seed % 2 === 0;
  const { meshes, vector } = jumble(createRandom(seed), backFaces ? DoubleSide : FrontSide);
  const world = await worldOf(meshes, { surfaces: { guess: false } });
  const probe = world.createProbe({ backFaces, areas: true });
  let hits = 0;
  for (let ray = 0; ray < 150; ray++) {
    const [from, to] = [vector(-5, 5), vector(-3, 3)];
    const direction = to.clone().sub(from).normalize();
    const [plain] = new Raycaster(from, direction, 0, from.distanceTo(to)).intersectObjects(meshes);
    const hit = probe.cast(from, to);
    expect(hit?.object.id).toBe(plain?.object.id);
    if (!hit) continue;
    hits++;
    expect(hit.point.distanceTo(plain.point)).toBeLessThan(1e-3);
    expect(hit.distance).toBeCloseTo(plain.distance, 2);
    expect([hit.triangle, hit.instance]).toEqual([
      plain.faceIndex,
      plain.instanceId ?? plain.batchId ?? null,
    ]);
    expect(hit.material).toBe(hit.object.material[plain.face.materialIndex] ?? hit.object.material);
    if (hit.source !== 'area') expect(hit.surface).toBe(hit.material.name);
    const toWorld = new Matrix4();
    if (hit.instance !== null) hit.object.getMatrixAt(hit.instance, toWorld);
    const inverseTranspose = new Matrix4()
      .multiplyMatrices(hit.object.matrixWorld, toWorld)
      .invert()
      .transpose();
    const normal = plain.face.normal.clone().transformDirection(inverseTranspose);
    expect(hit.normal.dot(normal) * -Math.sign(normal.dot(direction))).toBeCloseTo(1, 3);
  }
  expect(hits).toBeGreaterThan(40);
});

test('layers, exceptions, bodies and areas choose what is hit', async () => {
  const gun = new Group().add(slab(2, { surface: 'metal', layer: ' Props ' }));
  const world = await worldOf([
    slab(0, { area: 1, surface: 'water' }),
    gun,
    slab(4, { surface: 'wood' }),
    slab(6, { surface: 'ice', layer: 2 }),
  ]);
  const cases = [
    [{}, 'metal'],
    [{ areas: true }, 'water'],
    [{ areas: true, layers: ['PROPS'] }, 'metal'],
    [{ bodies: false }, undefined],
    [{ exclude: [gun] }, 'wood'],
    [{ layers: ['default'] }, 'wood'],
    [{ layers: [2, 'props'], exclude: [gun] }, 'ice'],
    [{ layers: [] }, undefined],
  ];
  for (const [options, surface] of cases) expect(along(world, options)?.surface).toBe(surface);
  expect(along(world, { areas: true, bodies: false })).toMatchObject({ collider: null, source: 'area' });
  expect(along(world).collider.isValid()).toBe(true);
  const probe = world.createProbe({ origin: v(-1, 1), target: v(20, 1) });
  probe.exclude.add(gun);
  expect(probe.cast().surface).toBe('wood');
});

test.each([{}, { body: 'dynamic' }, { area: true }])('from inside a box tagged %o', async (tags) => {
  const world = await worldOf([slab(0, tags), slab(1, { surface: 'ice' })]);
  const inside = along(world, { areas: true, hitFromInside: true }, 0.5);
  expect(inside).toMatchObject({ distance: 0, normal: v(0, 0), triangle: null, surface: 'stone' });
  expect(along(world, { areas: true }, 0.5).distance).toBeCloseTo(0.5);
  // The next box touches this one, so its front lies on the back face that is skipped.
  const next = along(world, { areas: true, backFaces: false }, 0.5);
  expect([next.surface, next.point.x]).toEqual(['ice', expect.closeTo(1)]);
  expect(along(world, { areas: true, hitFromInside: true }).distance).toBeCloseTo(1);
});

test('a room is not the inside of a solid', async () => {
  const room = new BoxGeometry(8, 8, 8).scale(-1, 1, 1);
  expect(along(await worldOf([new Mesh(room)]), { hitFromInside: true }).distance).toBeCloseTo(5);
});

test('a result is held for the tick, unless a cast is forced', async () => {
  const lift = tagged(plane(2), { body: 'moving', surface: 'metal' });
  lift.position.y = 1;
  const world = await worldOf([floor(), lift]);
  const probe = world.createProbe({ origin: v(0.3, 5), target: v(0.3, -1) });
  const first = probe.hit;
  probe.origin.x = probe.target.x = 5;
  expect(probe.hit.surface).toBe('metal');
  expect(probe.cast()).toBe(first);
  expect(probe.hit.surface).toBe('stone');
  lift.position.set(5.3, 2, 0);
  world.step(1 / 90);
  expect([probe.hit.surface, probe.hit.point.y, probe.hit.triangle]).toEqual(['metal', expect.closeTo(2), 0]);
});

test('an arc may go on from its own last target', async () => {
  const probe = (await worldOf([floor()])).createProbe({ origin: v(0, 1.5) });
  expect(probe.hit).toBeNull();
  expect(probe.cast(probe.target, v(2, -0.5)).point.x).toBeCloseTo(1);
  expect(probe.cast(probe.target, probe.target)).toBeNull();
});

test('bad input and a disposed world are refused plainly', async () => {
  const world = await worldOf([floor()]);
  const probe = world.createProbe();
  expect(() => probe.cast(v(Number.NaN, 0))).toThrow("A probe's origin needs finite");
  expect(() => world.createProbe({ target: { x: 1 } })).toThrow("A probe's target");
  expect(() => world.createProbe({ layers: 3 })).toThrow('list of layer tags');
  world.dispose();
  expect(() => probe.hit).toThrow('disposed');
  expect(() => probe.cast()).toThrow('disposed');
});
