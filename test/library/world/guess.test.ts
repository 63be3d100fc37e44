import { BoxGeometry, CylinderGeometry, Group, InstancedMesh, Matrix4, Mesh } from 'three';
import { describe, expect, test } from 'vitest';
import { createWorld } from '../../../src/library/entries/index.js';
import {
  CLEAR,
  CUT_OUT,
  called,
  cards,
  cross,
  ground,
  made,
  pane,
  sheet,
  tuft,
  walk,
} from './guess-scenes.js';
import { box, worldOf } from './scenes.js';

const GUESS = { surfaces: { guess: true } };
const tagged = (mesh, userData) => Object.assign(mesh, { userData });
const hidden = (mesh) => Object.assign(mesh, { visible: false });

/** The steps of a character that is moved toward +x at a fixed height. */
function glide(world, y) {
  const character = world.addCharacter();
  const steps = [];
  character.on('footstep', (step) => steps.push(step));
  for (let tick = 0; tick < 120; tick++) {
    character.moveTo({ x: 2.5 + tick / 40, y, z: 0 });
    world.step(1 / 60);
  }
  expect(steps.length).toBeGreaterThan(2);
  return steps;
}

describe('helper meshes', () => {
  test.each([
    ['hidden', () => hidden(called(sheet([-2, 12], 0.1), 'Navmesh'))],
    ['named', () => called(sheet([-2, 12], 0.1), 'Street_collider')],
    ['fully transparent', () => made(sheet([-2, 12], 0.1), '', { transparent: true, opacity: 0 })],
    ['in a hidden group', () => hidden(new Group().add(sheet([-2, 12], 0.1)))],
  ])('one that is %s, over wood, sounds as wood', async (_, helper) => {
    const { world, heard, walker } = await cross([ground('Wood'), helper()], { y: 0.1 });
    expect(heard()).toEqual(['wood']);
    expect(walker.position.y).toBeCloseTo(0.1);
    expect(world.surfaceAt({ x: 3, y: 1, z: 0 })).toMatchObject({ surface: 'wood', source: 'material' });
    expect(world.createProbe().cast({ x: 3, y: 1, z: 0 }, { x: 3, y: -1, z: 0 }).surface).toBe('wood');
    expect(glide(world, 0.1).every(({ surface }) => surface === 'wood')).toBe(true);
  });

  test.each([{}, { body: 'none' }])(
    'an invisible ramp over oak steps tagged %o sounds as wood',
    async (tags) => {
      const treads = Array.from({ length: 10 }, (_, i) =>
        made(box([1.3 + i * 0.3, 4.3], [i * 0.17, (i + 1) * 0.17], [-2, 2], tags), 'Oak'),
      );
      const slope = new Group().add(made(box([0, 3.45], [-0.01, 0], [-2, 2]), '', { visible: false }));
      slope.position.x = 1;
      slope.rotation.z = Math.atan2(0.17, 0.3);
      const { heard, path } = await cross([ground('Tile'), ...treads, slope], { seconds: 3 });
      expect(heard(1.35, 4)).toEqual(['wood']);
      expect(Math.max(...path.map(({ y }) => y))).toBeGreaterThan(1.6);
    },
  );

  test('a tag or rule on a collider wins, but not a tag that it merely shares with the floor', async () => {
    const scene = (tags) => [ground('Wood'), tagged(called(sheet([-2, 12], 0.1), 'Collider'), tags)];
    expect((await cross(scene({ surface: 'snow' }))).heard()).toEqual(['snow']);
    const surfaces = { guess: true, rules: { objects: { Collider: 'ice' } } };
    expect((await cross(scene({}), { surfaces })).heard()).toEqual(['ice']);
    const [floor, collider] = scene({});
    const house = tagged(new Group().add(tagged(floor, { surface: 'tile' }), collider), { surface: 'stone' });
    expect((await cross([house])).heard()).toEqual(['tile']);
  });

  test('a collider blocks, and a navmesh is no wall or ceiling to a walker, a probe or sound', async () => {
    expect((await cross([ground(''), called(pane(3), 'UCX_Wall')])).walker.position.x).toBeLessThan(3);
    const navmeshes = [pane(3), sheet([1, 8], 1)].map((mesh) => called(mesh, 'NavMesh'));
    const { walker, world, path } = await cross([ground(''), ...navmeshes]);
    expect(walker.position.x).toBeGreaterThan(8.5);
    expect(path.every(({ y }) => Math.abs(y) < 0.01)).toBe(true);
    const ends = [2, 4].map((x) => ({ x, y: 0.5, z: 0 }));
    expect(world.createProbe().cast(...ends)).toBeNull();
    expect(world.acoustics.occlusion(...ends)).toBe(0);
  });

  test('a navmesh that is the only floor bears, and a probe lands on it', async () => {
    const { world, heard } = await cross([called(sheet([-2, 12], 0), 'navmesh')]);
    expect(heard(7)).toEqual(['stone']);
    expect(world.createProbe().cast({ x: 3, y: 1, z: 0 }, { x: 4, y: -1, z: 0 }).point.y).toBeCloseTo(0);
  });

  test('they are not drawn for as long as any world guesses, and their children are', async () => {
    const lamp = box([0, 1], [2, 3]);
    const [leaf, parent] = [
      called(pane(3), 'Wall_collider'),
      called(pane(4), 'Navmesh').add(called(lamp, 'Lamp')),
    ];
    const scene = new Group().add(ground('Wood'), leaf, parent);
    const drawn = () => [leaf, parent, lamp].map(({ visible, layers }) => visible && layers.mask !== 0);
    const [first, second] = [await createWorld(scene, GUESS), await createWorld(scene)];
    second.setSurfaces({ guess: true });
    first.dispose();
    expect(drawn()).toEqual([false, false, true]);
    expect(parent.visible).toBe(true);
    second.dispose();
    expect(drawn()).toEqual([true, true, true]);
  });

  test('a scene of nothing but colliders is drawn', async () => {
    const only = called(ground(''), 'collision-world');
    await worldOf([only], GUESS);
    expect(only.visible).toBe(true);
  });
});

