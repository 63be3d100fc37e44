import {
  Box3,
  Fog,
  FogExp2,
  Group,
  MeshStandardMaterial,
  Object3D,
  PerspectiveCamera,
  Scene,
  Vector3,
} from 'three';
import { expect, test } from 'vitest';
import { runInSlices } from '../../../src/library/core/slices.js';
import { STEP_LOOKS } from '../../../src/library/effects/mark-looks.js';
import { createMarks } from '../../../src/library/effects/marks.js';
import { createStepMarker } from '../../../src/library/effects/step-marks.js';
import { addFootprints } from '../../../src/library/entries/steps.js';
import { createWorld } from '../../../src/library/world/world.js';
import { buildLevel } from '../../../src/sandbox/level/build/build-level.js';
import { openApp, slab } from '../steps/app.js';
import { laid } from './laid.js';

const floor = (surface, rotation = 0) => ({
  shape: 'box',
  size: [20, 0.2, 20],
  position: [0, -0.2, 0],
  surface,
  rotation,
});
const area = (surface, height) => ({ shape: 'box', size: [20, height, 20], surface });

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
  return laid(marks.mesh);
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
  const marks = createMarks([], 2);
  const crate = new Object3D();
  const normal = { x: 0, y: 0, z: 1 };
  for (const [x, seconds] of [9, 1, 5].entries()) {
    const style = { look: STEP_LOOKS.snow, width: 1, length: 1, seconds };
    marks.add(style, { point: { x, y: 0, z: 0 }, normal, object: x ? crate : undefined }, normal);
  }
  crate.position.x = 10;
  marks.update(2);
  expect(laid(marks.mesh).map(({ at, length }) => [at.x, length])).toEqual([
    [0, 1],
    [12, 1],
  ]);
  marks.update(6);
  expect(laid(marks.mesh)).toHaveLength(1);
  marks.clear();
  marks.update(0);
  expect(laid(marks.mesh)).toHaveLength(0);
});

const PRINT = { look: STEP_LOOKS.snow, width: 1, length: 1, seconds: 10 };
const [UP, NORTH] = [new Vector3(0, 1, 0), new Vector3(0, 0, -1)];

test('a print holds and then fades, and a ripple spreads as it fades', () => {
  const marks = createMarks();
  for (const look of [STEP_LOOKS.snow, STEP_LOOKS.water])
    marks.add({ ...PRINT, look }, { point: UP, normal: UP }, NORTH);
  const at = (seconds) => {
    marks.update(seconds);
    return laid(marks.mesh).map(({ strength, length }) => [strength, Number(length.toFixed(2))]);
  };
  expect([0, 5, 7.5].flatMap(at)).toEqual([
    [1, 1],
    [1, 0.15],
    [1, 1],
    [0.5, 0.79],
    [0.5, 1],
    [0.25, 0.95],
  ]);
});

test.each([new Fog(0, 5, 20), new FogExp2(0, 0.08)])('fog hides the marks that no camera is near', (fog) => {
  const marks = createMarks();
  for (const x of [0, 11, 100]) marks.add(PRINT, { point: { x, y: 0, z: 0 }, normal: UP }, NORTH);
  const seenFrom = (...places) => {
    for (const x of places) {
      const camera = new PerspectiveCamera().translateX(x);
      camera.updateMatrixWorld();
      marks.mesh.onBeforeRender({}, Object.assign(new Scene(), { fog }), camera);
    }
    marks.update(0);
    return laid(marks.mesh).map(({ strength }) => strength);
  };
  expect(seenFrom(0, 100)).toEqual([1, expect.closeTo(0.5, 0), 1]);
  expect(seenFrom(0)).toEqual([1, expect.closeTo(0.5, 0)]);
  marks.clear();
  expect(marks.mesh.material.visible).toBe(false);
});

test("marks leave the app's own matrices, and the bounds of its scene, as they are", () => {
  const marks = createMarks();
  const deck = new Object3D();
  const ship = Object.assign(new Group().add(deck), { matrixWorldAutoUpdate: false });
  ship.matrixWorld.makeTranslation(100, 5, 0);
  marks.add(PRINT, { point: { x: 100, y: 5, z: 0 }, normal: UP, object: deck }, NORTH);
  ship.matrixWorld.makeTranslation(101, 5, 0);
  marks.update(1);
  expect([laid(marks.mesh)[0].at.x, ship.matrixWorld.elements[12], deck.matrixWorld.elements[12]]).toEqual([
    101, 101, 0,
  ]);
  expect(new Box3().setFromObject(marks.mesh).isEmpty()).toBe(true);
});

/** Walks and jumps along +x of a level that is turned about z and scaled, and gives the marks in the level's own metres. */
async function marksIn(meshes, turn, unitsPerMeter) {
  const hero = new Object3D();
  const level = new Group().add(...meshes, hero).rotateZ(turn);
  level.scale.setScalar(unitsPerMeter);
  const app = await openApp([level], { unitsPerMeter });
  addFootprints(app.footsteps);
  app.follow(hero, 0, { up: UP.clone().applyQuaternion(level.quaternion) });
  app.walk(hero, 3);
  app.run(1, (time) => hero.position.setY(Math.max(0, 3 * time - 4.9 * time ** 2)));
  level.updateMatrixWorld();
  const toLevel = level.matrixWorld.clone().invert();
  return laid(app.scene.getObjectByName('marks')).map(({ at, along, out, length, left }) => [
    ...at.applyMatrix4(toLevel),
    ...along.transformDirection(toLevel),
    ...out.transformDirection(toLevel),
    length / unitsPerMeter,
    Number(left),
  ]);
}

test.each([
  [0, 100],
  [Math.PI / 2, 1],
  [Math.PI, 1],
  [2.2, 3.28],
])('turned by %d, in %d units to a metre, the marks are the same', async (turn, unitsPerMeter) => {
  const pond = () =>
    Object.assign(slab(undefined, { top: 0.3 }), {
      material: new MeshStandardMaterial({ name: 'Water', transparent: true }),
    });
  for (const meshes of [() => [slab('snow')], () => [slab('stone'), pond()]]) {
    const usual = await marksIn(meshes(), 0, 1);
    expect(usual.length).toBeGreaterThan(1);
    expect(await marksIn(meshes(), turn, unitsPerMeter)).toEqual(
      usual.map((mark) => mark.map((value) => expect.closeTo(value, 2))),
    );
  }
});
