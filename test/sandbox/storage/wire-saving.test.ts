// Two tabs edit, undo, redo, reload and fail to write at random, beside a plain model of what they should hold.
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { applyEdit } from '../../../src/library/inspector/edit/rules.js';
import { clipPaths } from '../../../src/sandbox/project/bank/bank-clips.js';
import { hashOf } from '../../../src/sandbox/recordings/recording.js';
import { createMemoryDisk, quotaError } from '../../support/memory-database.js';
import { openStillTab, take } from '../../support/work-tab.js';

afterEach(() => vi.useRealTimers());

const SURFACES = ['wood', 'snow'];
const KINDS = ['walk', 'run', 'impact'];
const SHIPPED = {
  version: 1,
  surfaces: Object.fromEntries(
    SURFACES.map((surface) => [
      surface,
      Object.fromEntries(KINDS.map((kind) => [kind, { variants: [`${surface}/${kind}.mp3`] }])),
    ]),
  ),
};
const LEVEL = { rules: { materials: { Deck: 'tile' } } };
const FILES = new Map(
  ['a', 'b'].flatMap((name) => [1, 2].map((v) => [`${name}${v}`, take(`${name}.wav`, 1, name + v)])),
);

/** The model: work is a flat map, and an edit sets some of its keys. */
function createModel() {
  let stored = new Map([['rule Deck', 'tile']]);

  function run(edit, work) {
    const sets =
      edit.sets ??
      edit.reverts.changes.flatMap(([key, before, after]) =>
        work.get(key) === after ? [[key, before]] : [],
      );
    edit.changes = sets
      .map(([key, value]) => [key, work.get(key), value])
      .filter(([, before, after]) => before !== after);
    for (const [key, , value] of edit.changes) value === undefined ? work.delete(key) : work.set(key, value);
  }

  return function openModelTab() {
    let [seen, unsaved] = [stored, []];
    const stacks = { undo: [], redo: [] };
    function view() {
      const work = new Map(seen);
      for (const edit of unsaved) run(edit, work);
      return work;
    }
    return {
      view,
      stacks,
      isSaved: () => unsaved.length === 0,
      edit(...sets) {
        const edit = { sets: [...new Map(sets)] };
        run(edit, view());
        if (edit.changes.length === 0) return;
        unsaved.push(edit);
        stacks.undo.push(edit);
        stacks.redo.length = 0;
      },
      go(direction) {
        const edit = { reverts: stacks[direction].pop() };
        if (!edit.reverts) return;
        unsaved.push(edit);
        stacks[direction === 'undo' ? 'redo' : 'undo'].push(edit);
      },
      refresh() {
        seen = stored;
      },
      save() {
        if (unsaved.length === 0) return;
        seen = stored;
        seen = stored = view();
        unsaved = [];
      },
    };
  };
}

const keyOf = ({ path, hash, slot }) =>
  `recording ${path} ${hash} ${slot ? `${slot.surface} ${slot.kind}` : 'waiting'}`;
/** Each stay in the list to assign is a record of its own. */
const stayOf = ({ steps }) => steps ?? true;

function workOf({ project, library }) {
  const { level, bank } = project;
  return new Map(
    [
      ...Object.entries(level.rules?.materials ?? {}).map(([name, surface]) => [`rule ${name}`, surface]),
      ...Object.entries(level.designs ?? {}).map(([name, design]) => [
        `design ${name}`,
        JSON.stringify(design),
      ]),
      ['scale', level.scale],
      ['spawn', level.spawn?.position.join()],
      ...SURFACES.map((surface) => [`volume ${surface}`, bank.surfaces[surface].impact.volume]),
      ...library.recordings.map((recording) => [keyOf(recording), stayOf(recording)]),
    ].filter(([, value]) => value !== undefined),
  );
}