describe('foliage', () => {
  function instanced() {
    const meadow = new InstancedMesh(tuft(), undefined, 81);
    for (let i = 0; i < 81; i++)
      meadow.setMatrixAt(i, new Matrix4().makeTranslation(2 + (i % 9) * 0.5, 0, Math.floor(i / 9) * 0.5 - 2));
    return meadow;
  }

  test.each([cards, instanced])('grass cards let a walker through, and rustle', async (meadow) => {
    const { world, walker, between, heard, path } = await cross([
      ground('Dirt'),
      made(meadow(), 'GrassBlades', CUT_OUT),
    ]);
    expect(walker.position.x).toBeGreaterThan(8.5);
    expect(path.every(({ y }) => Math.abs(y) < 0.01)).toBe(true);
    expect(heard()).toEqual(['dirt']);
    expect(between(2, 6).length).toBeGreaterThan(4);
    for (const step of [...between(2, 6), ...glide(world, 0)])
      expect(step.rustle).toEqual({ surface: 'grass', amount: 1 });
    expect([...between(0, 1.2), ...between(7, 9)].some((step) => 'rustle' in step)).toBe(false);
    expect(world.acoustics.occlusion({ x: 0, y: 0, z: 0 }, { x: 8, y: 0.3, z: 0 })).toBe(0);
  });

  test('low plants rustle less', async () => {
    const { between } = await cross([ground('Dirt'), made(cards(0.2), 'Ferns', CUT_OUT)]);
    expect(between(2, 6)[0].rustle).toEqual({ surface: 'leaves', amount: 0.5 });
  });

  test.each([
    ['a fence', () => made(pane(3), 'ChainLink_Fence', CUT_OUT)],
    ['a nameless cut-out', () => made(pane(3), '', CUT_OUT)],
    ['a window', () => made(pane(3), 'Window', CLEAR)],
    [
      'a trunk',
      () =>
        made(
          new Mesh(new CylinderGeometry(2, 2, 4, 4).rotateY(Math.PI / 4).translate(4, 2, 0)),
          'Tree',
          CUT_OUT,
        ),
    ],
    ['grass tagged static', () => tagged(made(pane(3), 'Grass', CUT_OUT), { body: 'static' })],
  ])('%s still blocks', async (_, obstacle) => {
    expect((await cross([ground('Dirt'), obstacle()])).walker.position.x).toBeLessThan(3);
  });

  test('grass ground bears, even with a cut-out material', async () => {
    expect((await cross([made(sheet([-2, 12], 0), 'Grass', CUT_OUT)])).heard(7)).toEqual(['grass']);
  });

  test('a prop falls through it', async () => {
    const crate = box([3.7, 4.3], [1, 1.6], [1, 1.6], { body: 'dynamic' });
    await cross([ground('Dirt'), made(cards(), 'GrassBlades', CUT_OUT), crate], { seconds: 2 });
    expect(crate.position.y).toBeCloseTo(0.3, 1);
  });
});

