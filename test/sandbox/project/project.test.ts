import fc from 'fast-check';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createWorld, levelSurfaces } from '../../../src/library/entries/index.js';
import { createPlaces } from '../../../src/sandbox/places/places.js';
import { openBankStore } from '../../../src/sandbox/project/bank-store.js';
import { exportFiles } from '../../../src/sandbox/project/export.js';
import { followBank } from '../../../src/sandbox/project/follow-bank.js';
import { droppedUrl } from '../../../src/sandbox/project/intake/dropped-url.js';
import { readDrop } from '../../../src/sandbox/project/intake/read-drop.js';
import { zipUrl } from '../../../src/sandbox/project/intake/zip-url.js';
import { createLevelStore } from '../../../src/sandbox/project/level-store.js';
import { applyPatch, diff } from '../../../src/sandbox/project/merge-patch.js';
import { createProject } from '../../../src/sandbox/project/project.js';
import { createSafeStorage } from '../../../src/sandbox/project/safe-storage.js';
import { createStoredLevels } from '../../../src/sandbox/project/stored-levels.js';
import { bankOf, encode, FLOOR_BIN, floorModel, glb, held, zip } from './fixtures.js';

// The page's pool needs a browser. Without one the work runs in place.
vi.mock('../../../src/sandbox/shell/pool.js', () => ({ pool: undefined }));

const SITE = 'http://127.0.0.1/site/';
const FLOOR = { 'floor.gltf': floorModel(), 'floor.bin': FLOOR_BIN };
const toWood = (file) => {
  file.rules = { materials: { Deck: 'wood' } };
};

afterEach(() => vi.unstubAllGlobals());

function memory(map = new Map()) {
  return {
    map,
    get: async (key) => structuredClone(map.get(key)),
    set: async (key, value) => void map.set(key, structuredClone(value)),
    del: async (key) => void map.delete(key),
    keys: async () => [...map.keys()],
  };
}

/** One visit to the page. */
function visit(storage = memory()) {
  const warnings = [];
  const safeStorage = createSafeStorage(storage, (message) => warnings.push(message));
  const kept = createStoredLevels(safeStorage);
  const store = createLevelStore(safeStorage, kept, SITE);
  const places = createPlaces(store);
  const read = async (url) => encode(url.endsWith('.json') ? bankOf('stone/1.mp3') : 'ID3 shipped');
  const project = createProject(places, store, openBankStore(safeStorage, new URL('bank.json', SITE), read));
  async function drop(files) {
    const picked = held(files).map(({ path, bytes }) => new File([bytes], path));
    const contents = await readDrop(picked, places.current?.document.files);
    const url = contents.completesCurrent ? places.current.url : droppedUrl(contents.levels[0].path);
    await places.open(url, contents);
    await kept.save([url], contents.files.list);
    await project.settled();
    return contents;
  }
  const underfoot = () => places.current.world.surfaceAt({ x: 1, y: 0, z: 2 }).surface;
  return { storage, warnings, kept, places, project, drop, underfoot };
}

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
  const { drop, places, project, underfoot } = visit();
  await drop(FLOOR);
  const first = places.current;
  first.walker.teleport({ x: 3, y: 0, z: 4 });
  void project.editLevel(toWood);
  expect([underfoot(), places.current === first]).toEqual(['wood', true]);
  await Promise.all([
    project.editLevel((file) => ({ ...file, name: 'Hall' })),
    project.editLevel((file) => ({ ...file, defaultSurface: 'snow' })),
  ]);
  expect([places.current.level.name, project.level.defaultSurface]).toEqual(['Hall', 'snow']);
  expect(places.current.walker.position).toMatchObject({ x: 3, z: 4 });
  await expect(project.editLevel((file) => ({ ...file, model: 'gone.glb' }))).rejects.toThrow('gone.glb');
  await expect(drop({ 'floor.gltf': floorModel('lost.bin') })).rejects.toThrow('lost.bin');
  await expect(drop({ 'yard.json': '{\n"version" 1}' })).rejects.toThrow('yard.json, line 2');
  expect([project.level.model, underfoot()]).toEqual(['floor.gltf', 'wood']);
});

test('levels, edits and sounds survive a reload, until they are discarded', async () => {
  const first = visit();
  await first.drop(FLOOR);
  await first.project.editLevel(toWood);
  await first.project.editBank(() => bankOf('mine.wav'), new Map([['mine.wav', encode('mine')]]));
  await vi.waitFor(() => expect(first.storage.map.size).toBe(4));
  const { places, project, kept, underfoot, storage } = visit(first.storage);
  const [url] = await kept.list();
  await places.open(url);
  expect([underfoot(), project.bank]).toEqual(['wood', bankOf('mine.wav')]);
  expect(await (await project.banks).snapshot().readClip('mine.wav')).toEqual(encode('mine'));
  await project.replaceBank();
  await kept.remove(url);
  expect([...storage.map.keys()]).toEqual([]);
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
function storedByVersion1(files, url = droppedUrl('yard.json')) {
  const records = {
    [`files ${url}`]: held(files),
    [`level ${url}`]: url,
    [`edits ${url}`]: { guess: false },
  };
  return memory(new Map(Object.entries(records).map(([key, value]) => [key, { version: 1, value }])));
}

test.each([
  ...OLD_ENCODINGS.map(([name, save]) => [name, forest(save)]),
  ['a .glb in Windows-1252', forest(western, 'floor.glb')],
  ['UTF-8', forest((text) => Buffer.from(text))],
])('a drop that version 1 stored opens whole: %s', async (_, files) => {
  const { places, project, underfoot, warnings } = visit(storedByVersion1(files));
  await places.open(droppedUrl('yard.json'));
  await project.settled();
  expect(project.level).toMatchObject({ name: NAME, guess: false });
  expect([underfoot(), project.bank]).toEqual(['snow', bankOf(`${NAME}.wav`)]);
  expect([...warnings, ...places.current.document.warnings]).toEqual([]);
});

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
  expect(await visit(storedByVersion1(files)).kept.filesOf(droppedUrl('yard.json'))).toEqual(held(files));
});

