import fc from 'fast-check';
import {
  BufferAttribute,
  Color,
  DataTexture,
  Group,
  Mesh,
  MeshStandardMaterial,
  PlaneGeometry,
  SRGBColorSpace,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { expect, test, vi } from 'vitest';
import { levelSurfaces } from '../../../src/library/surfaces/level-surfaces.js';
import { createWorld } from '../../../src/library/world/world.js';
import { createKeymap } from '../../../src/sandbox/input/keys/keymap.js';
import { createEditor } from '../../../src/sandbox/inspector/editor.js';
import { createInspection } from '../../../src/sandbox/inspector/inspection.js';
import { createInspector } from '../../../src/sandbox/inspector/inspector.js';
import { floorRows } from '../../../src/sandbox/inspector/view/vr-floors.js';
import { createHistoryControls } from '../../../src/sandbox/storage/history-controls.js';
import { openStillTab } from '../../support/work-tab.js';

const [GREEN, BROWN] = ['#59a038', '#8a6238'];
const wait = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 5 });

/** Squares of 4 m along x, each at its place in the row and in one colour. */
function squares(name, material, colours) {
  const geometries = Object.entries(colours).map(([place, colour]) => {
    const square = new PlaneGeometry(4, 4).rotateX(-Math.PI / 2).translate(4 * place, 0, 0);
    const rgb = new Color(colour).toArray();
    return square.setAttribute(
      'color',
      new BufferAttribute(new Float32Array([rgb, rgb, rgb, rgb].flat()), 3),
    );
  });
  return Object.assign(new Mesh(mergeGeometries(geometries), material), { name });
}

/** Green, brown, green, and green again on a second mesh. */
function meadow() {
  const material = new MeshStandardMaterial({ name: 'lambert2', vertexColors: true });
  return new Group().add(
    squares('A', material, { 0: GREEN, 1: BROWN, 2: GREEN }),
    squares('B', material, { 3: GREEN }),
  );
}

async function open(scene = meadow()) {
  const world = await createWorld(scene, { surfaces: { guess: true } });
  const failed = (error) => expect.unreachable(error);
  const onSurfaces = (surfaces) => world.setSurfaces({ ...surfaces, guess: true });
  const { project: documents, history } = await openStillTab({ onSurfaces });
  const inspector = createInspector({
    documents,
    undoRedo: createHistoryControls(history, failed),
    audition() {},
    failed,
  });
  const inspection = createInspection(world, world.addWalker(), { yaw: () => 0, changed() {}, failed });
  inspector.inspection = inspection;
  await wait(() => inspection.rows);
  const aim = (x) => inspection.point(new Vector3(x, 2, 0.5), new Vector3(0, -1, 0), 'red', false);
  async function edit(action) {
    const [level, rows] = [documents.level, inspection.rows];
    action();
    await wait(() => documents.level !== level);
    inspection.update();
    await wait(() => inspection.rows !== rows);
  }
  function stroke(x, kind, brush = 'ice') {
    aim(x);
    inspector.brush = brush;
    return edit(() => inspector.assignAimed(kind));
  }
  return { world, documents, history, inspector, inspection, aim, edit, stroke };
}

/** What rules say of each square. */
const ruled = (world, scale = 1) =>
  [0, 4, 8, 12]
    .map((x) => world.surfaceAt({ x: scale * x, y: 0, z: 0.5 }))
    .map(({ surface, source }) => (source === 'rule' ? surface : '-'))
    .join(' ');

test('a palette has a row to each colour, and pointing shows what was seen', async () => {
  const { inspector, inspection, aim, edit, world } = await open();
  const [{ colours, squareMetres }] = inspection.rows;
  expect([squareMetres, ...colours.map((row) => row.squareMetres)].map(Math.round)).toEqual([64, 48, 16]);
  expect(colours[0].areas[0]).toMatchObject({ surface: 'grass', source: 'look' });
  aim(4);
  expect(inspection.aim.colour).toEqual(colours[1].target);
  expect(inspection.aim.seen.best.probability).toBeGreaterThanOrEqual(
    inspection.aim.seen.others[0].probability,
  );

  const listed = () => floorRows(inspector, {}).slice(1);
  expect(listed().map(({ name }) => name.split(' ')[0])).toEqual(['lambert2', 'green', 'brown']);
  await edit(listed()[1].buttons.find(({ label }) => label === 'Accept').run);
  expect(ruled(world)).toBe('grass - grass grass');
  expect(listed()).toHaveLength(2);
});