test('fog neither blocks, bears nor muffles', async () => {
  const fog = [sheet([-2, 12], 0.2), pane(3)].map((mesh) => made(mesh, 'Fog', CLEAR));
  const { world, walker, path, heard } = await cross([ground('Wood'), ...fog]);
  expect(walker.position.x).toBeGreaterThan(8.5);
  expect(path.every(({ y }) => Math.abs(y) < 0.01)).toBe(true);
  expect(heard()).toEqual(['wood']);
  expect(world.surfaceAt({ x: 4, y: 1, z: 0 }).surface).toBe('wood');
  expect(world.acoustics.occlusion({ x: 2, y: 0.5, z: 0 }, { x: 4, y: 0.5, z: 0 })).toBe(0);
  expect(fog.every(({ visible }) => visible)).toBe(true);
});

describe('water', () => {
  const water = (y, span = [2, 6]) => made(sheet(span, y), 'Water', CLEAR);

  test.each([0.1, 0.3, 0.6])('%f m over sand is waded on the bed', async (depth) => {
    const { world, walker, path, between, heard } = await cross([ground('Sand'), water(depth)]);
    expect(walker.position.x).toBeGreaterThan(8.5);
    expect(path.every(({ y }) => Math.abs(y) < 0.01)).toBe(true);
    expect([heard(0, 2), heard(2, 6), heard(6)]).toEqual([['sand'], ['water'], ['sand']]);
    for (const step of [...between(2, 6), ...glide(world, 0)])
      expect(step).toMatchObject({ surface: 'water', bed: 'sand', depth: expect.closeTo(depth) });
    expect(between(6, 9)[0].wet.surface).toBe('water');
    for (const y of [0, depth, 1.6]) expect(world.surfaceAt({ x: 4, y, z: 0 }).surface).toBe('water');
  });

  test.each([
    ['no bed', () => []],
    ['a deep bed', () => [made(box([2, 30], [-6, -5]), 'Sand')]],
  ])('with %s a walker stays at wading depth, and can jump out', async (_, bed) => {
    const bank = made(box([-5, 2], [-6, 0]), 'Grass');
    const { world, walker, between } = await cross([bank, water(-0.6, [-5, 30]), ...bed()]);
    expect(walker.position.y).toBeCloseTo(-1.4);
    expect(between(5, 9).at(-1)).toMatchObject({ surface: 'water', depth: expect.closeTo(0.8) });
    expect(between(0, 1.9).every(({ surface }) => surface === 'grass')).toBe(true);
    expect(world.surfaceAt({ x: 4, y: 1, z: 0 }).surface).toBe('water');
    expect(glide(world, -0.6).every(({ surface }) => surface === 'water')).toBe(true);
    walker.teleport({ x: 2.4, y: -1.4, z: 0 });
    walker.move({ x: -1.5, z: 0 });
    walker.jump();
    for (let tick = 0; tick < 180; tick++) world.step(1 / 90);
    expect(walker.position.y).toBeCloseTo(0);
  });

  test('a room under a basin, and a bridge over water, are dry', async () => {
    const basin = [made(box([2, 6], [1.85, 1.9]), 'Tile'), water(1.95)];
    expect((await cross([ground('Wood'), ...basin])).heard()).toEqual(['wood']);
    expect((await cross([ground('Wood'), water(-0.05)])).heard()).toEqual(['wood']);
  });

  test('an area beats it, and it does not flood the unnamed ground after it', async () => {
    const area = box([3, 5], [-0.1, 0.1], [-5, 5], { area: true, surface: 'mud' });
    const surfaces = { guess: true, keepLastSurface: true };
    const { heard } = await cross([ground(''), water(0.3), area], { surfaces });
    expect([heard(3, 5), heard(6)]).toEqual([['mud'], ['stone']]);
  });

  test('setSurfaces turns it to ice and back', async () => {
    const world = await worldOf([ground('Sand'), water(0.3)], { surfaces: { guess: false } });
    const crossing = () => {
      const { path, heard } = walk(world, { seconds: 3 });
      return [...heard(2.3, 6), Math.round(100 * path.at(-1).y) + 0];
    };
    expect(crossing()).toEqual(['water', 30]);
    world.setSurfaces({ guess: true });
    expect(crossing()).toEqual(['water', 0]);
    world.setSurfaces({ guess: true, rules: { materials: { Water: 'ice' } } });
    expect(crossing()).toEqual(['ice', 30]);
    world.setSurfaces({});
    expect(crossing()).toEqual(['water', 0]);
    world.setSurfaces({ guess: false });
    expect(crossing()).toEqual(['water', 30]);
  });
});

