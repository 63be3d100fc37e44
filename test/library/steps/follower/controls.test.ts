import { Group, Object3D, PerspectiveCamera, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { createRig } from '../../../support/rigs.js';
import { createGaitClip } from '../../../support/rigs-clips.js';
import { createCapsule, kindsOf, openApp, openRig, slab } from '../app.js';

async function openMover(make, y, options, floors = [slab('gravel', { size: 900 })]) {
  const app = await openApp(floors);
  const object = make().translateY(y);
  const hero = options.tracked ? new Group().add(object) : object;
  app.scene.add(hero);
  const follower = app.footsteps.follow(object, options);
  const play = (seconds, { speed = 0, frame = (_time, _seconds) => {} } = {}) =>
    app.run(seconds, (time, dt) => {
      hero.translateZ(speed * dt);
      frame(time, dt);
    });
  return { ...app, hero, follower, play };
}

const SOURCES = {
  'a capsule': (options = {}, floors) => openMover(createCapsule, 0.9, options, floors),
  'a tracked head': (options = {}, floors) =>
    openMover(() => new PerspectiveCamera(), 1.6, { tracked: true, ...options }, floors),
  async 'a skeleton'(options = {}, floors) {
    const rig = createRig();
    const { clip } = createGaitClip(rig);
    const app = await openRig(rig.model, options, floors);
    app.mixer.clipAction(clip).play();
    return app;
  },
};
const WALK = { speed: 1.2 };

describe.each(Object.entries(SOURCES))('%s', (_, open) => {
  test('is silent while it is not enabled, and says so', async () => {
    const app = await open({ enabled: false });
    expect([app.play(3, WALK), app.warnings]).toEqual([[], []]);
    expect(app.follower.explain().text).toContain('`enabled` is false');
    app.follower.footDown('left');
    app.follower.enabled = undefined;
    expect(kindsOf(app.play(3, WALK))).toEqual(['walk']);
    app.follower.enabled = false;
    expect(app.play(3, WALK)).toEqual([]);
  });

  test('steps at its volume', async () => {
    const [full, half, loud] = await Promise.all([undefined, 0.5, 9].map((volume) => open({ volume })));
    const intensities = (app) => app.play(3, WALK).map(({ intensity }) => intensity);
    expect(intensities(half)).toEqual(intensities(full).map((intensity) => intensity / 2));
    expect(new Set(intensities(loud))).toEqual(new Set([1]));
  });

  test.each(['sneak', 'run', 'walk'])('makes the steps of its gait, %s', async (gait) => {
    const app = await open({ gait });
    expect(kindsOf(app.play(3, { speed: 3 }))).toEqual([gait]);
    app.follower.gait = undefined;
    app.play(1, WALK);
    expect(kindsOf(app.play(2, WALK))).toEqual(['walk']);
  });

  test('makes no steps while it is not grounded, however near the ground', async () => {
    const app = await open();
    app.play(1, WALK);
    app.follower.grounded = false;
    expect([app.play(4, WALK), app.warnings]).toEqual([[], []]);
    expect(app.follower.explain().text).toContain('`grounded` is false');
    app.follower.grounded = true;
    expect(app.play(3.3, WALK).length).toBeGreaterThanOrEqual(6);
  });

  test('is heard to hop, from the frame in which it is not grounded', async () => {
    const app = await open();
    app.play(1.05, WALK);
    const { y } = app.hero.position;
    const steps = app.play(0.5, {
      ...WALK,
      frame(time) {
        const lift = Math.max(0, 2 * time - 4.9 * time ** 2);
        app.hero.position.y = y + lift;
        app.follower.grounded = lift === 0;
      },
    });
    expect(steps.map(({ kind }) => kind).slice(0, 2)).toEqual(['jump', 'land']);
    expect(steps[0].time).toBeLessThan(1.09);
  });

  test('that is grounded sounds on a collider with no mesh', async () => {
    const app = await open({ grounded: true }, []);
    const steps = app.play(3.3, WALK);
    expect(steps.length).toBeGreaterThanOrEqual(5);
    expect([steps[0].surface, steps[0].source, app.warnings]).toEqual(['stone', 'default', []]);
    expect(app.follower.explain().text).toContain('`grounded` is true');
  });

  test('runs if its velocity says so', async () => {
    const app = await open({ velocity: new Vector3(0, -2, 4) });
    expect(kindsOf(app.play(3))).toEqual(['run']);
  });

  test('steps when `footDown` says, under that foot, and guesses again once that has ended', async () => {
    const app = await open();
    app.play(1, WALK);
    const steps = [];
    app.follower.on('footstep', (step) => steps.push(step));
    for (const foot of ['left', 'right', 'left', 'right']) {
      app.follower.footDown(foot);
      app.follower.footDown(foot);
      app.play(0.8, WALK);
    }
    expect(steps.map(({ foot, surface, kind }) => `${kind} ${foot} ${surface}`)).toEqual(
      ['left', 'right', 'left', 'right'].map((foot) => `walk ${foot} gravel`),
    );
    expect(steps[0].position.x).toBeCloseTo(-steps[1].position.x);
    expect(Math.abs(steps[0].position.x)).toBeCloseTo(0.1);
    app.play(4, WALK);
    expect(app.play(2.2, WALK).length).toBeGreaterThanOrEqual(3);
  });

  test('that is `animated` never guesses a step, and takes one before any update', async () => {
    const app = await open({ animated: true });
    const steps = [];
    app.follower.on('footstep', (step) => steps.push(step));
    app.follower.footDown('right', { kind: 'scuff', intensity: 0.3 });
    app.play(9, WALK);
    app.follower.grounded = false;
    app.follower.footDown('left');
    expect(steps).toMatchObject([{ kind: 'scuff', foot: 'right', intensity: 0.3, surface: 'gravel' }]);
    expect(app.warnings).toEqual([]);
  });
});

describe('velocity', () => {
  test('of zero silences what is carried, also over a ramp', async () => {
    const app = await SOURCES['a capsule']({ velocity: new Vector3() });
    app.play(1);
    const frame = (time) => app.hero.position.setY(0.9 + Math.max(0, 4 * time - 4.9 * time ** 2));
    expect(app.play(3, { speed: 8, frame })).toEqual([]);
    expect(app.follower.explain().text).toContain('`velocity` is zero');
  });

  test('is in the units of the scene, and may be changed in place', async () => {
    const app = await openApp([slab('wood', { size: 4000 })], { unitsPerMeter: 100 });
    const velocity = new Vector3(140, 0, 0);
    app.follow(new Object3D(), 0, { velocity });
    const steps = app.run(5);
    expect([steps.length, kindsOf(steps)]).toEqual([10, ['walk']]);
    velocity.x = 0;
    expect(kindsOf(app.run(2))).toEqual(['scuff']);
  });

  test('that is not finite gives way to the positions, with one warning', async () => {
    const app = await SOURCES['a capsule']();
    app.follower.velocity = new Vector3(Number.NaN, 0, 0);
    expect([kindsOf(app.play(3, WALK)), app.warnings]).toEqual([
      ['walk'],
      [expect.stringContaining('not finite')],
    ]);
  });
});

test('a `grounded` that flickers loses no step, and makes no jump', async () => {
  const app = await SOURCES['a capsule']();
  const frame = (time) => Object.assign(app.follower, { grounded: Math.round(60 * time) % 4 > 0 });
  const steps = app.play(5, { speed: 1.4, frame });
  expect([steps.length, kindsOf(steps)]).toEqual([10, ['walk']]);
});

test('a hidden follower that is enabled sounds', async () => {
  const app = await SOURCES['a capsule']({ enabled: true });
  app.hero.visible = false;
  expect(kindsOf(app.play(3, WALK))).toEqual(['walk']);
});

test('a bad value is refused, and changes nothing', async () => {
  const { follower, footsteps } = await SOURCES['a capsule']({ gait: 'run' });
  expect(() => Object.assign(follower, { gait: 'crawl' })).toThrow('walk, run, sneak, climb, swim');
  expect(() => Object.assign(follower, { volume: -1 })).toThrow('volume');
  expect(() => Object.assign(follower, { velocity: 3 })).toThrow('velocity needs');
  expect(() => follower.footDown('front')).toThrow('left, right, both');
  expect(() => footsteps.follow(new Group(), { volume: Number.NaN })).toThrow('volume');
  expect([follower.gait, follower.volume]).toEqual(['run', undefined]);
});
