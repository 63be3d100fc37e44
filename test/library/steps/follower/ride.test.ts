import {
  BoxGeometry,
  CapsuleGeometry,
  CircleGeometry,
  CylinderGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  SphereGeometry,
} from 'three';
import { describe, expect, test } from 'vitest';
import { openApp, slab } from '../app.js';

const surfaces = (steps) => [...new Set(steps.map(({ surface }) => surface))];
const mesh = (geometry) => new Mesh(geometry, new MeshStandardMaterial());
const tagged = (object, tags) => Object.assign(object, { userData: { ...object.userData, ...tags } });
const ball = () => mesh(new SphereGeometry(0.03));

function blades() {
  const blade = new PlaneGeometry(0.1, 0.4).rotateX(-0.4).translate(0, 0.1, 0);
  const grass = new InstancedMesh(blade, new MeshStandardMaterial(), 5000);
  for (let at = 0; at < grass.count; at++) grass.setMatrixAt(at, new Matrix4().makeRotationY(at));
  return grass;
}

const COMPANIONS = {
  'a 3 cm ball': ball,
  'a selection disc': () => mesh(new CircleGeometry(0.8).rotateX(-Math.PI / 2).translate(0, 0.01, 0)),
  'a thick disc': () => mesh(new CylinderGeometry(0.5, 0.5, 0.04).translate(0, 0.02, 0)),
  'a stack of gizmos': () =>
    new Group().add(ball(), ball().translateY(0.2), COMPANIONS['a selection disc']()),
  'its own body': () => mesh(new CapsuleGeometry(0.3, 0.9).translate(0, 0.75, 0)),
  "a shader's blades": blades,
};
const PIVOTS = {
  feet: [() => new Group(), 0],
  capsule: [() => new Group(), 0.9],
  camera: [() => new PerspectiveCamera(), 1.7],
};

describe.each(Object.keys(PIVOTS))('followed by its %s', (pivot) => {
  const [make, y] = PIVOTS[pivot];

  test.each(Object.keys(COMPANIONS))(
    '%s that is kept at the feet is no platform, and is not heard',
    async (name) => {
      const companion = COMPANIONS[name]();
      const app = await openApp([slab('wood'), companion]);
      const hero = app.follow(make(), y);
      app.run(0.5);
      const steps = app.run(10, (time) => companion.position.setX(hero.position.setX(1.4 * time).x));
      expect([steps.length, surfaces(steps), app.warnings]).toEqual([19, ['wood'], []]);
    },
  );

  test.each([
    ['tagged static', () => tagged(slab('sand', { size: 6 }), { body: 'static' }), (x) => x],
    ['wide', () => slab('sand', { size: 100 }), (x) => x],
    ['a frame behind', () => slab('sand', { size: 100 }), (x) => x - 1.4 / 60],
    ['moved a tile at a time', () => slab('sand', { size: 10 }), (x) => Math.round(2 * x) / 2],
  ])('a floor that is kept under it, and is %s, is walked on', async (_, makeFloor, place) => {
    const [floor, gizmo] = [makeFloor(), ball()];
    const app = await openApp([floor, gizmo]);
    const hero = app.follow(make(), y);
    app.run(0.5);
    const steps = app.run(10, (time) => {
      gizmo.position.x = hero.position.x = 1.4 * time;
      floor.position.x = place(hero.position.x);
    });
    expect([steps.length, surfaces(steps)]).toEqual([19, ['sand']]);
  });
});

test.each([
  ['a cart', () => mesh(new BoxGeometry(2, 0.2, 2).translate(0, 0.1, 0)), 0.2],
  ['a skateboard', () => mesh(new BoxGeometry(0.8, 0.02, 0.2).translate(0, 0.1, 0)), 0.11],
  ['a mat with a surface', () => tagged(COMPANIONS['a selection disc'](), { surface: 'carpet' }), 0.01],
  [
    'a wide barge that is tagged',
    () => tagged(slab('metal', { top: 0.3, size: 30 }), { body: 'moving' }),
    0.3,
  ],
  [
    'a deck with a rug',
    () => new Group().add(slab('metal', { top: 0.3, size: 5 }), COMPANIONS['a thick disc']().translateY(0.3)),
    0.34,
  ],
  [
    'a cart in a static level',
    () => tagged(new Group().add(new Group().add(slab('metal', { top: 0.3, size: 3 }))), { body: 'static' }),
    0.3,
  ],
])('riding %s over a floor is still no walk, and is explained', async (_, make, y) => {
  const platform = make();
  const app = await openApp([slab('wood'), platform]);
  const hero = app.scene.add(new Group().translateY(y)).children.at(-1);
  const follower = app.footsteps.follow(hero);
  app.run(0.5);
  expect(app.run(5, (time) => platform.position.setX(hero.position.setX(1.4 * time).x))).toEqual([]);
  expect(follower.explain().text).toMatch(/It rides Mesh \d+.*`body: "static"`/);
});

test('a clear sea that is kept under someone, and bobs, does not carry them', async () => {
  const sea = mesh(new PlaneGeometry(900, 900).rotateX(-Math.PI / 2));
  sea.material.transparent = true;
  const app = await openApp([slab('sand'), sea.translateY(0.2)]);
  const hero = app.follow();
  app.run(0.5);
  const steps = app.run(10, (time) =>
    sea.position.set(hero.position.setX(1.4 * time).x, 0.2 + 0.05 * Math.sin(time), 0),
  );
  expect([steps.length, surfaces(steps)]).toEqual([19, ['sand']]);
});

test('a static world that slides under someone, and wraps round, is walked on', async () => {
  const belt = tagged(slab('gravel', { size: 100 }), { body: 'static' });
  const app = await openApp([belt]);
  app.follow();
  app.run(0.5);
  expect(app.run(10, (time) => belt.position.setX(-((1.4 * time) % 5)))).toHaveLength(19);
});

test('a pebble that was pushed along is ground again once it is left behind', async () => {
  const pebble = Object.assign(ball(), { name: 'Gravel' });
  const app = await openApp([slab('wood'), pebble]);
  const hero = app.follow();
  app.run(1, (time) => pebble.position.setX(hero.position.setX(1.4 * time).x));
  expect(app.at(1.4)).toBe('wood');
  app.walk(hero);
  expect(app.at(1.4)).toBe('gravel');
});
