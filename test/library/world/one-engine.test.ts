import {
  BackSide,
  BoxGeometry,
  DataTexture,
  DoubleSide,
  FrontSide,
  Group,
  InstancedMesh,
  LOD,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  PlaneGeometry,
  Scene,
  Texture,
} from 'three';
import { Line2 } from 'three/addons/lines/Line2.js';
import { LineGeometry } from 'three/addons/lines/LineGeometry.js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { between, createRandom } from '../../../src/library/core/random.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { addFootprints, createFootsteps } from '../../../src/library/entries/steps.js';
import { laid } from '../effects/laid.js';
import { CLEAR, CUT_OUT, called, cards, ground, made, sheet } from './guess-scenes.js';
import { box, walkerIn, worldOf } from './scenes.js';

const tagged = (object, userData) => Object.assign(object, { userData });
const hidden = (object) => Object.assign(object, { visible: false });
const slab = (top, name, tags = {}) => made(box([-20, 20], [top - 0.05, top], [-20, 20], tags), name);
const WHITE = { data: new Uint8Array(16).fill(255), width: 2, height: 2 };

function heightMap() {
  const map = new DataTexture(WHITE.data, 2, 2);
  map.needsUpdate = true;
  return map;
}

const displaced = (name, displacementMap, displacementScale) =>
  made(new Mesh(new PlaneGeometry(40, 40, 4, 4).rotateX(-Math.PI / 2)), name, {
    displacementMap,
    displacementScale,
  });

function levels(fine, coarse) {
  return new LOD().addLevel(fine, 0).addLevel(coarse, 50);
}

/** Both, each on a scene of its own, since a world hides helpers. */
async function both(build, surfaces = undefined) {
  const footsteps = await createFootsteps(new Scene().add(...build()), { audio: false, surfaces });
  const world = await createWorld(new Scene().add(...build()), { surfaces });
  footsteps.on('warning', () => {});
  onTestFinished(() => [footsteps, world].forEach((each) => void each.dispose()));
  return { footsteps, world };
}

describe.each([
  ['a floor named in German', () => [called(made(slab(0, ''), ''), 'Holzboden')], 'wood', 0],
  ['a hidden steel mesh over carpet', () => [slab(0, 'Carpet'), hidden(slab(0.1, 'Steel'))], 'carpet', 0.1],
  [
    'a hidden mesh that is tagged metal',
    () => [slab(0, 'Carpet'), hidden(slab(0.1, '', { surface: 'metal' }))],
    'carpet',
    0.1,
  ],
  ['air over snow', () => [slab(0, 'Snow'), slab(0.2, 'Steel', { role: 'air' })], 'snow', 0],
  [
    'an LOD whose hidden level is higher',
    () => [levels(slab(0, 'Grass'), hidden(slab(0.3, 'Steel')))],
    'grass',
    0,
  ],
  ['an LOD that has not been rendered', () => [levels(slab(0, 'Grass'), slab(0.3, 'Steel'))], 'grass', 0],
  [
    'an LOD that shows its coarse level',
    () => [levels(hidden(slab(0.3, 'Grass')), slab(0, 'Sand'))],
    'sand',
    0,
  ],
  ['a displacement map', () => [slab(0.1, 'Steel'), displaced('Gravel', heightMap(), 0.3)], 'gravel', 0.3],
  [
    "a Line2's template",
    () => {
      const line = new Line2(new LineGeometry().setPositions([0, 5, 0, 1, 5, 0]));
      line.scale.set(9, 9, 1);
      return [slab(0, 'Oak'), line.rotateX(-Math.PI / 2).translateZ(0.2)];
    },
    'wood',
    0,
  ],
])('%s', (_, build, surface, height) => {
  test(`is ${surface} with no options, to both`, async () => {
    const { footsteps, world } = await both(build);
    const point = { x: 0.3, y: 1, z: 0.2 };
    expect([footsteps, world, world.footsteps].map((each) => each.surfaceAt(point)?.surface)).toEqual(
      Array(3).fill(surface),
    );
  });

  test(`bears a walker at ${height} m`, async () => {
    const { walker, steps, go } = await walkerIn(build());
    go(1.4, 0, 2);
    expect([...new Set(steps.map((step) => step.surface))]).toEqual([surface]);
    expect(walker.position.y).toBeCloseTo(height, 3);
  });
});

