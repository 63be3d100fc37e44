import { Group } from 'three';
import { describe, expect, test } from 'vitest';
import { box, floor, ramp, stairs } from '../../world/scenes.js';
import { atEveryRate, cadenceOf, ofKind, strides } from './gait-rates.js';

const heard = (steps) => [...new Set(steps.map(({ foot, surface }) => `${foot} ${surface}`))].sort();

describe.each([
  ['box stairs', () => stairs(0.18, 0.28, 50), 9],
  ['tall stairs', () => stairs(0.34, 0.35, 40), 13.6],
  [
    'open risers',
    () =>
      Array.from({ length: 50 }, (_, i) =>
        box([1 + i * 0.28, i < 49 ? 1.24 + i * 0.28 : 60], [0.14 + i * 0.18, 0.18 + i * 0.18]),
      ),
    9,
  ],
  ['a ramp', () => [ramp(44)], 14 * Math.tan((44 * Math.PI) / 180)],
])('on %s', (_, build, top) => {
  const scene = () => [floor(), ...build()];

  test.each([
    [1.4, 2.15],
    [4, 3.3],
    [11, 4.05],
  ])('at %f m/s, takes over %f steps a second and never lands', async (speed, least) => {
    const cross = (direction) => (scene) => {
      scene.go(direction * speed, 0, 14.5 / speed);
      expect(scene.kinds()).toEqual([speed > 2 ? 'run' : 'walk']);
      expect(cadenceOf(scene.steps)).toBeGreaterThan(least);
    };
    await atEveryRate(scene, cross(1));
    await atEveryRate(scene, cross(-1), { x: 15, y: top, z: 0 });
  });
});

test.each([4, 8, 11, 20])('running off the top of a ramp at %f m/s is no jump', (speed) =>
  atEveryRate(
    () => [floor(), ramp(30)],
    ({ go, steps }) => {
      go(speed, 0, 19 / speed + 2);
      expect([ofKind(steps, 'jump').length, ofKind(steps, 'land').length]).toEqual([0, 1]);
    },
  ),
);

test('a jump on the way up a ramp is one', () =>
  atEveryRate(
    () => [floor(), ramp(20)],
    ({ walker, go, steps }) => {
      go(4, 0, 1);
      walker.jump();
      go(4, 0, 1.5);
      expect([ofKind(steps, 'jump').length, ofKind(steps, 'land').length]).toEqual([1, 1]);
    },
  ));

test.each([
  [0.1, 0],
  [0.33, 0],
  [0.6, 1],
  [5, 1],
])('walking off a %f m drop lands %i times, with no step in the air', (y, landings) =>
  atEveryRate(
    () => [floor({ surface: 'sand' }), box([-2, 2], [0, y])],
    ({ walker, go, steps }) => {
      walker.on('footstep', () => expect(walker.grounded).toBe(true));
      go(1.4, 0, 4);
      expect(ofKind(steps, 'land').map((step) => step.surface)).toEqual(Array(landings).fill('sand'));
    },
    { x: 0, y, z: 0 },
  ),
);

describe.each([
  ['a sliding platform', (deck, time) => deck.position.setX(2 * time)],
  ['a shuttle', (deck, time) => deck.position.setX(2 * Math.sin(2 * time))],
  ['a turntable', (deck, time) => deck.rotation.set(0, 0.8 * time, 0)],
  ['a lift', (deck, time) => deck.position.setY(3 * Math.sin(time))],
])('on %s', (_, place) => {
  const ride = (act) =>
    atEveryRate(
      () => [box([-30, 30], [-1, 0], [-30, 30], { body: 'moving', surface: 'metal' })],
      (scene) => act(scene, () => place(scene.objects[0], scene.world.time + 1 / scene.rate)),
      { x: 2, y: 0, z: 0 },
    );

  test('standing is silent, and a jump sounds only twice', () =>
    ride(({ walker, run, steps }, carry) => {
      run(4, carry);
      expect(steps).toEqual([]);
      walker.jump();
      run(3, carry);
      expect(steps.map(({ kind, surface }) => `${kind} ${surface}`)).toEqual(['jump metal', 'land metal']);
    }));

  test.each([1.4, -1.4])('walking at %f m/s sounds as on the ground', (speed) =>
    ride(({ go, steps, kinds }, carry) => {
      go(speed, 0, 6, carry);
      expect(kinds()).toEqual(['walk']);
      expect(cadenceOf(steps)).toBeCloseTo(1.9, 1);
    }),
  );
});

