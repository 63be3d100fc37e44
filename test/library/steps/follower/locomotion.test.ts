import fc from 'fast-check';
import { BoxGeometry, Group, Mesh, MeshStandardMaterial, PerspectiveCamera, PlaneGeometry } from 'three';
import { describe, expect, test } from 'vitest';
import { createRig } from '../../../support/rigs.js';
import { createCapsule, gapsOf, kindsOf, openApp, openRig, slab } from '../app.js';

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
const surfacesOf = (steps) => [...new Set(steps.map(({ surface }) => surface))];
const PIVOTS = {
  camera: [() => new PerspectiveCamera(), 1.6],
  capsule: [createCapsule, 0.9],
  feet: [() => new Group(), 0],
};

function box(size, position, name = '', surface = undefined) {
  const mesh = Object.assign(new Mesh(new BoxGeometry(...size), new MeshStandardMaterial()), { name });
  mesh.position.set(...position);
  if (surface) mesh.userData.surface = surface;
  return mesh;
}

async function openPivot(name, objects, options = {}) {
  const app = await openApp(objects);
  const [make, y] = PIVOTS[name];
  const hero = make().translateY(y);
  app.scene.add(hero);
  return { ...app, hero, y, follower: app.footsteps.follow(hero, options) };
}

describe('flight', () => {
  test('that is level is silent at any height, until the landing', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(PIVOTS)),
        between(0.5, 1.3),
        between(0.2, 2.5),
        fc.boolean(),
        async (name, lift, rise, hasWalked) => {
          const app = await openPivot(name, [slab('wood', { size: 900 })]);
          app.run(1, (_, dt) => app.hero.translateX(hasWalked * 1.4 * dt));
          app.run(0.5);
          const takeOff = app.run(lift / rise + 0.1, (time) =>
            app.hero.position.setY(app.y + Math.min(lift, rise * time)),
          );
          expect([takeOff, app.run(8, (_, dt) => app.hero.translateX(4 * dt))]).toEqual([[], []]);
          app.run(2, (time) => app.hero.position.setY(app.y + Math.max(0, lift - time)));
          expect(app.walk(app.hero, 5)).toHaveLength(10);
        },
      ),
      { seed: 25, numRuns: 40, endOnFailure: true },
    ));

  test.each([
    ['camera', 1, 1.7],
    ['camera', 0, 1.6],
    ['capsule', 0.5, 0.9],
    ['feet', 0.9, 0],
    ['camera', 2.6, 1.6],
  ])('is not a %s that first rests at %d m and then at %d', async (name, first, then) => {
    const app = await openPivot(name, [slab('wood')]);
    app.hero.position.y = first;
    app.run(1);
    app.hero.position.y = then;
    app.run(1);
    const steps = app.walk(app.hero, 5);
    expect([steps.length, kindsOf(steps)]).toEqual([10, ['walk']]);
  });

  test.each([
    ['eased', (time) => 0.25 - 0.25 * Math.cos(Math.PI * Math.min(1, time))],
    ['at a stroke', () => 0.5],
  ])('begins with no jump when it is %s', async (_, liftAt) => {
    const app = await openPivot('capsule', [slab('wood')]);
    app.run(1);
    expect([app.run(2, (time) => app.hero.position.setY(0.9 + liftAt(time))), app.walk(app.hero)]).toEqual([
      [],
      [],
    ]);
  });

  test('is not a capsule that starts inside a crate, and walks out', async () => {
    const app = await openPivot('capsule', [slab('wood'), slab('metal', { top: 0.6, size: 1 })]);
    app.run(1);
    app.walk(app.hero, 1.5);
    expect(app.walk(app.hero, 5).length).toBeGreaterThanOrEqual(9);
  });

  test('ends for a camera that flies in, and then walks', async () => {
    const app = await openPivot('camera', [slab('wood')]);
    app.hero.position.y = 2.8;
    app.walk(app.hero, 3);
    app.hero.position.y = 1.6;
    app.run(1);
    expect(kindsOf(app.walk(app.hero))).toEqual(['walk']);
  });

  test('is not a capsule that grows', async () => {
    const app = await openPivot('capsule', [slab('wood')]);
    app.walk(app.hero);
    app.hero.translateY(0.9).scale.setScalar(2);
    app.run(1);
    expect(app.walk(app.hero, 5)).toHaveLength(10);
  });

  test('nor is standing up from a crouch a jump', async () => {
    const app = await openPivot('camera', [slab('wood'), box([0.1, 3, 0.1], [0.3, 1.5, 0])]);
    app.run(1);
    const sinkAt = (time) => Math.min(0.7, Math.max(0, 2 - 2 * Math.abs((time % 3) - 1.5)));
    expect(app.run(6, (time) => app.hero.position.setY(1.6 - sinkAt(time)))).toEqual([]);
  });
});