test('a region crosses meshes, stops at another colour, and holds at another scale', async () => {
  const { world, documents, stroke, edit, history } = await open();
  await stroke(8, 'region');
  expect(ruled(world)).toBe('- - ice ice');
  expect(documents.level.rules.looks.map(({ object }) => object)).toEqual(['A', 'B']);
  for (const [x, z] of [
    [6.05, 1.95],
    [13.95, -1.95],
  ])
    expect(world.surfaceAt({ x, y: 0, z }).surface).toBe('ice');
  const larger = meadow();
  larger.scale.setScalar(3);
  expect(ruled(await createWorld(larger, { surfaces: levelSurfaces(documents.level) }), 3)).toBe(
    '- - ice ice',
  );
  await stroke(0, 'acceptRegion');
  expect(ruled(world)).toBe('grass - ice ice');
  for (const _ of [1, 2]) await edit(() => history.undo());
  expect(documents.level).toEqual({ version: 1 });
});

test('every stroke changes the place pointed at, and undo retraces them', async () => {
  const { world, stroke, edit, history } = await open();
  const steps = [
    [0, 'region', 'ice', 'ice - - -'],
    [8, 'colour', 'mud', 'ice - mud mud'],
    [0, 'colour', 'sand', 'sand - sand sand'],
    [12, 'object', 'tile', 'sand - sand tile'],
    [0, 'target', 'snow', 'snow snow snow tile'],
  ];
  for (const [x, kind, brush, heard] of steps) {
    await stroke(x, kind, brush);
    expect(ruled(world)).toBe(heard);
  }
  for (const [, , , heard] of steps.reverse()) {
    expect(ruled(world)).toBe(heard);
    await edit(() => history.undo());
  }
  expect(ruled(world)).toBe('- - - -');
});

test("a colour's row keeps its regions, until it goes back to automatic", async () => {
  const { world, stroke, edit, inspector, inspection, documents } = await open();
  await stroke(0, 'region');
  const { target } = inspection.rows[0].colours[0];
  await edit(() => inspector.assign(target, 'mud'));
  expect(ruled(world)).toBe('ice - mud mud');
  await edit(() => inspector.assign(target));
  expect(documents.level).toEqual({ version: 1 });
});

test('two triangles over an atlas are measured and tinted by its picture', async () => {
  const pixels = Array.from({ length: 64 * 64 }, (_, at) =>
    at % 64 < 16 ? [138, 98, 56, 255] : [89, 160, 56, 255],
  );
  const map = Object.assign(new DataTexture(new Uint8Array(pixels.flat()), 64, 64), {
    colorSpace: SRGBColorSpace,
  });
  const floor = new Mesh(new PlaneGeometry(16, 16).rotateX(-Math.PI / 2), new MeshStandardMaterial({ map }));
  const { inspection } = await open(new Group().add(floor));
  const [green, brown] = inspection.rows[0].colours.map(({ squareMetres }) => squareMetres / 256);
  expect(green).toBeCloseTo(0.75, 1);
  expect(brown).toBeCloseTo(0.25, 1);
  inspection.show('tint', true);
  expect((await wait(() => inspection.object.getObjectByName('tint'))).children.length).toBeGreaterThan(1);
});

test('any look edits leave a valid level, and undo takes back only its own', async () => {
  const edit = fc.tuple(fc.constantFrom(GREEN, BROWN), fc.constantFrom('ice', 'mud', undefined), fc.nat(2));
  await fc.assert(
    fc.asyncProperty(fc.array(edit), async (edits) => {
      const { project: documents, history, disk, settle } = await openStillTab();
      const editor = createEditor(documents);
      for (const [color, surface, size] of edits) {
        const box = {
          object: 'A',
          color,
          within: [
            [0, 0, 0],
            [size, 1, 1],
          ],
        };
        if (size && surface) await editor.assignRegion([box], 'it', surface);
        else await editor.assign({ list: 'materials', key: 'M', color, label: 'it' }, surface);
      }
      const foreign = { object: 'Other', color: GREEN, surface: 'tile' };
      await settle();
      const other = await openStillTab({ disk });
      await other.editLevel((file) => ({
        ...file,
        rules: { looks: [...(file.rules?.looks ?? []), foreign] },
      }));
      await other.settle();
      while (history.done.length > 0) history.undo();
      await settle();
      expect(documents.level.rules).toEqual({ looks: [foreign] });
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('the keys for looks give way to keys that a player has stored', () => {
  const stored = { jump: ['KeyY'], crouch: ['KeyT'], grab: ['Semicolon'], use: ['Quote'] };
  const { bindings } = createKeymap(stored, () => {});
  expect(bindings).toMatchObject(stored);
  const keys = Object.values(bindings).flat();
  expect(new Set(keys).size).toBe(keys.length);
});
