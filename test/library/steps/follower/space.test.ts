import fc from 'fast-check';
import {
  AnimationMixer,
  BoxGeometry,
  Group,
  Mesh,
  MeshStandardMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three';
import { describe, expect, test } from 'vitest';
import { createRig } from '../../../support/rigs.js';
import { createGaitClip } from '../../../support/rigs-clips.js';
import { worldOf } from '../../world/scenes.js';
import { openApp, slab } from '../app.js';

const set = (target, values) => Object.assign(target, values);
const valuesOf = (steps, key) => [...new Set(steps.map((step) => step[key]))];
const Y = new Vector3(0, 1, 0);

/** Tags, a look, a stair, an area, water and a raft, along x. */
function createCourse() {
  const lawn = set(slab(undefined, { x: 3, size: 2 }), {
    material: new MeshStandardMaterial({ color: '#4f8f3a' }),
  });
  const rug = set(slab(undefined, { x: 7, top: 0.3, size: 1.5 }), {
    visible: false,
    userData: { area: true, surface: 'carpet' },
  });
  const pond = new Mesh(new PlaneGeometry(2, 2).rotateX(-Math.PI / 2).translate(9, 0.45, 0));
  pond.userData = { role: 'water', surface: 'water' };
  return new Group().add(
    slab('wood', { size: 4 }),
    lawn,
    slab('tile', { x: 8, top: 0.18, size: 8 }),
    rug,
    pond,
  );
}

const HEROES = {
  capsule: () => ({ object: new Group(), y: 0.9 }),
  camera: () => ({ object: new PerspectiveCamera(), y: 1.7 }),
  skeleton() {
    const rig = createRig();
    const mixer = new AnimationMixer(rig.model);
    mixer.clipAction(createGaitClip(rig).clip).play();
    return { object: rig.model.rotateY(Math.PI / 2), y: 0, mixer };
  },
  'tracked head'() {
    const object = new Group().add(new PerspectiveCamera().translateY(1.7));
    return { object, y: 0, followed: object.children[0], following: { tracked: true } };
  },
};

/** The steps of one walk in a course that is scaled and turned, taken back to the course's own metres and axes. */
async function walkCourse(hero, unitsPerMeter, turn) {
  const { object, y, mixer, followed = object, following } = HEROES[hero]();
  const course = createCourse().add(object);
  course.scale.setScalar(unitsPerMeter);
  course.quaternion.copy(turn);
  object.position.y = y;
  const app = await openApp([course], { unitsPerMeter });
  const up = Y.clone().applyQuaternion(turn).multiplyScalar(9.8);
  app.footsteps.follow(followed, { ...following, up });
  await app.footsteps.warmUp();
  const steps = app.run(8, (time, dt) => {
    mixer?.update(dt);
    object.position.set(1.3 * time, y + (1.3 * time > 4 ? 0.18 : 0), 0);
  });
  course.updateMatrixWorld();
  const round = (value) => Math.round(200 * value + 0.1) + 0;
  expect(app.warnings).toEqual([]);
  return steps.map(({ kind, foot, surface, slope, position, normal, depth = 0 }) => ({
    kind,
    foot,
    surface,
    slope,
    depth: round(depth / unitsPerMeter),
    position: course.worldToLocal(new Vector3().copy(position)).toArray().map(round),
    isUpright: up.angleTo(new Vector3().copy(normal)) < 1e-3,
  }));
}

test.each(Object.keys(HEROES))('a %s makes the same steps in any units, and with any up', async (hero) => {
  const plain = await walkCourse(hero, 1, new Quaternion());
  expect(valuesOf(plain, 'surface').slice(0, 5)).toEqual([
    'wood',
    'grass',
    'tile',
    'carpet',
    expect.any(String),
  ]);
  expect(valuesOf(plain, 'surface')).toContain('water');
  const axis = fc
    .constantFrom([1, 0, 0], [0, 0, 1], [1, 2, 3], [-3, 1, 1])
    .map((xyz) => new Vector3(...xyz).normalize());
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(0.1, 1, 3.28, 100),
      axis,
      fc.constantFrom(0, 0.5, 1, 2),
      async (units, about, quarters) => {
        const turn = new Quaternion().setFromAxisAngle(about, (quarters * Math.PI) / 2);
        expect(await walkCourse(hero, units, turn)).toEqual(plain);
      },
    ),
    { numRuns: 8, seed: 24 },
  );
});