describe('a camera under something that moves', () => {
  async function drive(parts, { name = '', y = 1.6, speed = 5, options = {} } = {}) {
    const camera = new PerspectiveCamera().translateY(y);
    const parent = Object.assign(new Group(), { name }).add(camera, ...parts);
    const app = await openApp([slab('asphalt', { size: 900 }), parent]);
    const follower = app.footsteps.follow(camera, options);
    const steps = app.run(5, (_, dt) => parent.rotateY(0.1 * dt).translateZ(speed * dt));
    const { text } = follower.explain();
    return { steps: [...steps, ...app.run(1)], text };
  }
  const panels = () => [-0.9, 0.9].map((x) => box([0.05, 0.6, 2], [x, 0.8, 0]));

  test.each([
    ['its name', [], { name: 'PlayerCar' }],
    ['a bonnet', [box([1.6, 0.5, 1.2], [0, 0.8, 1.5])], {}],
    ['its doors', panels(), { speed: 1 }],
    ['its doors, around a tracked head', panels(), { options: { tracked: true } }],
    ['its seat and speed', [], { y: 1.1, speed: 9 }],
  ])('sits in a vehicle, by %s', async (_, parts, how) => {
    const { steps, text } = await drive(parts, how);
    expect([steps, text]).toEqual([[], expect.stringContaining('seems to sit in')]);
  });

  test.each([
    ['nothing', [], {}],
    ['a body and a rifle', [createCapsule().translateY(0.9), box([0.08, 0.2, 1.2], [0.2, 1.3, 0.8])], {}],
    [
      'a menu and a sky',
      [
        new Mesh(new PlaneGeometry(2, 1)).translateY(1.5).translateZ(1),
        box([300, 300, 300], [0, 0, 0], 'Sky'),
      ],
      {},
    ],
    ['doors, if it is said to be grounded', panels(), { options: { grounded: true } }],
  ])('walks in a rig that holds %s', async (_, parts, how) => {
    expect((await drive(parts, how)).steps.length).toBeGreaterThan(12);
  });

  test('walks about a vehicle that is parked', async () => {
    const camera = new PerspectiveCamera().translateY(1.6);
    const app = await openApp([slab('wood'), Object.assign(new Group(), { name: 'Bus' }).add(camera)]);
    app.footsteps.follow(camera);
    expect(app.walk(camera, 5)).toHaveLength(10);
  });
});

describe('water', () => {
  const lake = (depth) => [
    Object.assign(new Mesh(new PlaneGeometry(90, 90).rotateX(-Math.PI / 2), new MeshStandardMaterial()), {
      userData: { role: 'water', surface: 'water' },
    }),
    ...(depth ? [slab('sand', { top: -depth, size: 90 })] : []),
  ];

  test.each([1.5, 2.5, 8, undefined])(
    '%s m deep is swum in silence, at the surface or under it',
    async (depth) => {
      for (const [name, y] of [
        ['camera', 0.2],
        ['camera', -0.3],
        ['capsule', -0.4],
        ['capsule', 0],
      ]) {
        const app = await openPivot(name, lake(depth));
        app.hero.position.y = y;
        expect([app.walk(app.hero, 8), app.warnings]).toEqual([[], []]);
        expect(app.follower.explain().text).toContain('too deep to wade');
      }
    },
  );

  test('is waded from the shore until it is too deep, and again on the way back', async () => {
    const beach = slab('sand', { size: 60 }).rotateZ(-0.2);
    const app = await openPivot('camera', [...lake(), beach]);
    const frame = (time) => {
      const x = 1.4 * Math.min(time, 24 - time) - 3;
      app.hero.position.set(x, Math.max(0.2, 1.6 - Math.tan(0.2) * x), 0);
    };
    frame(0);
    const depths = app.run(24, frame).map(({ depth = 0 }) => depth);
    expect(Math.max(...depths)).toBeGreaterThan(1);
    expect(Math.max(...depths)).toBeLessThan(1.35);
    expect([depths[0], depths.at(-1)]).toEqual([0, 0]);
  });

  test('takes the strokes of a follower that is said to swim', async () => {
    const app = await openPivot('camera', lake(8), { gait: 'swim' });
    app.hero.position.y = 0.2;
    const strokes = app.walk(app.hero, 8);
    expect([strokes.length, kindsOf(strokes), surfacesOf(strokes), strokes[0].position.y]).toEqual([
      8,
      ['scuff'],
      ['water'],
      expect.closeTo(0),
    ]);
    expect(app.run(3)).toEqual([]);
  });
});

