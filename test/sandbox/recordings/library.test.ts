import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkBank } from '../../../src/library/audio/bank/read-bank.js';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
import { loudnessOf } from '../../../src/library/audio/signal/finish-clip.js';
import { KIND_DECIBELS, WALK_LOUDNESS } from '../../../src/library/audio/signal/loudness.js';
import { clipPaths, renameClips } from '../../../src/sandbox/project/bank-clips.js';
import { applyChange } from '../../../src/sandbox/project/merge-patch.js';
import { createSafeStorage } from '../../../src/sandbox/project/safe-storage.js';
import { readContainer } from '../../../src/sandbox/recordings/container.js';
import { createSoundLibrary } from '../../../src/sandbox/recordings/library.js';
import { createRecordingStore } from '../../../src/sandbox/recordings/recording-store.js';
import { cutSteps } from '../../../src/sandbox/recordings/signal/cut-steps.js';
import { makeTake } from './takes.js';

const shipped = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));
const samplesOf = (wav) => Float32Array.from(new Int16Array(wav.slice(44).buffer), (value) => value / 0x7fff);
const file = (path, count = 1) => ({ path, bytes: encodeWav(makeTake(path, { count })) });

function open(bank = shipped, kept = undefined) {
  const state = { bank, clips: new Map() };
  const library = createSoundLibrary({
    kept,
    shipped: () => shipped,
    bank: () => state.bank,
    async editBank(change, clips) {
      state.bank = checkBank(applyChange(state.bank, change));
      state.clips = new Map([...state.clips, ...clips]);
    },
    decode: async (bytes) => [samplesOf(bytes)],
    cut: async (channels) => cutSteps(channels),
    ownSurfaces: () => ['lava'],
    lineage: (surface) => [surface],
  });
  return { state, library };
}

test('a drop replaces the built-in clips, a later one adds, a repeat does not, and undo retraces them', async () => {
  const { state, library } = open();
  await library.add([file('wood_a.wav', 3), file('lava.wav')]);
  const first = state.bank;
  expect(first.surfaces.wood.walk.variants).toHaveLength(3);
  await library.add([file('wood_b.wav')]);
  await library.add([file('wood_b.wav')]);
  expect(state.bank.surfaces.wood.walk.variants).toHaveLength(4);
  await library.undo();
  await library.undo();
  expect(state.bank).toEqual(first);
  await library.undo();
  expect(state.bank).toEqual(shipped);
});

test('other gaits borrow walk clips at their own level, until they have their own', async () => {
  const { state, library } = open();
  await library.add([file('wood.wav')]);
  const { walk, run, sneak, land, impact } = state.bank.surfaces.wood;
  for (const set of [run, sneak, land]) expect(set.variants).toEqual(walk.variants);
  expect([run.volume[1], sneak.volume[1], land.layers]).toEqual([1.41, 0.398, undefined]);
  expect(impact).toEqual(shipped.surfaces.wood.impact);
  await library.add([file('wood_run.wav')]);
  const { variants, volume } = state.bank.surfaces.wood.run;
  expect([variants.length, volume]).toEqual([1, undefined]);
  expect(loudnessOf(samplesOf(state.clips.get(variants[0])))).toBeCloseTo(
    WALK_LOUDNESS.wood + KIND_DECIBELS.run,
    1,
  );
});

test.each([
  ['surface', (bank) => bank.surfaces.wood],
  ['bank', (bank) => bank],
  ['lender', (bank) => bank.surfaces.wood.walk],
])('a borrowed kind follows the volume of its %s', async (_, holderIn) => {
  const bank = structuredClone(shipped);
  holderIn(bank).volume = [0.1, 0.2];
  const { state, library } = open(bank);
  await library.add([file('wood.wav')]);
  expect(state.bank.surfaces.wood.run.volume).toEqual([0.141, 0.283]);
});

test('a wrong guess is moved, and a surface is restored on a later visit', async () => {
  const { state, library } = open();
  await library.add([file('wood.wav'), file('mystery.wav')]);
  await library.assign([...library.recordings], { surface: 'ice', kind: 'land' });
  expect(state.bank.surfaces.wood).toEqual(shipped.surfaces.wood);
  expect(state.bank.surfaces.ice.walk).toEqual(shipped.surfaces.ice.walk);
  expect(state.bank.surfaces.ice.land.variants).toHaveLength(2);
  const later = open(state.bank);
  await later.library.restore('ice');
  expect(later.state.bank).toEqual(shipped);
});

test('files whose clips left the bank another way are listed as unassigned', async () => {
  const { state, library } = open();
  await library.add([file('wood.wav')]);
  await library.refresh();
  expect(library.canUndo).toBe(true);
  state.bank = shipped;
  await library.refresh();
  expect([library.recordings[0].slot, library.canUndo]).toEqual([undefined, false]);
});

test('each bad file is named with its cause, and the rest go on', async () => {
  const { library } = open();
  const { bytes } = file('x');
  const slow = bytes.slice();
  new DataView(slow.buffer).setUint32(28, 100, true);
  await library.add([
    { path: 'a.wav', bytes: bytes.slice(0, 5000) },
    { path: 'b.wav', bytes: encodeWav(new Float32Array(5000)) },
    { path: 'c.ogg', bytes: new TextEncoder().encode('<!doctype html>') },
    { path: 'd.wav', bytes: slow },
    { path: 'e.wav', bytes: new Uint8Array() },
    { path: 'wood.mp3', bytes },
  ]);
  const causes = [/^a.wav.*cut short/, /^b.wav.*silent/, /^c.ogg.*no WAV/, /^d.wav.*limit/, /^e.wav.*empty/];
  expect(library.problems).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  expect(library.recordings).toMatchObject([
    { slot: { surface: 'wood' }, remark: 'read as WAV, despite its name' },
  ]);
});