describe('unitsPerMeter', () => {
  test('holds for all that the app gives and gets', async () => {
    const hall = set(new Mesh(new BoxGeometry(900, 900, 900)), {
      visible: false,
      userData: { area: true, reverb: 'hall' },
    });
    const [asked, points] = [[], []];
    const app = await openApp([hall], {
      unitsPerMeter: 100,
      ground(origin, length) {
        asked.push([origin.y, length]);
        return { y: 50, surface: 'sand' };
      },
      resolveSurface: ({ point }) => void points.push(point.y),
    });
    const hero = app.follow(new Group(), 140, { height: 90 });
    const steps = app.run(10, (time) => hero.position.setX(140 * time));
    expect([steps.length, valuesOf(steps, 'kind'), steps[0].position.y, points[0]]).toEqual([
      19,
      ['walk'],
      50,
      50,
    ]);
    expect([app.at(0, 240), asked.at(-1), app.at(0, 260)]).toEqual(['sand', [250, 210], undefined]);
    const { roomsAt } = app.footsteps.acoustics;
    expect([300, 600].map((x) => roomsAt({ x, y: 100, z: 0 }).count)).toEqual([1, 0]);
    await expect(openApp([], { unitsPerMeter: 0 })).rejects.toThrow('unitsPerMeter');
  });

  test.each([0, 170])(
    'is named in a warning when a scene in centimetres, followed at %i, lacks it',
    async (y) => {
      const app = await openApp([slab('wood', { size: 4000 })]);
      const hero = app.follow(new Group(), y);
      app.run(3, (time) => hero.position.setX(140 * time));
      expect(app.warnings).toEqual([expect.stringContaining('`unitsPerMeter`')]);
    },
  );
});

describe('up', () => {
  const planetOf = (values) => new Mesh(new SphereGeometry(4, 96, 64), new MeshStandardMaterial(values));

  test.each([
    ['a name', { name: 'Sand' }, 'sand'],
    ['a look', { color: '#4f8f3a' }, 'grass'],
  ])('walks all round a tiny planet that has %s', async (_, values, surface) => {
    const app = await openApp([planetOf(values)]);
    const hero = new Group().translateY(4);
    const follower = app.footsteps.follow(hero);
    const steps = app.run(20, (time) => {
      follower.up = new Vector3(Math.sin(0.35 * time), Math.cos(0.35 * time), 0);
      hero.position.copy(follower.up).multiplyScalar(4);
    });
    expect([
      valuesOf(steps, 'kind'),
      valuesOf(steps, 'surface'),
      valuesOf(steps, 'slope'),
      app.warnings,
    ]).toEqual([['walk'], [surface], [undefined], []]);
    expect(steps.length).toBeCloseTo(38, -0.5);
    for (const { position, normal } of steps)
      expect(new Vector3().copy(position).dot(normal)).toBeCloseTo(4, 1);
  });

  test('is named in a warning when someone walks round a planet without it', async () => {
    const app = await openApp([planetOf({ name: 'Sand' })]);
    const hero = app.follow(new Group(), 4);
    app.run(6, (time) =>
      hero.position
        .copy(Y)
        .multiplyScalar(4)
        .applyEuler(hero.rotation.set(0, 0, 0.35 * time)),
    );
    expect(app.warnings).toContainEqual(expect.stringMatching(/wall or a planet.*`up`/));
  });

  test('is no walk on a planet that turns, and hears a jump from it', async () => {
    const planet = planetOf({ name: 'Sand' });
    const [app, up, hero] = [await openApp([planet]), new Vector3(0, 1, 0), new Group().translateY(4.9)];
    app.footsteps.follow(hero, { up });
    app.run(0.5);
    const steps = app.run(8, (time) => {
      planet.rotation.z = time / 2;
      const air = Math.max(0, 4.5 * (time - 5) - 4.9 * (time - 5) ** 2);
      hero.position.copy(up.copy(Y).applyEuler(planet.rotation)).multiplyScalar(4.9 + air);
    });
    expect(steps.map(({ kind }) => kind)).toEqual(['jump', 'land']);
  });

  test.each(['scene', 'world'])('goes from a floor up a wall and back, in a %s', async (kind) => {
    const objects = [slab('wood'), slab('metal', { x: 4 }).rotateZ(Math.PI / 2)];
    const { footsteps } = await (kind === 'scene' ? openApp : worldOf)(objects);
    const [hero, steps] = [new Group(), []];
    const follower = footsteps.follow(hero);
    follower.on('footstep', (step) => steps.push(step));
    for (let frame = 0; frame < 720; frame++) {
      const metres = 1.4 * (6 - Math.abs(frame / 60 - 6));
      hero.position.set(Math.min(4, metres), Math.max(0, metres - 4), 0);
      follower.up = metres > 4 ? { x: -1, y: 0, z: 0 } : undefined;
      footsteps.update(1 / 60);
    }
    const runs = steps.map(({ surface }) => surface).filter((surface, at, all) => surface !== all[at - 1]);
    expect([runs, steps.length > 20]).toEqual([['wood', 'metal', 'wood'], true]);
    expect(steps.find(({ surface }) => surface === 'metal').normal.x).toBeCloseTo(-1);
  });
});
