import { expect, test } from 'vitest';
import { removeLevel } from '../../../src/sandbox/project/stored-level-edits.js';
import { quotaError } from '../../support/memory-database.js';
import { openTab, take } from '../../support/work-tab.js';
import { greenPng } from '../level/gltf/textured-model.js';
import { block, city, house, toDocument, toGlb } from '../level/scenes.js';
import { bankOf, encode, FLOOR_BIN, floorModel, zip } from './fixtures.js';

const glbOf = (parts, options = {}) => toGlb(toDocument(parts, options));
const [HOUSE, CITY] = await Promise.all([glbOf(house()), glbOf(city())]);
const WITH_SHED = await glbOf([...house(), block([9, 0, 9], [2, 2, 3])]);
const EDITS = { scale: 2, up: 'y', spawn: { position: [4, 0, 3] }, defaultSurface: 'snow' };
const fileAt = ({ places }, path) =>
  places.current.document.files.list.find((file) => file.path === path)?.bytes;

async function withEditedHouse() {
  const tab = openTab();
  await tab.drop({ 'scene.glb': HOUSE });
  await tab.editLevel((file) => ({ ...file, ...EDITS }));
  return tab;
}

async function reloaded({ disk, settle, places }) {
  await settle();
  const tab = openTab({ disk });
  await tab.levels.open(places.current.url);
  return tab;
}

test('a different model of the same name joins the list, and can replace the earlier one', async () => {
  const tab = await withEditedHouse();
  await tab.drop({ 'scene.glb': CITY });
  expect([tab.listed(), tab.project.isEdited('level')]).toEqual([
    ['dropped:scene.glb', 'dropped:scene.glb (2)'],
    false,
  ]);
  expect(fileAt(await reloaded(tab), 'scene.glb')).toEqual(CITY);

  await tab.press('Replace the earlier one');
  expect([tab.listed(), fileAt(tab, 'scene.glb')]).toEqual([['dropped:scene.glb'], CITY]);
  expect(tab.project.level).toEqual({
    version: 1,
    name: 'scene',
    model: 'scene.glb',
    defaultSurface: 'snow',
  });
  await tab.press('Undo');
  const later = await reloaded(tab);
  expect([later.listed().length, fileAt(later, 'scene.glb')]).toEqual([2, HOUSE]);
  expect(later.project.level).toMatchObject(EDITS);
});

test('a new version replaces its own namesake and keeps its edits, with Undo and Redo', async () => {
  const tab = await withEditedHouse();
  await tab.drop({ 'scene.glb': CITY });
  await tab.drop({ 'scene.glb': WITH_SHED });
  expect([tab.listed().length, tab.levels.current]).toEqual([2, 'dropped:scene.glb']);
  expect(tab.project.level).toMatchObject(EDITS);
  await tab.press('Undo');
  expect([fileAt(tab, 'scene.glb'), fileAt(await reloaded(tab), 'scene.glb')]).toEqual([HOUSE, HOUSE]);
  tab.history.redo();
  await tab.settle();
  expect(fileAt(tab, 'scene.glb')).toEqual(WITH_SHED);
  expect([...tab.disk.stored.keys()].filter((key) => key.startsWith('blob'))).toHaveLength(2);
});

test('a model that was taken for a new version can be kept beside the earlier one', async () => {
  const tab = await withEditedHouse();
  await tab.drop({ 'scene.glb': WITH_SHED });
  await tab.press('Undo');
  await tab.press('Keep both');
  expect([tab.levels.current, fileAt(tab, 'scene.glb')]).toEqual(['dropped:scene.glb (2)', WITH_SHED]);
});

test('the same file again is no step, and a broken one replaces nothing', async () => {
  const tab = await withEditedHouse();
  await tab.drop({ 'scene.glb': HOUSE });
  expect(await tab.drop({ 'scene.glb': HOUSE.slice(0, 900) })).toMatch(/scene\.glb.*cut short/);
  expect([tab.history.done.length, tab.listed().length]).toEqual([1, 1]);
  expect(fileAt(await reloaded(tab), 'scene.glb')).toEqual(HOUSE);
});

test('another tab follows a new level, a new version and an edit', async () => {
  const tab = await withEditedHouse();
  const other = await reloaded(tab);
  await tab.drop({ 'scene.glb': WITH_SHED });
  await tab.editLevel((file) => ({ ...file, scale: 3, spawn: undefined }));
  await tab.drop({ 'city.glb': CITY });
  await other.settle();
  expect([other.listed().length, fileAt(other, 'scene.glb'), other.places.current.level.fit.scale]).toEqual([
    2,
    WITH_SHED,
    3,
  ]);
});

test('an undo goes to the level that it changes', async () => {
  const tab = await withEditedHouse();
  await tab.drop({ 'city.glb': CITY });
  tab.history.undo();
  await tab.settle();
  expect([tab.levels.current, tab.places.current.level.fit.scale]).toEqual(['dropped:scene.glb', 1]);
});

const [OLD_PNG, NEW_PNG] = await Promise.all(
  [2, 4].map(async (side) => new Uint8Array(await greenPng(side))),
);
const YARD = {
  'Yard/yard.json': { version: 1, model: 'models/floor.gltf' },
  'Yard/models/floor.gltf': floorModel('floor.bin', '../textures/Wood.png'),
  'Yard/models/floor.bin': FLOOR_BIN,
  'Yard/textures/Wood.png': OLD_PNG,
};
const RAISED_BIN = new Uint8Array(
  new Float32Array(FLOOR_BIN.buffer).map((value, i) => (i % 3 === 1 ? 0.2 : value)).buffer,
);
const RENAMED = { ...YARD['Yard/models/floor.gltf'], materials: [{ name: 'Snow' }] };

