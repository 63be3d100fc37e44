import fc from 'fast-check';
import {
  BackSide,
  Bone,
  BoxGeometry,
  CapsuleGeometry,
  CircleGeometry,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  MeshStandardMaterial,
  Object3D,
  PerspectiveCamera,
  SphereGeometry,
} from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { addFootprints, createFootsteps } from '../../../src/library/entries/steps.js';
import { laid } from '../effects/laid.js';
import { hills, paint } from '../surfaces/looks/floors.js';
import { openApp, slab } from './app.js';

const capsule = () => new Mesh(new CapsuleGeometry(0.3, 1.2));
const surfaces = (steps) => [...new Set(steps.map(({ surface }) => surface))];
const kinds = (steps) => steps.map(({ kind }) => kind);
const PIVOTS = {
  feet: [() => new Object3D(), 0],
  capsule: [capsule, 0.9],
  camera: [() => new PerspectiveCamera(), 1.7],
};

test('any pivot, at any frame rate and height, makes the same walk', async () => {
  const pivot = fc.constantFrom(...Object.values(PIVOTS));
  await fc.assert(
    fc.asyncProperty(
      pivot,
      fc.integer({ min: 20, max: 144 }),
      fc.integer({ min: -50, max: 50 }),
      async ([make, y], hertz, top) => {
        const floor = slab('gravel', { top });
        const app = await openApp([floor, slab('wood', { top: top - 1 }), slab('tile', { top: top + 2.3 })]);
        const steps = app.walk(app.follow(make(), top + y), 5, hertz);
        expect([steps.length, surfaces(steps), app.warnings]).toEqual([10, ['gravel'], []]);
        for (const { object, normal, position } of steps) {
          expect([object === floor, normal]).toEqual([true, { x: 0, y: 1, z: 0 }]);
          expect(position.y).toBeCloseTo(top, 5);
        }
      },
    ),
    { numRuns: 20, seed: 16 },
  );
});

test.each(Object.keys(PIVOTS))(
  '%s: a jump and its landing are heard, also after a fall from the spawn',
  async (name) => {
    const [make, y] = PIVOTS[name];
    const app = await openApp([slab('wood')]);
    const hero = app.follow(make(), y + 4);
    app.run(2, (time) => hero.position.setY(y + Math.max(0, 4 - 4.9 * time ** 2)));
    const steps = app.run(2, (time) => hero.position.setY(y + Math.max(0, 4.5 * time - 4.9 * time ** 2)));
    expect(kinds(steps)).toEqual(['jump', 'land']);
    expect(app.walk(hero).length).toBeGreaterThan(4);
  },
);

test('a camera sneaks when it crouches, and glides over a table', async () => {
  const app = await openApp([slab('wood'), slab('glass', { x: 3, top: 0.75, size: 2 })]);
  const camera = app.follow(new PerspectiveCamera(), 1.7);
  expect(surfaces(app.walk(camera, 4))).toEqual(['wood']);
  camera.position.y = 1;
  expect(new Set(kinds(app.walk(camera)))).toEqual(new Set(['sneak']));
  camera.position.y = 1.7;
  app.walk(camera, 1);
  expect(new Set(kinds(app.walk(camera)))).toEqual(new Set(['walk']));
});

test('hills are walked from a pivot, and flight is silent', async () => {
  const app = await openApp([hills(paint('#4f8f3a'))]);
  const hero = app.follow(capsule(), 1.1);
  const over = (height) => (time) => {
    hero.position.set(1.4 * time, height + 0.3 * Math.sin(0.84 * time) + 0.2, 0);
  };
  const steps = app.run(6, over(0.9));
  expect([steps.length > 10, new Set(kinds(steps)), surfaces(steps), steps[0].source]).toEqual([
    true,
    new Set(['walk']),
    ['grass'],
    'look',
  ]);
  expect(kinds(app.run(6, over(2.9))).filter((kind) => kind === 'walk')).toEqual([]);
});

test("someone's own capsule and blob shadow are not ground, though they are not followed", async () => {
  const shadow = new Mesh(
    new CircleGeometry(0.6).rotateX(-Math.PI / 2),
    new MeshStandardMaterial({ transparent: true }),
  );
  const body = new Group().add(capsule().translateY(0.91), shadow.translateY(0.01));
  const app = await openApp([slab('snow'), body]);
  const feet = new Object3D();
  body.add(feet);
  app.follow(feet);
  const steps = app.walk(body, 5);
  expect([steps.length, surfaces(steps)]).toEqual([10, ['snow']]);
});

test('fog around the ankles is not ground', async () => {
  const fog = slab(undefined, { top: 0.2 });
  Object.assign(fog.material, { name: 'Fog', transparent: true });
  const app = await openApp([slab('gravel'), fog]);
  expect(surfaces(app.walk(app.follow(capsule(), 0.9)))).toEqual(['gravel']);
  expect(app.at()).toBe('gravel');
});

test('what is followed is no ground until it is let go', async () => {
  const crate = slab('wood', { top: 0.3, size: 1 });
  const app = await openApp([slab('snow'), crate]);
  const [one, other] = [app.footsteps.follow(crate), app.footsteps.follow(crate)];
  const after = (follower) => {
    follower?.dispose();
    app.run(0.5);
    return app.at();
  };
  expect([after(undefined), after(one), after(other)]).toEqual(['snow', 'snow', 'wood']);
});

