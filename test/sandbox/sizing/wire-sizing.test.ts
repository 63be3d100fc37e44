import { Group, PerspectiveCamera, Vector3 } from 'three';
import { afterEach, expect, test, vi } from 'vitest';
import { createPlaces } from '../../../src/sandbox/places/places.js';
import { createPlayer } from '../../../src/sandbox/player/player.js';
import { exportFiles } from '../../../src/sandbox/project/export.js';
import { createLevelStore } from '../../../src/sandbox/project/level-store.js';
import { createProject } from '../../../src/sandbox/project/project.js';
import { createSafeStorage } from '../../../src/sandbox/project/safe-storage.js';
import { createStoredLevels } from '../../../src/sandbox/project/stored-levels.js';
import { createSizing } from '../../../src/sandbox/sizing/sizing.js';
import { box } from '../level/helpers.js';
import { block, ground, house, toDocument, toGlb } from '../level/scenes.js';
import { bankOf, encode } from '../project/fixtures.js';

vi.mock('../../../src/sandbox/shell/pool.js', () => ({ pool: undefined }));
afterEach(() => vi.unstubAllGlobals());

/** One visit to a site that holds `m.glb`, and `level.json` if `level` is given. */
async function visit(parts, { level = undefined, map = new Map(), ...options } = {}) {
  const glb = await toGlb(toDocument(parts, options));
  const json = JSON.stringify({ version: 1, model: 'm.glb', ...level });
  vi.stubGlobal('fetch', async (url) => new Response(`${url}`.endsWith('.glb') ? glb : json));
  const storage = {
    get: async (key) => map.get(key),
    set: async (key, value) => void map.set(key, structuredClone(value)),
    del: async (key) => void map.delete(key),
    keys: async () => [...map.keys()],
  };
  const safeStorage = createSafeStorage(storage, expect.unreachable);
  const store = createLevelStore(safeStorage, createStoredLevels(safeStorage), 'http://127.0.0.1/');
  const places = createPlaces(store);
  const project = createProject(places, store, new Promise(() => {}));
  const player = createPlayer({ rig: new Group(), camera: new PerspectiveCamera() }, places);
  const sizing = createSizing(places, project, player);
  const [errors, builds] = [[], []];
  sizing.on('error', (error) => errors.push(error.message));
  await places.open(level ? 'level.json' : 'm.glb');
  places.on('enter', ({ level }) => builds.push(level.fit));
  const model = () => places.current.level.model;
  const inModel = (point) => model().worldToLocal(new Vector3().copy(point));
  return {
    ...{ places, project, player, sizing, errors, builds, map, model },
    standOn: (...spot) => player.teleport(model().localToWorld(new Vector3(...spot))),
    feet: () => inModel(places.current.walker.position),
    start: () => inModel(places.current.level.spawn.position),
    async change(fit) {
      sizing.set(fit);
      await sizing.settle();
    },
    async startHere() {
      sizing.startHere();
      await sizing.settle();
    },
  };
}

const expectAt = (point, spot, within = 0.02) =>
  expect(new Vector3(...spot).distanceTo(point), JSON.stringify(point)).toBeLessThan(within);

test('the picture follows at once, the colliders in one build, and the player keeps their spot', async () => {
  const { sizing, places, standOn, feet, model, builds } = await visit(house());
  standOn(2, 0, 1.5);
  for (const scale of [1.5, 2, 3]) {
    sizing.set({ scale });
    expect(model().scale.x).toBe(scale);
    expectAt(feet(), [2, 0, 1.5]);
  }
  await vi.waitUntil(() => builds.length > 0, 60_000);
  await sizing.settle();
  expect(builds).toEqual([{ scale: 3, up: 'y' }]);
  expectAt(places.current.walker.position, [6, 0, 4.5]);
  expect(places.current.walker.grounded).toBe(true);
});

test('a change that is made during a build is not lost', async () => {
  const { sizing, standOn, feet, builds } = await visit(house());
  standOn(2, 0, 1.5);
  sizing.set({ scale: 2 });
  const building = sizing.settle();
  await Promise.resolve();
  sizing.set({ scale: 4 });
  await building;
  expect(sizing.fit.scale).toBe(4);
  await sizing.settle();
  expect(builds.map(({ scale }) => scale)).toEqual([2, 4]);
  expectAt(feet(), [2, 0, 1.5]);
});