describe('a climb', () => {
  const wall = () => box([8, 6, 0.2], [0, 3, 0.7], 'Wall', 'tile');
  const rungs = () =>
    Array.from({ length: 17 }, (_, at) => box([0.5, 0.04, 0.04], [0, 0.3 * (at + 1), 0.35], '', 'metal'));
  const LADDERS = {
    'a narrow board': () => [box([0.6, 5, 0.1], [0, 2.5, 0.4], '', 'metal')],
    'nameless rungs': rungs,
    'rungs that the body passes through': () => rungs().map((rung) => rung.translateZ(-0.35)),
    'a wide one by name': () => [box([3, 5, 0.1], [0, 2.5, 0.4], 'Ladder_01', 'metal')],
  };
  const climb = (app, speed) => app.run(4.8 / Math.abs(speed), (_, dt) => app.hero.translateY(speed * dt));

  describe.each(Object.keys(LADDERS))('of %s', (shape) => {
    test.each([
      ['capsule', 1],
      ['camera', 2.4],
      ['feet', 0.6],
    ])("makes the ladder's steps, up and down: %s at %d m/s", async (name, speed) => {
      const app = await openPivot(name, [slab('grass'), wall(), ...LADDERS[shape]()]);
      app.run(2, (time) => app.hero.position.setZ(Math.min(0, time - 1)));
      const [up, rest, down] = [climb(app, speed), app.run(1), [...climb(app, -speed), ...app.run(1)]];
      for (const [steps, slope] of [
        [up, 'up'],
        [down, 'down'],
      ]) {
        expect(new Set(steps.map((step) => `${step.kind} ${step.surface} ${step.slope}`))).toEqual(
          new Set([`walk metal ${slope}`]),
        );
        expect(steps.length).toBeGreaterThanOrEqual(speed > 2 ? 5 : 11);
        expect(Math.min(...gapsOf(steps))).toBeGreaterThan(0.25);
      }
      expect([rest, app.warnings]).toEqual([[], []]);
    });
  });

  test('by a skeleton is heard too, and so is one that the controller calls not grounded', async () => {
    const app = await openRig(createRig().model, {}, [slab('grass'), ...LADDERS['a narrow board']()]);
    app.run(1);
    app.follower.grounded = false;
    const steps = climb(app, 1);
    expect([kindsOf(steps), surfacesOf(steps)]).toEqual([['walk'], ['metal']]);
  });

  test('is not a jump beside a ladder, nor a lift', async () => {
    const lift = slab('wood', { top: 0.01, size: 3 });
    const app = await openPivot('capsule', [lift, ...LADDERS['a narrow board']()]);
    app.run(1);
    const jump = app.run(2, (time) =>
      app.hero.position.setY(0.9 + Math.max(0, 4.5 * time - 4.9 * time ** 2)),
    );
    expect(jump.map(({ kind }) => kind)).toEqual(['jump', 'land']);
    expect(app.run(4, (_, dt) => [lift, app.hero].map((each) => each.translateY(dt)))).toEqual([]);
  });

  test('of a wall is flight, unless the gait says otherwise', async () => {
    const app = await openPivot('capsule', [slab('grass'), wall()]);
    app.run(1);
    expect(climb(app, 1)).toEqual([]);
    app.follower.gait = 'climb';
    expect(surfacesOf(climb(app, -1))).toEqual(['tile']);
  });
});