describe.each(OLD_ENCODINGS)('a new drop in %s', (_, save) => {
  const clean = forest((text) => Buffer.from(text));

  test.each(['yard.json', 'floor.gltf', 'b.json'])('is told to save %s as UTF-8', async (path) => {
    const dropped = visit().drop({ ...clean, [path]: forest(save)[path] });
    await expect(dropped).rejects.toThrow(new RegExp(`^${path}: .* save the file as UTF-8`));
  });

  test('is not taken for older work at the next visit', async () => {
    const { kept, storage } = visit();
    await kept.save(['url'], held(forest(save)));
    expect(await visit(storage).kept.filesOf('url')).toEqual(held(forest(save)));
  });
});

test.each([
  ['full', { set: () => Promise.reject(new DOMException('', 'QuotaExceededError')) }],
  ['blocked', { keys: () => Promise.reject(new Error('denied')) }],
  ['could not be read', { get: async () => ({ version: 1, value: { rules: 5 } }) }],
  ['newer Footfall', { get: async () => ({ version: 3 }) }],
])('storage that fails (%s) is a warning', async (words, faults) => {
  const { drop, project, warnings, underfoot } = visit({ ...memory(), ...faults });
  await drop(FLOOR);
  await project.editLevel(toWood);
  expect([underfoot(), warnings.join()]).toEqual(['wood', expect.stringContaining(words)]);
});

test('a drop is sorted, fetches nothing, and can be completed later', async () => {
  const fetched = vi.fn();
  vi.stubGlobal('fetch', fetched);
  const { drop, places, project } = visit();
  const contents = await drop({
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
  expect([...contents.levels, ...contents.sounds].map(({ path }) => path)).toEqual([
    'pack/in/yard.json',
    'pack/spare.gltf',
    'pack/loose.wav',
  ]);
  expect([project.bank, places.current.level.warnings.join()]).toEqual([
    bankOf('one.wav'),
    expect.stringContaining('wood.png'),
  ]);
  await drop({ 'wood.png': 'pixels' });
  expect(places.current.level.warnings.join()).not.toContain('wood.png');
  expect(fetched).not.toHaveBeenCalled();
});

test('a mixer keeps its clips through a retuning, and an earlier bank keeps its bytes', async () => {
  const { project } = visit();
  const next = followBank(await project.banks);
  const first = next();
  await project.editBank((bank) => ({ ...bank, volume: 0.5 }));
  expect(next().readClip).toBe(first.readClip);
  await project.editBank(() => {}, new Map([['stone/1.mp3', encode('new')]]));
  const read = await Promise.all([next(), first].map(({ readClip }) => readClip('stone/1.mp3')));
  expect(read).toEqual([encode('new'), encode('ID3 shipped')]);
});

test('an export gives the same surfaces and bank when dropped, hosted, or used by the library', async () => {
  const source = visit();
  await source.drop({ 'my floor.gltf': floorModel('../Data/a%20b.bin'), 'A B.bin': FLOOR_BIN });
  await source.project.editLevel(toWood);
  await source.project.editBank(
    () => bankOf('stone/1.mp3', 'é #1.wav'),
    new Map([['é #1.wav', encode('OggS')]]),
  );
  const { files, warnings } = await exportFiles(
    source.places.current.document,
    (await source.project.banks).snapshot(),
  );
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
    const again = await exportFiles(copy.places.current.document, (await copy.project.banks).snapshot());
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
    const { drop, places, project } = visit();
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
    await project.editLevel((file) => ({ ...file, guess, rules: { looks } }));
    expect(places.current).toBe(before);
    const hear = (world) => [-4, 4].map((x) => world.surfaceAt({ x, y: 0, z: 2 }));
    const heard = hear(before.world);
    expect(heard.map(({ source }) => source)).toEqual([guess === false ? 'default' : 'look', 'rule']);

    const { files } = await exportFiles(before.document, (await project.banks).snapshot());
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
  const { drop, places, project } = visit();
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
    const edit = project.editLevel((file) => ({ ...file, rules: { looks: [{ ...rule, ...fault }] } }));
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
  const { drop, places, project } = visit();
  await drop(FLOOR);
  await project.editLevel((file) => void Object.assign(file, stated));
  const { document } = places.current;
  const before = structuredClone(document.file);
  const guessed = { scale: 0.5, up: 'z' };
  const { files } = await exportFiles(document, (await project.banks).snapshot(), { guessed });
  const { bytes } = files.find(({ path }) => path === 'level.json');
  expect(JSON.parse(new TextDecoder().decode(bytes))).toMatchObject(expected);
  expect(document.file, 'the open level, where a guess stays a guess').toEqual(before);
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
  await first.project.editLevel((file) => ({ ...file, rules: { materials: { Deck: 'snow' } } }));
  await first.places.open(urls[1]);
  await first.project.editLevel(toWood);
  expect(fetched).toHaveBeenCalledOnce();

  const { places, underfoot } = visit(first.storage);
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
