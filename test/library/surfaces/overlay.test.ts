import {
  AdditiveBlending,
  BoxGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  Object3D,
  RingGeometry,
  ShaderMaterial,
  ShadowMaterial,
} from 'three';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { openApp, slab } from '../steps/app.js';
import { COLOURS, hills, paint, sheet } from './looks/floors.js';

const clear = (more = {}) =>
  new MeshBasicMaterial({ color: COLOURS.blue, transparent: true, opacity: 0.4, ...more });
const stain = (y = 0.01, metres = 3) => sheet(clear(), metres).translateY(y);
const oak = () => sheet(paint('white', { name: 'Oak' }), 40);

function instanced() {
  const mesh = new InstancedMesh(stain().geometry, clear(), 2);
  for (const at of [0, 1]) mesh.setMatrixAt(at, new Matrix4().makeTranslation(at, 0, 0));
  return mesh;
}

const SHEETS = {
  stain: () => stain(0),
  'endless grid': () => sheet(new ShaderMaterial({ transparent: true }), 1000),
  shadow: () => sheet(new ShadowMaterial()),
  glow: () => sheet(new MeshBasicMaterial({ blending: AdditiveBlending })),
  wireframe: () => sheet(new MeshBasicMaterial({ wireframe: true })),
  ring: () => new Mesh(new RingGeometry(0.05, 3).rotateX(-Math.PI / 2), clear()),
  'thin box': () => new Mesh(new BoxGeometry(4, 0.002, 4), clear()),
  'light pool': () => Object.assign(stain(0), { name: 'LightPool' }),
  'small decal on a large one': () => new Group().add(stain(0), stain(0.002, 1)),
  'stain in a house of another surface': () =>
    Object.assign(new Group().add(Object.assign(stain(0), { name: 'Stain' })), { name: 'Metal' }),
  instanced,
};

async function liveEngine(objects) {
  const app = await openApp(objects);
  return { at: app.at, walk: () => app.walk(app.follow()) };
}

async function worldEngine(objects) {
  const world = await createWorld(new Group().add(...objects));
  onTestFinished(world.dispose);
  function walk() {
    const steps = [];
    const walker = world.addWalker({ position: { x: 0, y: 0.3, z: 0 } });
    walker.on('footstep', (step) => steps.push(step));
    walker.move({ x: 1.4, z: 0 });
    for (let tick = 0; tick < 180; tick++) world.step(1 / 60);
    return steps;
  }
  return { at: (x = 0, y = 1, z = 0) => world.surfaceAt({ x, y, z })?.surface, walk };
}

describe.each([liveEngine, worldEngine])('%o', (open) => {
  test.each(Object.keys(SHEETS))('a %s on or over a floor is not heard', async (kind) => {
    for (const y of [0, 0.002, 0.02, 0.2]) {
      const { at, walk } = await open([oak(), SHEETS[kind]().translateY(y)]);
      const heard = walk().map(({ surface }) => surface);
      expect(heard.length).toBeGreaterThan(3);
      expect([y, new Set([at(), ...heard])]).toEqual([y, new Set(['wood'])]);
    }
  });

  test('nor on a slope, on hills that their look names, on water, or over a collider', async () => {
    expect((await open([new Group().add(oak(), stain()).rotateZ(0.3)])).at()).toBe('wood');
    expect((await open([hills(paint(COLOURS.green)), hills(clear()).translateY(0.003)])).at()).toBe('grass');
    expect((await open([sheet(clear({ name: 'Water' })), stain()])).at()).toBe('water');
    const collider = Object.assign(slab(undefined, { top: 0.05 }), { name: 'Collider' });
    expect((await open([oak(), stain(), collider])).at()).toBe('wood');
  });

  test('a clear sheet is ground where it is the only floor', async () => {
    const shadows = sheet(new ShadowMaterial(), 40);
    const steps = (await open([shadows, stain(), oak().translateY(-1)])).walk();
    expect(steps.length).toBeGreaterThan(3);
    expect(steps.every(({ object }) => object === shadows)).toBe(true);
  });

  test('a name, a tag or some thickness makes it a floor of its own', async () => {
    const over = async (mesh) => (await open([oak(), mesh])).at();
    expect(await over(Object.assign(stain(), { name: 'Ice' }))).toBe('ice');
    expect(await over(Object.assign(stain(), { name: 'Puddle' }))).toBe('water');
    expect(await over(Object.assign(stain(), { userData: { role: 'solid', look: false } }))).toBe('stone');
    expect(await over(new Mesh(new BoxGeometry(4, 0.4, 4), clear({ color: 'white' })))).toBe('stone');
  });
});

test('nor is a stain heard on a wall that is walked on, in centimetres', async () => {
  const hero = new Object3D();
  const level = new Group().add(oak(), stain(0.02, 30), hero).rotateZ(Math.PI / 2);
  level.scale.setScalar(100);
  const app = await openApp([level], { unitsPerMeter: 100 });
  const steps = app.walk(app.follow(hero, 0, { up: { x: -1, y: 0, z: 0 } }));
  expect(new Set(steps.map(({ surface }) => surface))).toEqual(new Set(['wood']));
});
