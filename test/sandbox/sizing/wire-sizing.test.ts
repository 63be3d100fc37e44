import { Group, PerspectiveCamera, Vector3 } from 'three';
import { afterEach, expect, test, vi } from 'vitest';
import { createPlayer } from '../../../src/sandbox/player/player.js';
import { exportFiles } from '../../../src/sandbox/project/export.js';
import { createSizing } from '../../../src/sandbox/sizing/sizing.js';
import { createMemoryDisk } from '../../support/memory-database.js';
import { openTab } from '../../support/work-tab.js';
import { box } from '../level/helpers.js';
import { block, ground, house, toDocument, toGlb } from '../level/scenes.js';
import { bankOf, encode } from '../project/fixtures.js';

afterEach(() => vi.unstubAllGlobals());

/** One visit to a site that holds `m.glb`, and `level.json` if `level` is given. */
async function visit(parts, { level = undefined, disk = undefined, ...options } = {}) {
  const glb = await toGlb(toDocument(parts, options));
  const json = JSON.stringify({ version: 1, model: 'm.glb', ...level });
  vi.stubGlobal('fetch', async (url) => new Response(`${url}`.endsWith('.glb') ? glb : json));
  const tab = openTab({ disk });
  const { places } = tab;
  const player = createPlayer({ rig: new Group(), camera: new PerspectiveCamera() }, places);
  const sizing = createSizing({ ...tab, player });
  const [errors, builds] = [[], []];
  sizing.on('error', (error) => errors.push(error.message));
  await places.open(level ? 'level.json' : 'm.glb');
  places.on('enter', ({ level }) => builds.push(level.fit));
  const model = () => places.current.level.model;
  const inModel = (point) => model().worldToLocal(new Vector3().copy(point));
  const built = () =>
    Promise.all([tab.project.built().catch(() => {}), tab.unsaved.finished()]).then(tab.settle);
  return {
    built,
    ...{ ...tab, player, sizing, errors, builds, model },
    standOn: (...spot) => player.teleport(model().localToWorld(new Vector3(...spot))),
    feet: () => inModel(places.current.walker.position),
    start: () => inModel(places.current.level.spawn.position),
    async change(fit) {
      sizing.set(fit);
      await built();
    },
    async startHere() {
      sizing.startHere();
      await built();
    },
  };
}

const expectAt = (point, spot, within = 0.02) =>
  expect(new Vector3(...spot).distanceTo(point), JSON.stringify(point)).toBeLessThan(within);

test('the picture follows at once, the colliders in one build, and the player keeps their spot', async () => {
  const { sizing, places, standOn, feet, model, builds, built } = await visit(house());
  standOn(2, 0, 1.5);
  for (const scale of [1.5, 2, 3]) {
    sizing.set({ scale });
    expect(model().scale.x).toBe(scale);
    expectAt(feet(), [2, 0, 1.5]);
  }
  await vi.waitUntil(() => builds.length > 0, 60_000);
  await built();
  expect(builds).toEqual([{ scale: 3, up: 'y' }]);
  expectAt(places.current.walker.position, [6, 0, 4.5]);
  expect(places.current.walker.grounded).toBe(true);
});

