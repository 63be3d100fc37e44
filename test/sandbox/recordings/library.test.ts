import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
import { loudnessOf } from '../../../src/library/audio/signal/finish-clip.js';
import { KIND_DECIBELS, WALK_LOUDNESS } from '../../../src/library/audio/signal/loudness.js';
import { clipPaths, renameClips } from '../../../src/sandbox/project/bank/bank-clips.js';
import { discardBank } from '../../../src/sandbox/project/wire-discard.js';
import { readContainer } from '../../../src/sandbox/recordings/container.js';
import { splitSteps } from '../../../src/sandbox/recordings/recording.js';
import { createMemoryDisk, quotaError } from '../../support/memory-database.js';
import { take as file, openStillTab, openTab, samplesOf } from '../../support/work-tab.js';
import { FLOOR_BIN, floorModel } from '../project/fixtures.js';

const shipped = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));

async function open(bank = shipped, options = {}) {
  const tab = await openStillTab({ shipped: bank, ...options });
  const paths = () => tab.library.recordings.map(({ path, slot }) => `${path} ${slot?.surface ?? '?'}`);
  /** What a reload shows. */
  const reopen = () => tab.settle().then(() => open(bank, { disk: tab.disk }));
  return { ...tab, state: tab.store, paths, reopen, read: (path) => tab.store.snapshot().readClip(path) };
}

test('a drop replaces the built-in clips, a later one adds, a repeat does not, and undo retraces them', async () => {
  const { state, library, history } = await open();
  await library.add([file('wood_a.wav', 3), file('lava.wav')]);
  const first = state.bank;
  expect(first.surfaces.wood.walk.variants).toHaveLength(3);
  await library.add([file('wood_b.wav')]);
  await library.add([file('wood_b.wav')]);
  expect(state.bank.surfaces.wood.walk.variants).toHaveLength(4);
  history.undo();
  expect(state.bank).toEqual(first);
  history.undo();
  expect(state.bank).toEqual(shipped);
});