const one = (...values) => fc.constantFrom(...values);
const SLOT = fc.option(fc.record({ surface: one(...SURFACES), kind: one('walk', 'run') }), {
  nil: undefined,
});
const INSTANT = fc.oneof(
  fc.tuple(one('rule'), one('Deck', 'Lawn'), one('ice', 'mud', undefined)),
  fc.tuple(one('design'), one('Pier', 'Bog'), one({ base: 'wood' }, { base: 'mud', depth: 1 }, undefined)),
  fc.tuple(one('scale'), one(2, 3)),
  fc.tuple(one('spawn'), one([1, 0, 0], [0, 0, 2])),
  fc.tuple(one('volume'), one(...SURFACES), one(0.25, 0.5)),
  { arbitrary: fc.tuple(one('go'), one('undo', 'undo', 'redo')), weight: 4 },
);
const COMMAND = fc.oneof(
  { arbitrary: fc.tuple(one('burst'), fc.array(INSTANT, { minLength: 1, maxLength: 3 })), weight: 7 },
  { arbitrary: fc.tuple(one('drop'), one(...FILES.keys())), weight: 2 },
  { arbitrary: fc.tuple(one('assign'), fc.nat(5), SLOT), weight: 4 },
  fc.tuple(one('remove'), fc.nat(5)),
  { arbitrary: fc.tuple(one('fail'), one('begin', 'end', undefined, undefined)), weight: 2 },
  { arbitrary: fc.tuple(one('refresh')), weight: 2 },
  fc.tuple(one('reload')),
);

/** Each does the same to a tab and to its model. */
const ACTIONS = {
  rule({ editLevel, model }, key, surface) {
    void editLevel((file) => {
      file.rules = applyEdit(file.rules, { selectors: [{ list: 'materials', key }] }, surface);
      if (Object.keys(file.rules).length === 0) delete file.rules;
    });
    model.edit([`rule ${key}`, surface]);
  },
  design({ editLevel, model }, name, design) {
    void editLevel((file) => {
      file.designs = { ...file.designs, [name]: design };
      if (!Object.values(file.designs).some(Boolean)) delete file.designs;
    });
    model.edit([`design ${name}`, JSON.stringify(design)]);
  },
  scale({ editLevel, model }, scale) {
    void editLevel((file) => ({ ...file, scale }));
    model.edit(['scale', scale]);
  },
  spawn({ editLevel, model }, position) {
    void editLevel((file) => ({ ...file, spawn: { position } }));
    model.edit(['spawn', position.join()]);
  },
  volume({ editBank, model }, surface, volume) {
    void editBank((bank) => void Object.assign(bank.surfaces[surface].impact, { volume }));
    model.edit([`volume ${surface}`, volume]);
  },
  go({ history, model }, direction) {
    history[direction]();
    model.go(direction);
  },
  burst(tab, actions) {
    for (const [name, ...rest] of actions) ACTIONS[name](tab, ...rest);
  },
  async drop({ library, model, shown }, name) {
    const file = FILES.get(name);
    const earlier = library.recordings.find(({ path }) => path === file.path);
    const recording = { path: file.path, hash: hashOf(file.bytes), slot: earlier?.slot };
    const [added] = await shown(library.add([file]));
    if (earlier?.hash === recording.hash) return;
    model.edit(...(earlier ? [[keyOf(earlier), undefined]] : []), [
      keyOf(recording),
      recording.slot ? true : added.steps,
    ]);
  },
  async assign({ library, model, shown }, place, slot) {
    const recording = library.recordings[place % library.recordings.length];
    if (!recording || keyOf(recording) === keyOf({ ...recording, slot })) return;
    const [moved] = await shown(library.assign([recording], slot));
    model.edit([keyOf(recording), undefined], [keyOf({ ...recording, slot }), slot ? true : moved.steps]);
  },
  async remove({ library, model }, place) {
    const recording = library.recordings[place % library.recordings.length];
    if (!recording) return;
    await library.remove([recording]);
    model.edit([keyOf(recording), undefined]);
  },
  async fail(tab, moment) {
    tab.failsAt = moment;
    await vi.advanceTimersByTimeAsync(600_000);
  },
  async refresh({ records, model }) {
    await records.refresh();
    model.refresh();
  },
};