describe('floors on floors', () => {
  function catwalk(turn) {
    const bar = (i) => new Mesh(new BoxGeometry(0.02, 0.02, 30).translate(0.1 * i - 14.97, 0.09, 0));
    return new Group().add(...Array.from({ length: 300 }, (_, i) => made(bar(i), 'Catwalk'))).rotateY(turn);
  }

  test.each([0, 0.3, Math.PI / 4, Math.PI / 2])('bars turned by %f over mud are all grate', async (turn) => {
    const { world, heard, steps, path } = await cross([ground('Mud'), catwalk(turn)], { y: 0.1 });
    expect(steps.length).toBeGreaterThan(10);
    expect(heard()).toEqual(['grate']);
    expect(path.every(({ y }) => Math.abs(y - 0.1) < 0.001)).toBe(true);
    expect(glide(world, 0.1).every(({ surface }) => surface === 'grate')).toBe(true);
    for (let x = 0; x < 0.2; x += 0.013) expect(world.surfaceAt({ x, y: 1, z: x / 2 }).surface).toBe('grate');
  });

  test('bars under a collider are grate, and mud beside a kerb is mud', async () => {
    const lid = hidden(sheet([-2, 12], 0.11));
    expect((await cross([ground('Mud'), catwalk(0), lid], { y: 0.11 })).heard()).toEqual(['grate']);
    const kerb = made(box([-2, 12], [0, 0.1], [0.13, 1]), 'Stone');
    expect((await cross([ground('Mud'), kerb])).heard()).toEqual(['mud']);
  });

  test.each([false, true])('a flush rug is carpet, whichever comes first', async (isFirst) => {
    const objects = [ground('Wood'), made(sheet([2, 6], 0), 'Rug')];
    const { world, heard } = await cross(isFirst ? objects.reverse() : objects);
    expect([heard(0, 2), heard(2, 6), heard(6)]).toEqual([['wood'], ['carpet'], ['wood']]);
    expect(world.surfaceAt({ x: 4, y: 0, z: 1 }).surface).toBe('carpet');
  });
});

test('with `guess: false`, nothing is guessed', async () => {
  const collider = called(sheet([-2, 1], 0.1), 'Collider');
  const objects = [ground('Wood'), collider, made(cards(), 'GrassBlades', CUT_OUT)];
  const { walker, heard, steps } = await cross(objects, { surfaces: { guess: false }, y: 0.1 });
  expect(heard(-1, 1)).toEqual(['stone']);
  expect(walker.position.x).toBeLessThan(2);
  expect(collider.visible).toBe(true);
  expect(steps.some((step) => 'rustle' in step)).toBe(false);
});
