import {
  BoxGeometry,
  BufferAttribute,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Vector3,
} from 'three';
import { expect, test, vi } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { createInspection } from '../../../src/sandbox/inspector/inspection.js';
import { withRule } from '../../../src/sandbox/inspector/targets.js';

const DOWN = new Vector3(0, -1, 0);
const material = (options = {}) => new MeshBasicMaterial(options);

/** A slab of `area` square metres whose top is at y = 0. */
function slab(x, area, look = material(), name = '', userData = {}) {
  const mesh = Object.assign(new Mesh(new BoxGeometry(1, 0.2, area), look), { name, userData });
  mesh.position.set(x, -0.1, 0);
  return mesh;
}

const awkward = () => [
  slab(0, 9, material({ name: 'Floor', color: 'red' })),
  slab(2, 8, material({ name: 'Floor', color: 'blue' })),
  slab(4, 7, material({ color: 'green' })),
  slab(6, 6, material(), 'Cube'),
  slab(8, 5, material(), 'Cube'),
  slab(10, 4),
  slab(12, 3, material(), '', { surface: 'snow' }),
  slab(14, 2, material({ name: 'Oak planks' })),
  slab(16, 1, material({ name: '__proto__' })),
];

async function inspect(meshes) {
  const world = await createWorld(new Group().add(...meshes), { surfaces: { guess: false } });
  const failed = (error) => expect.unreachable(error);
  const inspection = createInspection(world, world.addWalker(), { yaw: () => 0, changed() {}, failed });
  await vi.waitUntil(() => inspection.rows, { timeout: 20_000 });
  const table = inspection.rows.map(({ target, squareMetres, areas }) => [
    target.label,
    +squareMetres.toFixed(2),
    areas[0].source,
  ]);
  return { world, inspection, table };
}

test('every floor has a row, largest first, whatever it is called', async () => {
  expect((await inspect(awkward())).table).toEqual([
    ['Floor#1', 9, 'default'],
    ['Floor#2', 8, 'default'],
    ['Material #1', 7, 'default'],
    ['Cube#1', 6, 'default'],
    ['Cube#2', 5, 'default'],
    ['Mesh #4', 4, 'default'],
    ['Shapes tagged snow', 3, 'tag'],
    ['Oak planks', 2, 'material'],
    ['__proto__', 1, 'default'],
  ]);
});

test("a row's rule changes that floor alone, in a fresh copy of the scene too", async () => {
  const { inspection } = await inspect(awkward());
  const fresh = await createWorld(new Group().add(...awkward()));
  inspection.rows.forEach(({ target }, row) => {
    fresh.setSurfaces({ rules: JSON.parse(JSON.stringify(withRule(undefined, target, 'ice'))) });
    const icy = inspection.rows.map((_, i) => fresh.surfaceAt({ x: 2 * i, y: 0, z: 0 }).surface === 'ice');
    expect(icy).toEqual(icy.map((_, i) => i === row));
  });
});

test('copies of a material and instances add up, and paint is shared out', async () => {
  const instances = new InstancedMesh(new BoxGeometry(1, 1, 1), material({ name: 'crate' }), 3);
  for (let i = 0; i < 3; i++) instances.setMatrixAt(i, new Matrix4().makeTranslation(5 + 2 * i, 0, 0));
  const ground = new PlaneGeometry(4, 4).rotateX(-Math.PI / 2).toNonIndexed();
  ground.setAttribute(
    'color',
    new BufferAttribute(new Float32Array('100100100010010010'.split('').map(Number)), 3),
  );
  const painted = new Mesh(ground, material({ name: 'terrain', userData: { paint: 'grass, dirt' } }));
  const { inspection, table } = await inspect([instances, slab(20, 2, material({ name: 'crate' })), painted]);
  expect(table).toEqual([
    ['terrain', 16, 'paint'],
    ['crate', 5, 'material'],
  ]);
  expect(inspection.rows[0].areas).toMatchObject([
    { surface: 'grass', squareMetres: 8 },
    { surface: 'dirt', squareMetres: 8 },
  ]);
});

test('pointing finds whatever a rule must change: the material, a ruled object or an area', async () => {
  const puddle = slab(2, 1, material(), 'Puddle', { area: true });
  const look = material({ name: 'rug' });
  const { world, inspection } = await inspect([slab(0, 1, look, 'Hall'), slab(2, 1, look), puddle]);
  const aimAt = (x) => {
    inspection.update();
    inspection.point(new Vector3(x, 2, 0), DOWN, 'red', false);
    return inspection.aim?.target;
  };
  expect([aimAt(0).key, aimAt(2).key, aimAt(9)]).toEqual(['rug', 'Puddle', undefined]);
  world.setSurfaces({ rules: { objects: { hall: 'ice' } } });
  expect(aimAt(0)).toMatchObject({ list: 'objects', key: 'Hall' });
  expect(inspection.feet.left.named).toMatchObject({ surface: 'ice', source: 'rule' });
});

test('it frees all that it drew, and draws nothing that was turned off half way', async () => {
  const { inspection } = await inspect([...awkward(), slab(0, 1, material(), 'Puddle', { area: true })]);
  for (const toggle of ['areas', 'tint', 'colliders']) inspection.show(toggle, true);
  inspection.show('areas', false);
  await vi.waitUntil(() => ['tint', 'colliders'].every((name) => inspection.object.getObjectByName(name)));
  expect(inspection.object.getObjectByName('areas')).toBeUndefined();
  const held = new Set();
  inspection.object.traverse(({ geometry, material }) => geometry && held.add(geometry).add(material));
  expect(held.size).toBeGreaterThan(20);
  for (const each of held) each.addEventListener('dispose', () => held.delete(each));
  inspection.dispose();
  expect(held.size).toBe(0);
});