async function expectPlayable({ store, library, isStale }) {
  for (const surface of SURFACES) {
    const own = library.recordings.filter(({ slot }) => slot?.surface === surface);
    for (const kind of ['walk', 'run']) {
      const ofKind = own.filter(({ slot }) => slot.kind === kind);
      const clips = (ofKind.length > 0 ? ofKind : own).flatMap((recording) => recording.clips);
      const expected = clips.length > 0 ? clips : SHIPPED.surfaces[surface][kind].variants;
      expect(store.bank.surfaces[surface][kind].variants.toSorted()).toEqual(expected.toSorted());
    }
  }
  if (isStale) return;
  for (const path of clipPaths(store.bank)) {
    const bytes = await store.snapshot().readClip(path);
    expect(String.fromCharCode(...bytes.subarray(0, 3)), path).toBe(path.endsWith('.wav') ? 'RIF' : 'ID3');
  }
  for (const recording of library.recordings) expect(await library.stepsOf(recording)).toHaveLength(1);
}

async function play(commands) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const [disk, openModelTab] = [createMemoryDisk(), createModel()];

  async function open() {
    const tab = { model: openModelTab(), failsAt: undefined, isClosed: false };
    function gate(moment, mode) {
      if (mode === 'readwrite' && (moment === tab.failsAt || tab.isClosed)) throw quotaError();
    }
    Object.assign(tab, await openStillTab({ disk, gate, level: LEVEL, shipped: SHIPPED }));
    /** The recordings that an action first adds to the list, before any other tab's work shows. */
    tab.shown = async (action) => {
      const before = new Set(tab.library.recordings.map((each) => `${each.id} ${each.steps}`));
      let added = [];
      const stop = tab.history.on('change', () => {
        added = tab.library.recordings.filter((each) => !before.has(`${each.id} ${each.steps}`));
      });
      await action.finally(stop);
      return added;
    };
    return tab;
  }

  const tabs = [await open(), await open()];
  for (const [index, [name, ...rest]] of commands) {
    if (name === 'reload') {
      tabs[index].isClosed = true;
      tabs[index] = await open();
    } else {
      // To move a recording, a tab must still be able to read it.
      if (name === 'assign') await ACTIONS.refresh(tabs[index]);
      await ACTIONS[name](tabs[index], ...rest);
    }
    for (const tab of tabs) {
      await tab.project.built();
      await tab.records.flushed();
      if (!tab.failsAt) tab.model.save();
    }
    for (const tab of tabs) {
      expect(workOf(tab)).toEqual(tab.model.view());
      expect(tab.places.current.document.file).toEqual(tab.project.level);
      expect([
        tab.history.done.length,
        tab.history.undone.length,
        tab.records.unsaved.length === 0,
        tab.said(),
      ]).toEqual([tab.model.stacks.undo.length, tab.model.stacks.redo.length, tab.model.isSaved(), '']);
      await expectPlayable({ ...tab, isStale: name !== 'refresh' || tab !== tabs[index] });
    }
  }

  const last = await open();
  expect(workOf(last)).toEqual(last.model.view());
  await expectPlayable(last);
  const used = new Set([...disk.stored.values()].flatMap(({ blobs = [] }) => blobs));
  expect(new Set([...disk.stored.keys()].filter((key) => key.startsWith('blob ')))).toEqual(used);
  vi.clearAllTimers();
}

test('saved work is what a plain model of it says', async () => {
  const commands = fc.array(fc.tuple(fc.nat(1), COMMAND), { maxLength: 60, size: 'max' });
  await fc.assert(fc.asyncProperty(commands, play), {
    seed: Number(process.env.FOOTFALL_SEED ?? 1),
    numRuns: Number(process.env.FOOTFALL_RUNS ?? 150),
  });
}, 3_600_000);