const NAMES = [
  'Oak',
  'Steel',
  'Carpet',
  'Holz',
  'Nieve',
  'Gravel',
  'Tile',
  'Water',
  'Collider',
  'NavMesh',
  '',
];
const TAGS = [
  ...Array(6).fill({}),
  ...['snow', 'mud', 'glass', 'water'].map((surface) => ({ surface })),
  ...['air', 'water', 'foliage', 'collider', 'navmesh', 'solid'].map((role) => ({ role })),
  { body: 'none' },
  { body: 'moving' },
  { body: 'dynamic' },
  { area: true, surface: 'leaves' },
  { layer: 'roofs' },
];

function randomScene(seed) {
  const random = createRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const span = (low, high) => between(random, low, high);

  function mesh() {
    const [width, depth] = [span(1, 8), span(1, 8)];
    const isSheet = random() < 0.4;
    const geometry = isSheet
      ? new PlaneGeometry(width, depth, 2, 2).rotateX(pick([-1, -1, -1, 1]) * (Math.PI / 2))
      : new BoxGeometry(width, span(0.05, 1), depth);
    const material = new MeshStandardMaterial({
      name: pick(NAMES),
      color: pick([0xffffff, 0x4c8a2f, 0x8a5a2b]),
      side: pick([FrontSide, FrontSide, DoubleSide, BackSide]),
      ...pick([{}, {}, {}, CLEAR, { visible: false }]),
    });
    if (isSheet && random() < 0.2)
      Object.assign(material, { displacementMap: heightMap(), displacementScale: 0.43 });
    const one = random() < 0.15 ? new InstancedMesh(geometry, material, 2) : new Mesh(geometry, material);
    if (one.isInstancedMesh)
      for (const at of [0, 1]) one.setMatrixAt(at, new Matrix4().makeTranslation(at * 9, at / 3, 0));
    // Some lie in one plane, as a rug does on a floor.
    one.position.set(span(-5, 5), isSheet && random() < 0.5 ? 0 : span(-0.5, 1.5), span(-5, 5));
    one.rotation.set(pick([0, 0, 0, span(-0.3, 0.3)]), pick([0, span(0, 3)]), 0);
    one.scale.x = pick([1, 1, 1, -1]);
    return Object.assign(one, {
      name: pick(['', '', ...NAMES]),
      userData: { ...pick(TAGS) },
      visible: random() > 0.12,
    });
  }

  const things = Array.from({ length: 14 }, () => {
    const kind = random();
    if (kind < 0.1) return levels(mesh(), mesh());
    return kind < 0.25 ? tagged(new Group().add(mesh(), mesh()), { ...pick(TAGS) }) : mesh();
  });
  return random() < 0.7 ? [ground(pick(NAMES)), ...things] : things;
}

const SEEDS = Number(process.env.FOOTFALL_SCENES ?? 40);

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  'a random scene has the same surfaces in both (seed %i)',
  async (seed) => {
    const surfaces = [
      undefined,
      undefined,
      { guess: false },
      { layers: { roofs: 'tile' }, defaultSurface: 'dirt' },
    ];
    const { footsteps, world } = await both(() => randomScene(seed), surfaces[seed % surfaces.length]);
    const random = createRandom(`points ${seed}`);
    const points = Array.from({ length: 150 }, () => ({
      x: between(random, -8, 8),
      y: between(random, -0.3, 2.5),
      z: between(random, -8, 8),
    }));
    const answers = (engine) => points.map((point) => ({ ...point, ...engine.surfaceAt(point) }));
    const live = answers(footsteps);
    expect(answers(world)).toEqual(live);
    expect(live.filter(({ surface }) => surface).length).toBeGreaterThan(10);
  },
);

describe('`guess: false`', () => {
  const surfaces = { guess: false };

  test('turns off guesses, and leaves tags', async () => {
    const build = () => [
      called(slab(0, ''), 'Holzboden'),
      tagged(made(sheet([2, 6], 0.3), 'Steel'), { role: 'air' }),
      tagged(sheet([8, 12], 0.3), { role: 'water', surface: 'water' }),
      tagged(made(box([14, 18], [0, 0.1]), 'Tile'), { body: 'none' }),
      hidden(tagged(sheet([14, 18], 0.15), { role: 'collider' })),
    ];
    for (const engine of Object.values(await both(build, surfaces))) {
      const at = (x) => engine.surfaceAt({ x, y: 1, z: 0 }).surface;
      expect([0, 4, 10, 16].map(at)).toEqual(['stone', 'stone', 'water', 'tile']);
    }
  });

  test('lets a walker through what is tagged foliage, with a rustle', async () => {
    const world = await worldOf([ground('Oak'), tagged(made(cards(), '', CUT_OUT), { role: 'foliage' })], {
      surfaces,
    });
    const walker = world.addWalker();
    const steps = [];
    walker.on('footstep', (step) => steps.push(step));
    walker.move({ x: 1.4, z: 0 });
    for (let second = 0; second < 6; second++) world.step(1);
    expect(walker.position.x).toBeGreaterThan(7);
    expect(steps.some(({ rustle }) => rustle)).toBe(true);
  });

  test('is never implied by `setSurfaces`', async () => {
    for (const engine of Object.values(await both(() => [called(slab(0, ''), 'Holzboden')], surfaces))) {
      engine.setSurfaces({ parents: { moss: 'grass' } });
      expect(engine.surfaceAt({ x: 0, y: 0, z: 0 }).surface).toBe('wood');
    }
  });
});

