import { Matrix4, Object3D, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { runInSlices } from '../../../src/library/core/slices.js';
import { createMarks } from '../../../src/library/effects/marks.js';
import { createStepMarker } from '../../../src/library/effects/step-marks.js';
import { createWorld } from '../../../src/library/world/world.js';
import { buildLevel } from '../../../src/sandbox/level/build/build-level.js';

const floor = (surface, rotation = 0) => ({
  shape: 'box',
  size: [20, 0.2, 20],
  position: [0, -0.2, 0],
  surface,
  rotation,
});
const area = (surface, height) => ({ shape: 'box', size: [20, height, 20], surface });

function laid({ mesh }) {
  return Array.from({ length: mesh.count }, (_, index) => {
    const matrix = new Matrix4();
    mesh.getMatrixAt(index, matrix);
    const [along, out, at] = [1, 2, 3].map((column) => new Vector3().setFromMatrixColumn(matrix, column));
    return { along: along.normalize(), out, at, left: mesh.geometry.getAttribute('life').getW(index) < 0 };
  });
}

async function walkEast(file, facing = { x: 0, z: 0 }) {
  const level = await runInSlices(buildLevel({ version: 1, ...file }, 'a.json'));
  const world = await createWorld(level.root, { surfaces: level.surfaces });
  const walker = world.addWalker({ position: { x: 0, y: 0.02, z: 0 } });
  const marks = createMarks();
  const leave = createStepMarker(marks, world.footsteps);
  walker.on('footstep', leave);
  walker.face(facing);
  walker.move({ x: 1.4, z: 0 });
  for (let i = 0; i < 180; i++) world.step(1 / 60);
  world.dispose();
  marks.update(0);
  return laid(marks);
}

test('prints alternate, each on its side, along the walk and the slope', async () => {
  const prints = await walkEast({ primitives: [floor('powder', [0, 0, 15])], surfaces: { powder: 'snow' } });
  expect(prints.length).toBeGreaterThan(3);
  prints.forEach(({ along, out, at, left }, index) => {
    expect(along.y).toBeCloseTo(Math.sin(Math.PI / 12));
    expect(out.x).toBeCloseTo(-Math.sin(Math.PI / 12));
    expect(at.z < 0).toBe(left);
    expect(left).not.toBe(prints[index - 1]?.left);
  });
});

test('prints made backwards point the way the walker faced', async () => {
  const prints = await walkEast({ primitives: [floor('snow')] }, { x: -1, z: 0 });
  expect(prints.length).toBeGreaterThan(3);
  for (const { along, at, left } of prints) {
    expect(along.x).toBeCloseTo(-1);
    expect(at.z > 0).toBe(left);
  }
});

test.each([
  ['stone', [], undefined],
  ['water', [], 0],
  ['stone', [area('water', 0.4), { ...area(undefined, 1.2), reverb: 'hall' }], 0.4],
  ['stone', [area('mud', 0.4)], 0],
  ['stone', [{ ...area('mud', 0.04), visible: true }], 0.04],
])('marks on %s under %j lie at %s', async (surface, areas, height) => {
  const marks = await walkEast({ primitives: [floor(surface)], areas });
  expect(marks.length > 3).toBe(height !== undefined);
  for (const { at } of marks) expect(at.y).toBeCloseTo(height + 0.006);
});

test('a full pool gives up what ends soonest, and marks follow objects, expire and clear', () => {
  const marks = createMarks(2);
  const crate = new Object3D();
  const normal = { x: 0, y: 0, z: 1 };
  for (const [x, seconds] of [9, 1, 5].entries()) {
    const style = { kind: 'print', width: 1, length: 1, seconds, intensity: [1, 1, 1] };
    marks.add(style, { point: { x, y: 0, z: 0 }, normal, object: x ? crate : undefined }, normal);
  }
  crate.position.x = 10;
  marks.update(2);
  expect(laid(marks).map(({ at, along }) => [at.x, along.length()])).toEqual([
    [0, 1],
    [12, 1],
  ]);
  marks.update(6);
  expect(marks.mesh.count).toBe(1);
  marks.clear();
  marks.update(0);
  expect(marks.mesh.count).toBe(0);
});