test('a start keeps a guessed size, outlasts a reset and a visit, and is exported', async () => {
  const first = await visit(house(), { perMetre: 100 });
  const guess = { ...first.sizing.fit };
  expect(guess.scale).toBeCloseTo(0.01);
  first.standOn(200, 0, 150);
  await first.startHere();
  expect(first.sizing.fit).toEqual(guess);
  await first.change({ scale: 0.05 });
  first.sizing.resetFit();
  await first.sizing.settle();
  expect(first.sizing.fit).toEqual(guess);
  await first.change({ scale: 0.02 });

  const { places, start, sizing } = await visit(house(), { perMetre: 100, map: first.map });
  expectAt(start(), [200, 0, 150], 1);
  expectAt(places.current.walker.position, [4, 0, 3]);
  const bank = { bank: bankOf('a.mp3'), readClip: async () => encode('x') };
  const { files } = await exportFiles(places.current.document, bank);
  const exported = JSON.parse(
    new TextDecoder().decode(files.find(({ path }) => path === 'level.json').bytes),
  );
  expect(exported).toMatchObject({ scale: 0.02, up: 'y', spawn: places.current.document.file.spawn });
  sizing.resetStart();
  await sizing.settle();
  expect([places.current.document.file.spawn, sizing.fit.scale]).toEqual([undefined, 0.02]);
});

test.each([0, 123_456.7])(
  'a start stays on its spot of a model %d m off, at any size and axis',
  async (far) => {
    const { standOn, startHere, change, start, places, errors } = await visit(house(), { at: [far, 0, far] });
    const spot = [far + 2, 0, far + 1.5];
    standOn(...spot);
    await startHere();
    for (const fit of [{ scale: 2.5 }, { up: 'z' }, { scale: 0.001 }, { up: 'y', scale: 1 }]) {
      await change(fit);
      expect(places.current.level.fit).toMatchObject(fit);
      expectAt(start(), spot);
    }
    expect(errors).toEqual([]);
  },
);

test('turning a model that lay on its side stands the player on its floor', async () => {
  const parts = house().map(({ geometry }) => ({ geometry: geometry.rotateX(Math.PI / 2) }));
  const level = { up: 'y', scale: 1, spawn: { position: [2, -2.9, 1.3] } };
  const { change, places, player } = await visit(parts, { level });
  await change({ up: 'z' });
  const { position, grounded } = places.current.walker;
  expect([position.y, grounded, player.flight.active]).toEqual([expect.closeTo(0), true, false]);
  expectAt(position, [2, 0, 2.9], 0.7);
});

test('in a level with ground of its own, only what stands on the model goes with it', async () => {
  const level = { primitives: [box([0, -1, 0], [60, 1, 60])], spawn: { position: [10, 0, 10] } };
  const { change, places, standOn } = await visit([block([0, 0, 0], [3, 1, 3])], { level });
  await change({ scale: 2 });
  expectAt(places.current.walker.position, [10, 0, 10]);
  standOn(1, 1, 1);
  await change({ scale: 3 });
  expectAt(places.current.walker.position, [3, 3, 3]);
  expectAt(places.current.level.spawn.position, [10, 0, 10]);
});

test('a start that is set in flight is on the floor below', async () => {
  const { player, startHere, start, feet } = await visit([ground(20)], { level: { scale: 1 } });
  player.flight.takeOff({ x: 3, y: 9, z: 4 });
  await startHere();
  expectAt(start(), [3, 0, 4]);
  expectAt(feet(), [3, 9, 4]);
});

test('a bad number, a failed build and leaving the level each change nothing', async () => {
  const { sizing, change, places, model, errors, map } = await visit(house());
  for (const scale of [Number.NaN, 0, -1, 1e9]) {
    await change({ scale });
    expect(sizing.status).toMatch(/must be a number/);
  }
  sizing.set({ scale: 5 });
  await places.open('m.glb');
  await sizing.settle();
  vi.stubGlobal('fetch', async () => new Response('', { status: 404 }));
  await change({ scale: 2 });
  expect(errors).toEqual([expect.stringContaining('m.glb')]);
  expect([sizing.fit.scale, model().scale.x, places.current.level.root.position.length(), map.size]).toEqual([
    1, 1, 0, 0,
  ]);
});