test('an invisible wall still blocks, and an invisible floor with nothing under it has its own sound', async () => {
  const { world, walker, steps, go } = await walkerIn([
    hidden(slab(0, 'Steel')),
    hidden(box([3, 4], [0, 3])),
  ]);
  go(1.4, 0, 4);
  expect(walker.position.x).toBeCloseTo(2.75, 1);
  expect(steps[0].surface).toBe('metal');
  expect(world.surfaceAt(walker.position)).toBeNull();
});

test('a displacement map that arrives late raises the floor, and the walker with it', async () => {
  const map = new Texture();
  const { walker, run } = await walkerIn([displaced('Gravel', map, 3)]);
  run(0.2);
  expect(walker.position.y).toBeCloseTo(0);
  Object.assign(map, { image: WHITE, needsUpdate: true });
  run(1);
  expect([walker.position.y, walker.grounded]).toEqual([expect.closeTo(3), true]);
});

describe('world.footsteps', () => {
  function stroll(object, advance) {
    for (let frame = 0; frame < 180; frame++) {
      object.position.x += 1.4 / 60;
      advance(1 / 60);
    }
  }

  test('hears walkers, characters and followers, and leaves prints for all', async () => {
    const root = new Group().add(ground('Snow'));
    const world = await createWorld(root);
    onTestFinished(world.dispose);
    addFootprints(world.footsteps);
    const lanes = new Set();
    world.footsteps.on('footstep', ({ position }) => lanes.add(Math.round(position.z) + 0));
    const [body, character] = [new Object3D(), world.addCharacter()];
    world.footsteps.follow(body);
    world.addWalker({ position: { x: 0, y: 0, z: 2 } }).move({ x: 1.4, z: 0 });
    stroll(body, (seconds) => {
      character.moveTo({ ...body.position, z: 4 });
      world.step(seconds);
    });
    expect([...lanes].sort()).toEqual([0, 2, 4]);
    expect(laid(root.children[1]).length).toBeGreaterThan(12);
  });

  test.each(['step', 'update', 'step and update'])(
    'follows as createFootsteps does, driven by %s',
    async (how) => {
      const { footsteps, world } = await both(() => [ground('Oak'), made(sheet([2, 9], 0.02), 'Carpet')]);
      function stepsOf(engine, advance) {
        const [body, steps] = [new Object3D(), []];
        engine
          .follow(body)
          .on('footstep', ({ foot, surface, time }) => steps.push([foot, surface, time.toFixed(3)]));
        stroll(body, advance);
        return steps;
      }
      const live = stepsOf(footsteps, footsteps.update);
      const onRapier = stepsOf(world.footsteps, (seconds) => {
        if (how.includes('step')) world.step(seconds);
        if (how.includes('update')) world.footsteps.update(seconds);
      });
      expect(onRapier).toEqual(live);
      expect(new Set(live.map(([, surface]) => surface))).toEqual(new Set(['wood', 'carpet']));
    },
  );

  test('takes what it follows out of the ground, until it stops', async () => {
    const body = made(box([-1, 1], [0, 0.5]), 'Steel');
    const world = await worldOf([ground('Oak'), body]);
    const at = () => world.surfaceAt({ x: 0, y: 1, z: 0 }).surface;
    const follower = world.footsteps.follow(body);
    await world.add(body.parent);
    expect(at()).toBe('wood');
    follower.dispose();
    expect(at()).toBe('metal');
  });

  test('ends with its world, and says nothing of surfaces that only a bank knows', async () => {
    const warn = vi.spyOn(console, 'warn');
    onTestFinished(() => warn.mockRestore());
    const { world, go, steps } = await walkerIn([slab(0, '', { surface: 'lava' })]);
    go(1.4, 0, 2);
    expect([steps[0].surface, warn.mock.calls]).toEqual(['lava', []]);
    world.dispose();
    expect(() => world.footsteps.update(1)).toThrow(/disposed/);
  });
});