test('other gaits borrow walk clips at their own level, until they have their own', async () => {
  const { state, library, read } = await open();
  await library.add([file('wood.wav')]);
  const { walk, run, sneak, land, impact } = state.bank.surfaces.wood;
  for (const set of [run, sneak, land]) expect(set.variants).toEqual(walk.variants);
  expect([run.volume[1], sneak.volume[1], land.layers]).toEqual([1.41, 0.398, undefined]);
  expect(impact).toEqual(shipped.surfaces.wood.impact);
  await library.add([file('wood_run.wav')]);
  const { variants, volume } = state.bank.surfaces.wood.run;
  expect([variants.length, volume]).toEqual([1, undefined]);
  expect(loudnessOf(samplesOf(await read(variants[0])))).toBeCloseTo(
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
  const { state, library } = await open(bank);
  await library.add([file('wood.wav')]);
  expect(state.bank.surfaces.wood.run.volume).toEqual([0.141, 0.283]);
});

test('a wrong guess is moved, and a surface is restored on a later visit', async () => {
  const { state, library, reopen } = await open();
  await library.add([file('wood.wav'), file('mystery.wav')]);
  await library.assign([...library.recordings], { surface: 'ice', kind: 'land' });
  expect(state.bank.surfaces.wood).toEqual(shipped.surfaces.wood);
  expect(state.bank.surfaces.ice.walk).toEqual(shipped.surfaces.ice.walk);
  expect(state.bank.surfaces.ice.land.variants).toHaveLength(2);
  const later = await reopen();
  await later.library.remove([...later.library.recordings]);
  expect(later.state.bank).toEqual(shipped);
});

test('each bad file is named with its cause, and the rest go on', async () => {
  const { library } = await open();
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

test('a later visit lists every recording, and makes the same clips of one that waited', async () => {
  const slot = { surface: 'ice', kind: 'run' };
  const files = [file('b.wav', 3), file('wood.wav'), file('a.wav')];
  const first = await open();
  await first.library.add(files);
  const later = await first.reopen();
  expect(later.paths()).toEqual(['a.wav ?', 'b.wav ?', 'wood.wav wood']);
  await later.library.add([files[0]]);
  await later.library.assign([later.library.recordings[1]], slot);
  expect((await later.reopen()).paths()).toEqual(['a.wav ?', 'b.wav ice', 'wood.wav wood']);

  const direct = await open();
  await direct.library.add([files[0]]);
  await direct.library.assign([...direct.library.recordings], slot);
  expect(later.state.bank.surfaces.ice).toEqual(direct.state.bank.surfaces.ice);
  for (const path of direct.state.clips.keys()) {
    expect(Buffer.compare(await later.read(path), await direct.read(path))).toBe(0);
  }
  later.history.undo();
  expect((await later.reopen()).paths()).toEqual(['a.wav ?', 'b.wav ?', 'wood.wav wood']);
});

test('removing and discarding take recordings from storage, and are undone', async () => {
  const first = await open();
  await first.library.add([file('a.wav'), file('wood.wav')]);
  const tab = await first.reopen();
  const { library, state, history, reopen, disk } = tab;
  const { bank } = state;
  await library.remove([...library.recordings]);
  expect([(await reopen()).paths(), state.bank, disk.stored.size]).toEqual([[], shipped, 0]);
  history.undo();
  await discardBank(tab);
  expect((await reopen()).paths()).toEqual(['a.wav ?']);
  await tab.press('Undo');
  const later = await reopen();
  expect([later.paths(), later.state.bank]).toEqual([['a.wav ?', 'wood.wav wood'], bank]);
  for (const recording of later.library.recordings)
    expect(await later.library.stepsOf(recording)).toHaveLength(1);
});

test('after a reload, one step of a take is removed, and the rest is moved at its new loudness', async () => {
  const first = await open();
  await first.library.add([file('wood.wav', 3)]);
  const { library, state, read } = await first.reopen();
  const [a, b, c] = splitSteps(library.recordings[0]);
  await library.remove([b]);
  expect(state.bank.surfaces.wood.run.variants).toEqual([...a.clips, ...c.clips]);
  await library.assign([...library.recordings], { surface: 'snow', kind: 'sneak' });
  const levels = await Promise.all(
    library.recordings[0].clips.map(async (clip) => loudnessOf(samplesOf(await read(clip)))),
  );
  expect((levels[0] + levels[1]) / 2).toBeCloseTo(WALK_LOUDNESS.snow + KIND_DECIBELS.sneak, 1);
  expect(state.bank.surfaces.wood).toEqual(shipped.surfaces.wood);
});

test('with storage full, files that were assigned are still stored as waiting', async () => {
  let isFull = false;
  function gate(moment, _mode, puts) {
    if (isFull && moment === 'end' && puts.length > 0) throw quotaError();
  }
  const { library, paths, reopen, records } = await open(shipped, { gate });
  await library.add([file('a.wav')]);
  await records.flushed();
  isFull = true;
  await library.assign([...library.recordings], { surface: 'ice', kind: 'walk' });
  const later = await reopen();
  expect([paths(), later.paths(), records.problem]).toEqual([['a.wav ice'], ['a.wav ?'], 'full']);
  expect(await later.library.stepsOf(later.library.recordings[0])).toHaveLength(1);
});

test('a damaged recording of an earlier release is reported, and the rest goes on', async () => {
  const stored = new Map([['recording x bad.wav', { version: 1, value: { path: 'bad.wav', steps: [{}] } }]]);
  const { library, said, paths } = await open(shipped, { disk: createMemoryDisk(stored) });
  await library.add([file('a.wav')]);
  expect([paths(), said()]).toEqual([['a.wav ?'], expect.stringMatching(/bad\.wav.*damaged/)]);
});

const LONG = 'Footsteps_Essentials_Volume_One_Gravel_Walk_Left_Foot_Take';

test.each([
  ['the same path', ['Wood/01.wav', 'Snow/01.wav'], 'Wood/01.wav', 1],
  ['another format', ['wood_1.wav'], 'wood_1.flac', 1],
  ['out of its folder', ['Wood/heel.wav', 'Snow/toe.wav'], 'heel.wav', 1],
  ['in its pack', ['Wood/01.wav'], 'Pack/Wood/01.wav', 1],
  ['still to assign', ['take 1.wav'], 'take 1.wav', 1],
  ['one of two namesakes', ['Wood/01.wav', 'Snow/01.wav'], '01.wav', 0],
  ["another surface's", ['Wood/01.wav'], 'Snow/01.wav', 0],
  ["another pack's", ['A/Wood/01.wav'], 'B/Wood/01.wav', 0],
  ['a long name with another end', [`${LONG}_01.wav`], `${LONG}_02.wav`, 0],
])(
  'a new version of a recording replaces the old one, and a namesake does not: %s',
  async (_, old, path, replaced) => {
    const first = await open();
    await first.library.add(old.map((each) => file(each, 2)));
    const { library, history, paths } = await first.reopen();
    const before = paths();
    await library.add([file(path, 1, 'edited')]);
    expect([library.replaced, library.recordings.length]).toEqual([replaced, old.length + 1 - replaced]);
    expect(library.recordings.filter(({ stepCount }) => stepCount === 1)).toHaveLength(1);
    history.undo();
    expect(paths()).toEqual(before);
  },
);

test("an export's recordings are listed, replaced and removed, down to the site's own clips", async () => {
  const source = openTab({ shipped });
  await source.drop({ 'floor.gltf': floorModel(), 'floor.bin': FLOOR_BIN });
  const sounds = await source.library;
  await sounds.add([file('wood_a.wav', 2), file('wood b.wav'), file('Wood/c.wav', 2)]);
  const { files } = await source.exported();

  const tab = openTab({ shipped });
  await tab.drop(files.map(({ path, bytes }) => ({ path: `Export/${path}`, bytes })));
  const [library, store] = [await tab.library, await tab.project.banks];
  const listed = () => library.recordings.map(({ stem, stepCount }) => `${stem} ${stepCount}`);
  expect(listed()).toEqual(['c 2', 'wood-a 2', 'wood-b 1']);
  await library.add([
    file('wood_a.wav', 3, 'edited'),
    file(library.recordings[0].clips[1].replace(/.*\//, '')),
  ]);
  expect([library.replaced, store.bank.surfaces.wood.walk.variants.length]).toEqual([2, 6]);
  await library.remove([...library.recordings]);
  expect(store.bank.surfaces.wood).toEqual(shipped.surfaces.wood);
  expect((await tab.exported()).warnings).toEqual([]);
});

test("a footwear's recordings go beside the surface's clips, can be reassigned, and leave no trace", async () => {
  const { state, library, history } = await open();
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
  history.undo();
  expect(state.bank.surfaces.gravel.footwear).toEqual(footwear);
  await library.remove([...library.recordings]);
  expect(state.bank).toEqual(shipped);
});