test('an MP3 is told from half of one', () => {
  const mp3 = readFileSync('sounds/wood/walk-01.mp3');
  expect(readContainer(mp3)).toMatchObject({ format: 'MP3', isTruncated: false });
  expect(readContainer(mp3.subarray(0, 1001)).isTruncated).toBe(true);
});

/** Opens the library as a page does, on what `stored` holds. */
async function visit(stored, { bank = shipped, set = undefined } = {}) {
  const warnings = [];
  const storage = {
    get: async (key) => structuredClone(stored.get(key)),
    set: set ?? (async (key, value) => void stored.set(key, structuredClone(value))),
    del: async (key) => void stored.delete(key),
    keys: async () => [...stored.keys()],
  };
  await new Promise(setImmediate);
  const opened = open(
    bank,
    createRecordingStore(createSafeStorage(storage, (words) => warnings.push(words))),
  );
  await opened.library.refresh();
  return { ...opened, warnings, paths: () => opened.library.recordings.map(({ path }) => path) };
}

test('only unassigned recordings are kept, and a later visit makes the same clips of them', async () => {
  const stored = new Map();
  const slot = { surface: 'ice', kind: 'run' };
  const files = [file('b.wav', 3), file('wood.wav'), file('a.wav')];
  await (await visit(stored)).library.add(files);
  const later = await visit(stored);
  expect(later.paths()).toEqual(['a.wav', 'b.wav']);
  await later.library.add([files[0]]);
  await later.library.assign([later.library.recordings[1]], slot);
  expect((await visit(stored)).paths()).toEqual(['a.wav']);

  const direct = open();
  await direct.library.add([files[0]]);
  await direct.library.assign([...direct.library.recordings], slot);
  expect(later.state.bank).toEqual(direct.state.bank);
  for (const [path, bytes] of direct.state.clips)
    expect(Buffer.compare(later.state.clips.get(path), bytes)).toBe(0);
  await later.library.undo();
  expect((await visit(stored)).paths()).toEqual(['a.wav', 'b.wav']);
});

test('removing takes recordings from the bank and from storage, and is undone', async () => {
  const stored = new Map();
  const { library, state } = await visit(stored);
  await library.add([file('a.wav'), file('wood.wav')]);
  const { bank } = state;
  await library.remove([...library.recordings]);
  expect([(await visit(stored)).paths(), library.recordings, state.bank]).toEqual([[], [], shipped]);
  await library.undo();
  expect([(await visit(stored)).paths(), library.recordings.length, state.bank]).toEqual([
    ['a.wav'],
    2,
    bank,
  ]);
});

test('a recording follows the bank as its changes are discarded and brought back', async () => {
  const stored = new Map();
  const { library, state } = await visit(stored);
  await library.add([file('wood.wav')]);
  const { bank } = state;
  for (const [now, waiting] of [
    [shipped, ['wood.wav']],
    [bank, []],
  ]) {
    state.bank = now;
    await library.refresh();
    expect((await visit(stored)).paths()).toEqual(waiting);
  }
});

test('a damaged recording and a full store are reported, and the rest goes on', async () => {
  const stored = new Map([['recording x bad.wav', { version: 1, value: { path: 'bad.wav', steps: [{}] } }]]);
  const set = () => Promise.reject(new DOMException('', 'QuotaExceededError'));
  const { library, warnings, paths } = await visit(stored, { set });
  await library.add([file('a.wav')]);
  await new Promise(setImmediate);
  expect(paths()).toEqual(['a.wav']);
  expect(warnings.join()).toMatch(/bad\.wav.*damaged.*storage is full/);
});

test("a footwear's recordings go beside the surface's clips, can be reassigned, and leave no trace", async () => {
  const { state, library } = open();
  await library.add([file('boots_gravel_01.wav'), file('barefoot_lava.wav')]);
  const { footwear, ...plain } = state.bank.surfaces.gravel;
  expect(plain).toEqual(shipped.surfaces.gravel);
  expect(footwear.boots.walk.variants).toEqual([expect.stringMatching(/^recordings\/gravel\/walk\/boots\//)]);
  expect(footwear.boots.run.variants).toEqual(footwear.boots.walk.variants);
  expect(clipPaths(state.bank)).toEqual(expect.arrayContaining([...state.clips.keys()]));
  const exported = renameClips(state.bank, (clip) => `new/${clip}`);
  expect(exported.surfaces.lava.footwear.barefoot.walk.variants[0]).toMatch(/^new\/recordings/);

  const boots = library.recordings.filter(({ slot }) => slot.footwear === 'boots');
  await library.assign(boots, { surface: 'gravel', kind: 'run', footwear: 'heels' });
  expect(Object.keys(state.bank.surfaces.gravel.footwear)).toEqual(['heels']);
  await library.undo();
  expect(state.bank.surfaces.gravel.footwear).toEqual(footwear);
  await library.restore('gravel');
  await library.restore('lava');
  expect(state.bank).toEqual(shipped);
});