test.each(['mesh', 'instance', 'callback'])(
  'riding a moving %s is not walking, and walking on it is',
  async (kind) => {
    const rafts = new InstancedMesh(
      new BoxGeometry(12, 0.002, 2),
      new MeshStandardMaterial({ name: 'wood' }),
      50,
    );
    for (let at = 0; at < 50; at++) rafts.setMatrixAt(at, new Matrix4().makeTranslation(0, 0, 5 * at));
    const raft = {
      mesh: slab('wood', { size: 12 }),
      instance: rafts,
      callback: Object.assign(new Group(), { name: 'Wood' }),
    }[kind];
    const crowd = Array.from({ length: 3000 }, () => new Object3D());
    const ground = kind === 'callback' ? () => ({ y: raft.position.y, object: raft }) : undefined;
    const app = await openApp([raft, ...crowd], { ground });
    const hero = app.follow(capsule(), 0.9);
    app.run(0.1);
    const ride = (from, pace) => (seconds) => {
      const [y, z] = [Math.sin(from + seconds), -6 * (from + seconds)];
      if (kind !== 'instance') raft.position.set(0, y, z);
      rafts.setMatrixAt(0, new Matrix4().makeTranslation(0, y, z));
      rafts.instanceMatrix.needsUpdate = true;
      hero.position.set(pace * seconds, y + 0.9, z);
    };
    expect(app.run(4, ride(0, 0))).toEqual([]);
    const steps = app.run(3, ride(4, 1.4));
    expect([steps.length, surfaces(steps), steps[0].object === raft]).toEqual([6, ['wood'], true]);
  },
);

test("an app's own physics answers ahead of the scene, and borrows the name of what is drawn", async () => {
  const ground = ({ x }) => (x < 3 ? { y: 0, surface: 'Lawn' } : x < 6 ? 0 : x < 9 ? 0.05 : null);
  const app = await openApp([slab('sand', { x: 11, size: 10 })], { ground });
  const steps = app.walk(app.follow(), 8);
  expect([surfaces(steps), app.warnings]).toEqual([['grass', 'stone', 'sand'], []]);
  const wrong = await openApp([], { ground: () => ({ height: 0 }) });
  expect(wrong.at).toThrow('`ground` must give');
});

test('a mover with no ground gives one warning, and sounds when the level arrives', async () => {
  const app = await openApp();
  const hero = app.follow(Object.assign(capsule(), { name: 'Hero' }), 0.9);
  app.run(3);
  expect(app.warnings).toEqual([]);
  expect([app.walk(hero, 5), app.warnings]).toEqual([[], [expect.stringContaining('"Hero" has no ground')]]);
  app.scene.add(slab('mud'));
  expect(surfaces(app.walk(hero))).toEqual(['mud']);
});

test('a skeleton with no feet and an unknown surface each give one warning', async () => {
  const app = await openApp([slab('gravle')]);
  expect(app.walk(app.follow(new Group().add(new Bone()))).length).toBe(6);
  expect(app.warnings).toEqual([
    expect.stringContaining('no feet'),
    expect.stringMatching(/"gravle".*"gravel"/),
  ]);
});

test('warnings go to the console when nobody listens', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  (await createFootsteps(new Group())).update(0);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no Web Audio')]]);
});

test('bad input is refused, and a listener may dispose of everything', async () => {
  await expect(createFootsteps(undefined)).rejects.toThrow('createFootsteps needs a three.js Object3D');
  const app = await openApp([slab('wood')]);
  expect(() => app.footsteps.follow(null)).toThrow('footsteps.follow needs');
  expect(() => app.footsteps.update(Number.NaN)).toThrow('finite');
  const hero = app.follow();
  app.footsteps.on('footstep', app.footsteps.dispose);
  expect(() => app.walk(hero)).toThrow('disposed of');
});

test('steps can be cloned, and leave prints and ripples', async () => {
  const pond = Object.assign(slab(undefined, { x: 6, top: 0.3, size: 4 }), {
    material: new MeshStandardMaterial({ name: 'Water', transparent: true }),
  });
  const app = await openApp([slab('snow'), pond]);
  addFootprints(app.footsteps);
  const steps = app.walk(app.follow(), 5);
  expect(structuredClone(steps)).toEqual(steps);
  const marks = app.scene.getObjectByName('marks');
  const heights = laid(marks).map(({ at }) => at.y.toFixed(1));
  expect([surfaces(steps), new Set(heights)]).toEqual([['snow', 'water'], new Set(['0.0', '0.3'])]);
  app.footsteps.dispose();
  expect(marks.parent).toBeNull();
});

test("the live scene's rooms and walls reach the mixer, as they come and go", async () => {
  const app = await openApp([slab('wood')]);
  const hall = Object.assign(new Mesh(new BoxGeometry(9, 9, 9)), {
    visible: false,
    userData: { area: true, reverb: 'hall' },
  });
  const wall = new Mesh(new BoxGeometry(0.2, 30, 30));
  const { acoustics } = app.footsteps;
  const heard = () => {
    app.run(0.5);
    return [
      acoustics.roomsAt({ x: 0, y: 1, z: 0 }).count,
      acoustics.occlusion({ x: -2, y: 0, z: 0 }, { x: 2, y: 1.6, z: 0 }),
    ];
  };
  app.scene.add(hall, wall);
  expect(heard()).toEqual([1, 1]);
  app.scene.remove(hall, wall);
  expect(heard()).toEqual([0, 0]);
});

test('a field under a sky dome is dry', async () => {
  const sky = new Mesh(new SphereGeometry(19), new MeshBasicMaterial({ side: BackSide }));
  const decay = async () =>
    (await openApp([slab('stone'), sky])).footsteps.acoustics.decayAt({ x: 0, y: 1.6, z: 0 });
  expect(await decay()).toBe(0);
  sky.userData.role = 'solid';
  expect(await decay()).toBeGreaterThan(1);
});