test.each([
  ['wood.png', NEW_PNG, 'Yard/textures/Wood.png'],
  ['textures/Wood.png', NEW_PNG, 'Yard/textures/Wood.png'],
  ['floor.bin', RAISED_BIN, 'Yard/models/floor.bin'],
  ['floor.gltf', RENAMED, 'Yard/models/floor.gltf'],
])(
  '%s dropped on a level that came as a folder takes the place of its file',
  async (path, content, target) => {
    const tab = openTab();
    await tab.drop(YARD);
    expect(await tab.drop({ [path]: content })).toBeUndefined();
    expect([tab.listed(), fileAt(await reloaded(tab), target)]).toEqual([
      ['dropped:Yard/yard.json'],
      encode(content),
    ]);
    await tab.press('Undo');
    expect(fileAt(tab, target)).toEqual(encode(YARD[target]));
  },
);

test.each([
  [{ 'floor.bin': FLOOR_BIN.slice(0, 9) }, /floor\.bin is cut short/],
  [{ 'wood.png': NEW_PNG.slice(0, -9) }, /Wood\.png: the earlier texture is kept.*damaged/],
  [{ ...YARD, 'Yard/textures/Wood.png': '' }, /Wood\.png: the earlier texture is kept/],
  [{ 'other.png': 'pixels' }, /other\.png: the open level names no such texture/],
])('a side file that cannot be used says why, and changes nothing', async (files, words) => {
  const tab = openTab();
  await tab.drop(YARD);
  const stored = new Map(tab.disk.stored);
  expect(await tab.drop(files)).toMatch(words);
  expect(tab.disk.stored).toEqual(stored);
});

test.each([
  ['a model that is cut short', { 'Pack/big.glb': CITY.slice(0, CITY.length - 9) }, /big\.glb/],
  [
    'a model without its buffer',
    { 'Pack/big.gltf': { ...floorModel(), extras: 'x'.repeat(1e5) } },
    /floor\.bin/,
  ],
  ['a level file', { 'Pack/level.json': '{"version":1,"model"' }, /level\.json/],
  ['a zip', { 'Pack/old.zip': zip({ a: 'a' }).slice(0, 20) }, /old\.zip/],
])('%s does not stop the good model and the sounds beside it', async (_, broken, words) => {
  const tab = openTab();
  const error = await tab.drop({
    ...broken,
    'Pack/house.glb': HOUSE,
    'Pack/wood.wav': take('wood.wav').bytes,
  });
  expect([error, tab.listed(), tab.levels.current]).toEqual([
    expect.stringMatching(words),
    ['dropped:Pack/house.glb'],
    'dropped:Pack/house.glb',
  ]);
  expect((await tab.library).recordings).toMatchObject([{ slot: { surface: 'wood' } }]);
});

test("a texture on somebody's file server is only a warning", async () => {
  const tab = openTab();
  const model = floorModel('floor.bin', '\\\\Art Server\\wood.png');
  expect(await tab.drop({ 'floor.gltf': model, 'floor.bin': FLOOR_BIN })).toBeUndefined();
  expect(tab.places.current.level.warnings.join()).toContain('wood.png');
});

test('sounds are taken although no level opens, and a model although the bank beside it is broken', async () => {
  const tab = openTab();
  expect(await tab.drop({ 'a.glb': 'glTF', 'wood.wav': take('wood.wav').bytes })).toContain('a.glb');
  expect((await tab.library).recordings).toHaveLength(1);
  await tab.drop({ 'house.glb': HOUSE, 'bank.json': bankOf('gone.wav') });
  expect(tab.places.current.document.warnings.join()).toMatch(/bank\.json.*gone\.wav/);
});

test('a drop is unsaved while it is read, and is kept although another level is chosen meanwhile', async () => {
  const tab = await withEditedHouse();
  await tab.settle();
  const dropped = tab.drop({ 'city.glb': CITY, 'wood.wav': take('wood.wav').bytes });
  expect(tab.unsaved.list()).toEqual(['the drop of city.glb, wood.wav']);
  await Promise.all([tab.levels.open('dropped:scene.glb'), dropped]);
  expect([tab.levels.current, tab.listed().length, (await tab.library).recordings.length]).toEqual([
    'dropped:scene.glb',
    2,
    1,
  ]);
  expect(tab.unsaved.list()).toEqual([]);
});

test('a level that does not fit holds up no other edit, and is stored once room is made', async () => {
  const tab = openTab({
    gate(moment, _mode, puts) {
      const blobs = new Set([...tab.disk.stored.keys(), ...puts].filter((key) => key.startsWith('blob')));
      if (moment === 'end' && puts.length > 0 && blobs.size > 1 && puts.some((key) => blobs.has(key)))
        throw quotaError();
    },
  });
  await tab.drop({ 'scene.glb': HOUSE });
  await tab.drop({ 'city.glb': CITY });
  await tab.editBank((bank) => ({ ...bank, volume: 0.5 }));
  await tab.settle();
  const stored = () => [...tab.disk.stored.keys()].filter((key) => !key.startsWith('blob')).join();
  expect([tab.records.problem, stored()]).toEqual([
    'full',
    expect.stringMatching(/scene\.glb,work bank [^,]*$/),
  ]);
  tab.history.edit({ label: 'removal' }, removeLevel('dropped:scene.glb'));
  await tab.settle();
  expect([tab.records.problem, stored()]).toEqual([undefined, expect.stringContaining('city.glb')]);
});
