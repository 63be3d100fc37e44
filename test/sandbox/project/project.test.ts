import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ConnectionError } from '../../../src/library/core/files/connection-error.js';
import { createWorld, levelSurfaces } from '../../../src/library/entries/index.js';
import { exportFiles } from '../../../src/sandbox/project/export.js';
import { followBank } from '../../../src/sandbox/project/follow-bank.js';
import { zipUrl } from '../../../src/sandbox/project/intake/zip-url.js';
import { applyPatch, diff } from '../../../src/sandbox/project/merge-patch.js';
import { removeLevel } from '../../../src/sandbox/project/stored-level-edits.js';
import { readStoredFiles, storedLevels } from '../../../src/sandbox/project/stored-levels.js';
import { discardBank } from '../../../src/sandbox/project/wire-discard.js';
import { createMemoryDisk, quotaError } from '../../support/memory-database.js';
import { openTab, SITE } from '../../support/work-tab.js';
import { greenPng } from '../level/gltf/textured-model.js';
import { bankOf, encode, FLOOR_BIN, floorModel, glb, held, zip } from './fixtures.js';

const FLOOR = { 'floor.gltf': floorModel(), 'floor.bin': FLOOR_BIN };
const toWood = (file) => {
  file.rules = { materials: { Deck: 'wood' } };
};

afterEach(() => vi.unstubAllGlobals());

const visit = (disk = undefined) => openTab({ disk });

test('a patch turns one file into another', () => {
  const key = fc.constantFrom('a', 'b', 'constructor');
  const tree = fc.dictionary(key, fc.oneof(fc.nat(2), fc.array(fc.nat(1)), fc.dictionary(key, fc.nat(2))));
  fc.assert(
    fc.property(tree, tree, (before, after) => {
      expect(applyPatch(before, diff(before, after))).toEqual(after);
    }),
  );
});

test('rules apply at once, other edits rebuild around the player, and bad ones change nothing', async () => {
  const { drop, places, project, editLevel, underfoot, history } = visit();
  await drop(FLOOR);
  const first = places.current;
  first.walker.teleport({ x: 3, y: 0, z: 4 });
  void editLevel(toWood);
  expect([underfoot(), places.current === first]).toEqual(['wood', true]);
  await Promise.all([
    editLevel((file) => ({ ...file, name: 'Hall' })),
    editLevel((file) => ({ ...file, defaultSurface: 'snow' })),
  ]);
  expect([places.current.level.name, project.level.defaultSurface]).toEqual(['Hall', 'snow']);
  expect(places.current.walker.position).toMatchObject({ x: 3, z: 4 });
  await expect(editLevel((file) => ({ ...file, model: 'gone.glb' }))).rejects.toThrow('gone.glb');
  expect(await drop({ 'other.gltf': floorModel('lost.bin') })).toContain('lost.bin');
  expect(await drop({ 'yard.json': '{\n"version" 1}' })).toContain('yard.json, line 2');
  expect([project.level.model, underfoot(), history.done.length]).toEqual(['floor.gltf', 'wood', 3]);
});

test('levels, edits and sounds survive a reload, until they are discarded', async () => {
  const first = visit();
  await first.drop(FLOOR);
  await first.editLevel(toWood);
  await first.editBank(() => bankOf('mine.wav'), { 'mine.wav': 'mine' });
  await first.settle();
  const later = visit(first.disk);
  const { places, project, underfoot } = later;
  await later.settle();
  const [url] = later.listed();
  await places.open(url);
  expect([underfoot(), project.bank]).toEqual(['wood', bankOf('mine.wav')]);
  expect(await (await project.banks).snapshot().readClip('mine.wav')).toEqual(encode('mine'));
  await discardBank(later);
  vi.stubGlobal(
    'fetch',
    async () => new Response(readFileSync('test/releases/0.1.0-9549d9f/data/floor.json')),
  );
  later.history.edit({ label: 'removal', url }, removeLevel(url));
  await later.settle();
  expect([[...first.disk.stored.keys()], later.listed(), later.levels.current]).toEqual([[], [], 'garden']);

  later.history.undo();
  later.history.undo();
  await later.settle();
  expect([later.levels.current, underfoot()]).toEqual([url, 'wood']);
  const last = visit(first.disk);
  await last.places.open(url);
  expect(await (await last.project.banks).snapshot().readClip('mine.wav')).toEqual(encode('mine'));
});