test('a change that is made during a build is not lost', async () => {
  const { sizing, standOn, feet, builds, built, project } = await visit(house());
  standOn(2, 0, 1.5);
  sizing.set({ scale: 2 });
  const building = project.built();
  sizing.set({ scale: 4 });
  await building;
  expect(sizing.fit.scale).toBe(4);
  await built();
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
  await first.built();
  expect(first.sizing.fit).toEqual(guess);
  await first.change({ scale: 0.02 });

  const { places, start, sizing, built } = await visit(house(), { perMetre: 100, disk: first.disk });
  expectAt(start(), [200, 0, 150], 1);
  expectAt(places.current.walker.position, [4, 0, 3]);
  const bank = { bank: bankOf('a.mp3'), readClip: async () => encode('x') };
  const { files } = await exportFiles(places.current.document, bank);
  const exported = JSON.parse(
    new TextDecoder().decode(files.find(({ path }) => path === 'level.json').bytes),
  );
  expect(exported).toMatchObject({ scale: 0.02, up: 'y', spawn: places.current.document.file.spawn });
  sizing.resetStart();
  await built();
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

test('a bad number and a failed build each change nothing', async () => {
  const { sizing, change, places, model, errors, disk, history } = await visit(house());
  for (const scale of [Number.NaN, 0, -1, 1e9]) {
    await change({ scale });
    expect(sizing.status).toMatch(/must be a number/);
  }
  vi.stubGlobal('fetch', async () => new Response('', { status: 404 }));
  await change({ scale: 2 });
  expect(errors).toEqual([expect.stringContaining('m.glb')]);
  expect([
    sizing.fit.scale,
    model().scale.x,
    places.current.level.root.position.length(),
    disk.stored.size,
    history.done.length,
  ]).toEqual([1, 1, 0, 0, 0]);
});

test('a size and a start are stored before they are built, and outlast leaving the level', async () => {
  const { sizing, standOn, records, disk, builds, unsaved, places, built } = await visit(house());
  standOn(2, 0, 1.5);
  sizing.set({ scale: 3 });
  sizing.startHere();
  expect(unsaved.list()).toEqual(['your latest edits']);
  await records.flushed();
  expect(builds).toEqual([]);
  const later = await visit(house(), { disk });
  expect(later.sizing.fit.scale).toBe(3);
  expectAt(later.start(), [2, 0, 1.5]);
  await built();
  sizing.set({ scale: 5 });
  await places.open('m.glb');
  await built();
  expect([sizing.fit.scale, unsaved.list()]).toEqual([5, []]);
});

test('a size that is set during a cut is kept, and built when the network returns', async () => {
  const { sizing, built, builds, errors } = await visit(house());
  const online = globalThis.fetch;
  const cut = vi.fn(() => {
    vi.stubGlobal('fetch', online);
    return Promise.reject(new TypeError('Failed to fetch'));
  });
  vi.stubGlobal('fetch', cut);
  sizing.set({ scale: 2 });
  await built();
  expect([cut.mock.calls.length, builds, errors]).toEqual([1, [{ scale: 2, up: 'y' }], []]);
});

test('a size that cannot be built takes no other edit with it', async () => {
  const { sizing, built, editLevel, project, errors, history } = await visit(house());
  sizing.set({ scale: 0.001 });
  await editLevel((file) => ({ ...file, defaultSurface: 'snow' }));
  await built();
  expect([errors.length, project.level.scale, project.level.defaultSurface, history.done.length]).toEqual([
    1,
    undefined,
    'snow',
    1,
  ]);
});

test('a drag of the slider is one step, and an undo before the build takes the picture back', async () => {
  const { sizing, built, history, model, standOn, feet, change } = await visit(house());
  standOn(2, 0, 1.5);
  for (const scale of [1.5, 2, 3]) sizing.set({ scale });
  await built();
  sizing.set({ scale: 9 });
  history.undo();
  await built();
  expect([model().scale.x, history.done.length]).toEqual([3, 1]);
  history.undo();
  await built();
  expect(sizing.fit.scale).toBe(1);
  expectAt(feet(), [2, 0, 1.5]);
  history.redo();
  await change({});
  expect(sizing.fit.scale).toBe(3);
});

test('a size that was stored and leaves no floor does not lock the level', async () => {
  const first = await visit(house());
  first.sizing.set({ scale: 0.001 });
  await first.records.flushed();
  const later = await visit(house(), { disk: createMemoryDisk(new Map(first.disk.stored)) });
  await Promise.all([first.built(), later.built()]);
  expect([later.sizing.fit.scale, later.disk.stored.size, later.said()]).toEqual([1, 0, '']);
  expect(later.places.current.document.warnings).toEqual([expect.stringContaining('were reset')]);
  expect([first.errors.join(), first.disk.stored.size]).toEqual([expect.stringContaining('no floor'), 0]);
});

test.each([[[30, 0, 0]], [[0, 30, 0]], [[0, -30, 0]], [[0, 0.8, 0]], [[-400, 5, 90]]])(
  'a model that has moved by %j from under its start is stood on',
  async (at) => {
    const first = await visit(house());
    first.standOn(2, 0, 1.5);
    await first.startHere();
    const { places, player } = await visit(house(), { at, disk: first.disk });
    const { walker, level } = places.current;
    expect([walker.grounded, /start has no floor/.test(level.warnings.join())]).toEqual([
      true,
      Math.hypot(...at) > 1,
    ]);
    expect(walker.position.y).toBeCloseTo(at[1], 1);
    player.backToStart();
    expect(walker.grounded).toBe(true);
  },
);

test('a level file may start in the air, but not over nothing', async () => {
  const startFrom = async (position) =>
    (await visit([ground(20)], { level: { spawn: { position } } })).places.current;
  expect((await startFrom([1, 8, 1])).walker.position.y).toBe(8);
  expect((await startFrom([90, 8, 1])).walker.grounded).toBe(true);
});