test.each([0, 45, 90, 135, 180, 250, 270])('on a border at %i degrees, each foot has its side', (degrees) => {
  const angle = (degrees * Math.PI) / 180;
  // Facing -z, the left is -x.
  const sides = () => [
    box([-9, 0], [-1, 0], [-20, 20], { surface: 'grass' }),
    box([0, 9], [-1, 0], [-20, 20], { surface: 'wood' }),
  ];
  return atEveryRate(
    () => [new Group().add(...sides()).rotateY(angle)],
    ({ go, steps }) => {
      go(-1.4 * Math.sin(angle), -1.4 * Math.cos(angle), 3);
      expect(heard(steps)).toEqual(['left grass', 'right wood']);
      go(1.4 * Math.sin(angle), 1.4 * Math.cos(angle), 3);
      expect(heard(strides(steps).slice(-4))).toEqual(['left wood', 'right grass']);
    },
  );
});

describe('a foot with nothing under it sounds what the body stands on', () => {
  const wood = { surface: 'wood' };
  const pond = () => box([-20, 20], [0, 0.1], [-20, 20], { area: true, surface: 'water' });
  const planks = (gap) =>
    Array.from({ length: 50 }, (_, i) => box([i * 0.2 - 1, i * 0.2 - 0.8 - gap], [0.16, 0.2], [-9, 9], wood));

  test.each([
    ['along a ledge', () => [box([-9, 9], [0, 0.2], [-9, 0.03], wood)], 1.4, 0],
    ['on a beam', () => [box([-9, 9], [0, 0.2], [-0.04, 0.04], wood)], 1.4, 0],
    ['on a boardwalk', () => planks(0), 1.4, 0],
    ['across planks', () => planks(0.08), 1.4, 0],
    ['along a gap between planks', () => planks(0.08), 0, 1.4],
  ])('%s over water', (_, build, x, z) =>
    atEveryRate(
      () => [floor({ surface: 'mud' }), pond(), ...build()],
      ({ go, steps }) => {
        go(x, z, 5.5);
        expect(heard(steps)).toEqual(['left wood', 'right wood']);
        expect(steps).toHaveLength(11);
        for (const { position } of steps) expect(position.y).toBeCloseTo(0.2);
      },
      { x: -0.04, y: 0.2, z: 0 },
    ),
  );
});

describe.each(['water', 'mud'])('after %s', (surface) => {
  const puddle =
    (z = [-9, 9]) =>
    () => [floor(), box([-1, 2], [-0.1, 0.1], z, { area: true, surface })];
  const wet = (steps) => steps.filter((step) => step.wet);

  test('six steps carry a fading layer', () =>
    atEveryRate(puddle(), ({ go, steps }) => {
      go(1.4, 0, 8);
      const dry = steps.filter((step) => step.surface === 'stone');
      expect(wet(steps)).toEqual(dry.slice(0, 6));
      expect(dry.length).toBeGreaterThan(8);
      for (const step of wet(steps)) expect(step.wet.surface).toBe(surface);
      for (const i of [2, 3, 4, 5]) expect(dry[i].wet.amount).toBeLessThan(0.7 * dry[i - 2].wet.amount);
    }));

  test('a surface that descends from it clings too', () =>
    atEveryRate(
      () => [floor(), box([-1, 2], [0, 0.02], [-9, 9], { surface: 'swamp' })],
      ({ world, go, steps }) => {
        world.setSurfaces({ parents: { swamp: surface } });
        go(1.4, 0, 6);
        expect(wet(steps).map((step) => step.wet.surface)).toEqual(Array(6).fill(surface));
      },
    ));

  test('only the foot that went in is wet', () =>
    atEveryRate(puddle([-9, 0]), ({ go, steps }) => {
      go(1.4, 0, 6);
      expect(wet(steps).map((step) => step.foot)).toEqual(['left', 'left', 'left']);
    }));

  test.each([
    ['a teleport', ({ walker }) => walker.teleport({ x: 9, y: 0, z: 0 })],
    ['a long wait', ({ world }) => world.step(40)],
  ])('%s dries the feet', (_, dry) =>
    atEveryRate(puddle(), (scene) => {
      scene.go(1.4, 0, 2);
      scene.go(0, 0, 0.5);
      dry(scene);
      const before = scene.steps.length;
      scene.go(1.4, 0, 2);
      expect(wet(scene.steps.slice(0, before))).not.toEqual([]);
      expect(wet(scene.steps.slice(before))).toEqual([]);
    }),
  );
});