const NAME = 'Forêt – œuf';
const western = (text) => Buffer.from(text.replaceAll('–', '\x96').replaceAll('œ', '\x9c'), 'latin1');
const OLD_ENCODINGS = [
  ['Windows-1252', western],
  ['unmarked UTF-16', (text) => Buffer.from(text, 'utf16le')],
  ['unmarked big-endian UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
];

/** A level, its model and its bank, which find each other only if every one of them spells `NAME` right. */
function forest(save, model = 'floor.gltf') {
  const gltf = { ...floorModel(`${NAME}.bin`), materials: [{ name: NAME }] };
  const json = (value) => new Uint8Array(save(JSON.stringify(value)));
  const { uri, ...chunk } = gltf.buffers[0];
  return {
    'yard.json': json({
      version: 1,
      name: NAME,
      model,
      bank: 'b.json',
      rules: { materials: { [NAME]: 'snow' } },
    }),
    [model]: model.endsWith('.glb') ? glb(json({ ...gltf, buffers: [chunk] }), FLOOR_BIN) : json(gltf),
    'b.json': json(bankOf(`${NAME}.wav`)),
    [uri]: FLOOR_BIN,
    [`${NAME}.wav`]: 'OggS',
  };
}

/** Storage as version 1 left it after a drop of `files`. */
function storedByVersion1(files, url = 'dropped:yard.json') {
  const records = {
    [`files ${url}`]: held(files),
    [`level ${url}`]: url,
    [`edits ${url}`]: { guess: false },
  };
  return createMemoryDisk(
    new Map(Object.entries(records).map(([key, value]) => [key, { version: 1, value }])),
  );
}

test.each([
  ...OLD_ENCODINGS.map(([name, save]) => [name, forest(save)]),
  ['a .glb in Windows-1252', forest(western, 'floor.glb')],
  ['UTF-8', forest((text) => Buffer.from(text))],
])('a drop that version 1 stored opens whole: %s', async (_, files) => {
  const { places, project, underfoot, said } = visit(storedByVersion1(files));
  await places.open('dropped:yard.json');
  await project.settled();
  expect(project.level).toMatchObject({ name: NAME, guess: false });
  expect([underfoot(), project.bank]).toEqual(['snow', bankOf(`${NAME}.wav`)]);
  expect([said(), ...places.current.document.warnings]).toEqual(['']);
});

async function storedFiles(disk) {
  const { records } = visit(disk);
  await records.ready;
  return readStoredFiles(records, [...storedLevels(records).values()][0]);
}

test('what version 1 did not read as text is left as it was', async () => {
  const files = {
    'indices.bin': new Uint8Array(Uint16Array.of(123, 124, 125).buffer),
    'floats.bin': new Uint8Array(Float32Array.of(0.68, 0.9).buffer),
    'cyrillic.json': new Uint8Array(western('{"version":1,"name":"\xd1\xe0\xe4"}')),
    'mixed.json': new Uint8Array(western('{"version":1,"name":"\xc3\xa9 \xe9"}')),
    'replaced.json': '{"version":1,"name":"\ufffd"}',
    'short.glb': 'glTF',
    empty: '',
  };
  expect(await storedFiles(storedByVersion1(files))).toEqual(held(files));
});

describe.each(OLD_ENCODINGS)('a new drop in %s', (_, save) => {
  const clean = forest((text) => Buffer.from(text));

  test.each(['yard.json', 'floor.gltf', 'b.json'])('is told to save %s as UTF-8', async (path) => {
    const error = await visit().drop({ ...clean, [path]: forest(save)[path] });
    expect(error).toMatch(new RegExp(`^${path}: .* save the file as UTF-8`, 'm'));
  });

  test('is not taken for older work at the next visit', async () => {
    const { drop, disk } = visit();
    const notes = new Uint8Array(save(JSON.stringify({ by: NAME })));
    await drop({ ...clean, 'notes.json': notes });
    expect(await storedFiles(disk)).toContainEqual({ path: 'notes.json', bytes: notes });
  });
});

test.each([
  ['full', quotaError()],
  ['blocked', new Error('denied')],
])('with storage that is %s, the work lasts as long as the page', async (problem, error) => {
  const { drop, editLevel, settle, records, unsaved, underfoot } = openTab({
    gate() {
      throw error;
    },
  });
  await drop(FLOOR);
  await editLevel(toWood);
  await settle();
  expect([underfoot(), records.problem, unsaved.list()]).toEqual(['wood', problem, ['your latest edits']]);
});

test.each([
  ['could not be read', 'edits dropped:floor.gltf', { version: 1, value: { rules: 5 } }],
  ['clips are damaged', 'bank x', { version: 2, value: { clips: 5 } }],
  ['newer Footfall', 'work edits dropped:floor.gltf', { version: 99 }],
])('a record that is left out (%s) is named, and stays stored', async (words, key, record) => {
  const { drop, records, disk } = visit(createMemoryDisk(new Map([[key, record]])));
  const warnings = [];
  records.on('warning', (message) => warnings.push(message));
  await drop(FLOOR);
  expect(warnings.join()).toContain(words);
  expect([...disk.stored.values()].map(({ value }) => value)).toContainEqual(record.value);
});

test('a drop is sorted, fetches nothing, and can be completed later', async () => {
  const fetched = vi.fn();
  vi.stubGlobal('fetch', fetched);
  const { drop, places, project, listed, library } = visit();
  await drop({
    'pack.zip': zip({
      'in/floor.gltf': floorModel(`${SITE}floor.bin`, `${SITE}wood.png`),
      'FLOOR.bin': FLOOR_BIN,
      'spare.gltf': floorModel(),
      'in/yard.json': { version: 1, model: 'floor.gltf' },
      'b.json': bankOf('one.wav', `${SITE}two.wav`),
      'one.wav': 'OggS',
      'loose.wav': 'OggS',
    }),
  });
  expect([...listed(), ...(await library).problems]).toEqual([
    'dropped:pack/in/yard.json',
    'dropped:pack/spare.gltf',
    expect.stringMatching(/^pack\/loose.wav/),
  ]);
  expect([project.bank, places.current.level.warnings.join()]).toEqual([
    bankOf('one.wav'),
    expect.stringContaining('wood.png'),
  ]);
  await drop({ 'wood.png': greenPng(2) });
  expect(places.current.level.warnings.join()).not.toContain('wood.png');
  expect(fetched).not.toHaveBeenCalled();
});

test('a mixer keeps its clips through a retuning, and an earlier bank keeps its bytes', async () => {
  const { project, editBank } = visit();
  const next = followBank(await project.banks);
  const first = next();
  await editBank((bank) => ({ ...bank, volume: 0.5 }));
  expect(next().readClip).toBe(first.readClip);
  await editBank(() => {}, { 'stone/1.mp3': 'new' });
  const read = await Promise.all([next(), first].map(({ readClip }) => readClip('stone/1.mp3')));
  expect(read).toEqual([encode('new'), encode('ID3 stone/1.mp3')]);
});

test('an export gives the same surfaces and bank when dropped, hosted, or used by the library', async () => {
  const source = visit();
  await source.drop({ 'my floor.gltf': floorModel('../Data/a%20b.bin'), 'A B.bin': FLOOR_BIN });
  await source.editLevel(toWood);
  await source.editBank(() => bankOf('stone/1.mp3', 'é #1.wav'), { 'é #1.wav': 'OggS' });
  const { files, warnings } = await source.exported();
  expect(warnings).toEqual([]);
  const byPath = Object.fromEntries(files.map(({ path, bytes }) => [path, bytes]));
  const hosted = { ...byPath, 'all.zip': zip(byPath) };
  vi.stubGlobal('fetch', async (request) => {
    const bytes = hosted[decodeURIComponent((request.url ?? String(request)).replace(SITE, ''))];
    return new Response(bytes, { status: bytes ? 200 : 404 });
  });
  for (const open of [
    ({ drop }) => drop({ 'all.zip': hosted['all.zip'] }),
    ({ places }) => places.open('all.zip'),
    ({ places }) => places.open('level.json'),
  ]) {
    const copy = visit();
    await open(copy);
    await copy.project.settled();
    expect([copy.underfoot(), copy.project.bank]).toEqual(['wood', source.project.bank]);
    const again = await copy.exported();
    expect(again.files).toEqual(files);
  }

  vi.stubGlobal('ProgressEvent', class {});
  const level = await (await fetch(`${SITE}level.json`)).json();
  const { scene } = await new GLTFLoader().loadAsync(SITE + level.model);
  const world = await createWorld(scene, { surfaces: levelSurfaces(level) });
  expect(world.surfaceAt({ x: 1, y: 0, z: 2 })).toMatchObject({ surface: 'wood', source: 'rule' });
});

test.each([undefined, false])(
  'an app hears the looks of an export as the sandbox did (guess: %s)',
  async (guess) => {
    const lawn = floorModel();
    lawn.materials = [
      {
        name: 'lambert2',
        pbrMetallicRoughness: { baseColorFactor: [0.1, 0.35, 0.04, 1], metallicFactor: 0 },
      },
    ];
    const { drop, places, editLevel, exported } = visit();
    await drop({ ...FLOOR, 'floor.gltf': lawn });
    const before = places.current;
    const looks = [
      {
        material: 'lambert2',
        color: '#59a038',
        within: [
          [0, -1, -9],
          [9, 1, 9],
        ],
        surface: 'mud',
      },
    ];
    await editLevel((file) => ({ ...file, guess, rules: { looks } }));
    expect(places.current).toBe(before);
    const hear = (world) => [-4, 4].map((x) => world.surfaceAt({ x, y: 0, z: 2 }));
    const heard = hear(before.world);
    expect(heard.map(({ source }) => source)).toEqual([guess === false ? 'default' : 'look', 'rule']);

    const { files } = await exported();
    vi.stubGlobal('ProgressEvent', class {});
    vi.stubGlobal(
      'fetch',
      async (request) =>
        new Response(files.find(({ path }) => SITE + path === (request.url ?? request)).bytes),
    );
    const level = await (await fetch(`${SITE}level.json`)).json();
    const { scene } = await new GLTFLoader().loadAsync(SITE + level.model);
    expect(level.guess).toBe(guess);
    expect(hear(await createWorld(scene, { surfaces: levelSurfaces(level) }))).toEqual(heard);
  },
);

test('a look rule is checked, and an unknown surface in it is warned of', async () => {
  const { drop, places, editLevel } = visit();
  const rule = { material: 'Deck', color: '#59a038', surface: 'mudd' };
  await drop({ ...FLOOR, 'a.json': { version: 1, model: 'floor.gltf', rules: { looks: [rule] } } });
  expect(places.current.level.warnings).toEqual([expect.stringContaining('unknown surface "mudd"')]);
  for (const [fault, words] of [
    [{ object: 'Hall' }, 'a material or an object'],
    [{ material: undefined }, 'a material or an object'],
    [{ color: 'green' }, 'expected a colour'],
    [
      {
        within: [
          [1, 0, 0],
          [0, 1, 1],
        ],
      },
      'lowest corner first',
    ],
  ]) {
    const edit = editLevel((file) => ({ ...file, rules: { looks: [{ ...rule, ...fault }] } }));
    await expect(edit).rejects.toThrow(words);
  }
});

test.each([
  [{}, { scale: 0.5, up: 'z' }],
  [{ scale: 2 }, { scale: 2, up: 'z' }],
  [
    { scale: 1, up: 'y' },
    { scale: 1, up: 'y' },
  ],
])('an export carries a guessed size and axis, unless stated: %o', async (stated, expected) => {
  const { drop, places, editLevel, exported } = visit();
  await drop(FLOOR);
  await editLevel((file) => void Object.assign(file, stated));
  const { document } = places.current;
  const before = structuredClone(document.file);
  const guessed = { scale: 0.5, up: 'z' };
  const { files } = await exported({ guessed });
  const { bytes } = files.find(({ path }) => path === 'level.json');
  expect(JSON.parse(new TextDecoder().decode(bytes))).toMatchObject(expected);
  expect(document.file, 'the open level, where a guess stays a guess').toEqual(before);
});

test('an export waits out a cut, and says once what a longer one has cost', async () => {
  const { drop, places } = visit();
  await drop(FLOOR);
  vi.useFakeTimers();
  const bank = bankOf(...Array.from({ length: 20 }, (_, i) => `${i}.wav`));
  async function exportThrough(cutMs) {
    const end = Date.now() + cutMs;
    async function readClip(path) {
      if (Date.now() < end && path !== '0.wav') throw new ConnectionError(path, 'could not be fetched.');
      return encode('RIFF');
    }
    const exported = exportFiles(places.current.document, { bank, readClip });
    await vi.advanceTimersByTimeAsync(30_000);
    return (await exported).warnings;
  }
  const warnings = [await exportThrough(5000), await exportThrough(600_000)];
  vi.useRealTimers();
  expect(warnings).toEqual([[], [expect.stringContaining('lacks 19 file')]]);
});

test('each level of a linked zip has an address and edits of its own, for one download', async () => {
  const pack = zip({
    ...FLOOR,
    'a.json': { version: 1, model: 'floor.gltf' },
    'più/#2 50%.gltf': floorModel(),
  });
  const fetched = vi.fn(async () => new Response(pack));
  vi.stubGlobal('fetch', fetched);
  const first = visit();
  await first.places.open('pack.zip');
  const urls = first.places.current.document.zipLevels.map(({ entry }) => zipUrl('pack.zip', entry));
  expect(urls).toEqual(['pack.zip', 'pack.zip#pi%C3%B9/%232%2050%25.gltf']);
  await first.editLevel((file) => ({ ...file, rules: { materials: { Deck: 'snow' } } }));
  await first.places.open(urls[1]);
  await first.editLevel(toWood);
  expect(fetched).toHaveBeenCalledOnce();

  await first.settle();
  const { places, underfoot } = visit(first.disk);
  for (const [url, surface] of [
    [urls[1], 'wood'],
    [urls[0], 'snow'],
    ['pack.zip#a.json', 'snow'],
    ['pack.zip#gone.json', 'snow'],
  ]) {
    await places.open(url);
    expect(underfoot(), url).toBe(surface);
  }
  expect(places.current.document.warnings).toEqual([
    'pack.zip holds no level "gone.json", so a.json was opened.',
  ]);
});
