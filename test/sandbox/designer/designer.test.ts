import { expect, test } from 'vitest';
import { checkJson } from '../../../src/library/core/files/read-json.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { levelSurfaces } from '../../../src/library/surfaces/level-surfaces.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { createSurfaceTable } from '../../../src/library/surfaces/table.js';
import { createVocabulary } from '../../../src/library/surfaces/vocabulary.js';
import { createDesigner } from '../../../src/sandbox/designer/designer.js';
import { withRenderedDesigns } from '../../../src/sandbox/designer/export-designs.js';
import { levelSchema } from '../../../src/sandbox/level/format/schema.js';
import { clipPaths } from '../../../src/sandbox/project/bank/bank-clips.js';
import { floor, worldOf } from '../../library/world/scenes.js';
import { openStillTab, take } from '../../support/work-tab.js';

const STONE = { stone: { walk: { variants: ['stone/1.mp3'] } } };

async function open(level = {}, surfaces = {}, disk = undefined) {
  const tab = await openStillTab({
    level,
    disk,
    shipped: { version: 1, surfaces: { ...STONE, ...surfaces } },
  });
  const { project } = tab;
  const names = () => Object.keys({ ...levelSurfaces(project.level).parents, ...project.bank.surfaces });
  const idle = () => {};
  const designer = createDesigner({
    project,
    surfaces: () => [...SURFACES, ...names()],
    playDesign: idle,
    stopTrial: idle,
    saved: idle,
  });
  const saveAs = (name) => Object.assign(designer, { name }).save();
  const lineage = (name) => createSurfaceTable(levelSurfaces(project.level)).lineage(name);
  const renameTo = (name) => Object.assign(designer, { name }).rename();
  project.on('change', () => designer.refresh(false));
  return { ...tab, designer, saveAs, renameTo, lineage };
}

test.for(['Old Pier', '濡れた床', 'رصيف', '<img src=x>', 'constructor', '12', '🌧 a.b'])(
  'a design is saved as %s, with its base as its parent',
  async (name) => {
    const { project, designer, saveAs, lineage } = await open();
    designer.set({ base: 'wood', creak: 0.4, depth: 0 });
    expect(designer.isOnTrial).toBe(true);
    await saveAs(` ${name} `);
    expect(Object.entries(project.level.designs)).toEqual([[name, { base: 'wood', creak: 0.4 }]]);
    expect(lineage(name)).toEqual([name.toLowerCase(), 'wood']);
    expect(designer.isOnTrial).toBe(false);
  },
);

test.for([
  ['GRAVEL', 'already a surface called “gravel”'],
  ['cafe\u0301', 'already a surface called “Café”'],
  ['heather', 'already a surface called “heather”'],
  ['a/b', 'slash'],
  ['__proto__', 'reserved'],
  ['(Draft)', 'reserved'],
  ['x'.repeat(61), 'at most 60'],
])('the name %s is refused, and nothing changes', async ([name, words]) => {
  const { project, designer, saveAs } = await open({
    surfaces: { heather: 'grass' },
    designs: { Café: { base: 'tile' } },
  });
  const before = project.level;
  await saveAs(name);
  expect(designer.message).toEqual({ text: expect.stringContaining(words), isError: true });
  expect(project.level).toBe(before);
});

test('designs with no name are numbered', async () => {
  const { designer } = await open();
  await designer.save();
  await designer.save();
  designer.edit(undefined);
  await designer.save();
  expect(designer.names()).toEqual(['stone 2', 'stone 3']);
});

test('a numbered design takes no floor from the surface that it is named after', () => {
  const designs = { 'wood 2': { base: 'wood' }, Pier: { base: 'wood' }, 'Pier 2': { base: 'wood' } };
  const { find } = createVocabulary(Object.keys(designs).map((name) => name.toLowerCase()));
  expect(['wood', 'Wood_Floor_02', 'Wood 2', 'Old pier', 'pier 2'].map(find)).toEqual([
    'wood',
    'wood',
    'wood 2',
    'pier',
    'pier 2',
  ]);
});

test('a renamed design keeps its floors, and a deleted one leaves none silent', async () => {
  const { project, designer, renameTo, lineage } = await open(
    {
      designs: { Pier: { base: 'wood', wetness: 0.5 } },
      primitives: [{ shape: 'box', size: [1, 1, 1], surface: 'pier' }],
      rules: {
        materials: { Deck: 'pier', Lawn: 'grass' },
        looks: [{ material: 'M', color: '#102030', surface: 'PIER' }],
      },
    },
    { Pier: { walk: { variants: ['designed/1_pier/walk-01.wav'] } } },
  );
  designer.edit('Pier');
  await renameTo('Jetty');
  expect(project.level.designs).toEqual({ Jetty: { base: 'wood', wetness: 0.5 } });
  expect(project.level.rules).toMatchObject({ materials: { Deck: 'Jetty' }, looks: [{ surface: 'Jetty' }] });
  expect(lineage('pier')).toEqual(['pier', 'jetty', 'wood']);
  expect(project.bank.surfaces).toEqual(STONE);

  await designer.remove();
  expect(project.level.designs).toBeUndefined();
  expect(project.level.rules).toEqual({ materials: { Lawn: 'grass' } });
  expect(lineage('pier').at(-1)).toBe('wood');

  await designer.save();
  expect(project.level.designs).toEqual({ Jetty: { base: 'wood', wetness: 0.5 } });
  expect(project.level.surfaces).toEqual({ Pier: 'Jetty' });
});

test('saving under another name makes a second design, and every action is one step', async () => {
  const { project, designer, history, saveAs, renameTo, editLevel } = await open();
  const states = [project.level];
  for (const act of [
    () => saveAs('Deck'),
    () => editLevel((file) => ({ ...file, rules: { materials: { Floor: 'deck' } } })),
    () => designer.set({ depth: 1 }) ?? saveAs('Bog'),
    () => designer.edit('Deck') ?? renameTo('Pier'),
    designer.remove,
  ]) {
    await act();
    states.push(project.level);
  }
  expect(states[3]).toMatchObject({
    designs: { Deck: { base: 'stone' }, Bog: { depth: 1 } },
    rules: states[2].rules,
  });
  expect([states[3].designs.Deck.depth, states[4].rules.materials]).toEqual([undefined, { Floor: 'Pier' }]);
  for (const state of states.toReversed()) {
    expect(project.level).toEqual(state);
    history.undo();
  }
  for (const state of states) {
    expect(project.level).toEqual(state);
    history.redo();
  }
});

test('the sliders are unsaved until Save, and follow an undo of it', async () => {
  const { designer, history, saveAs } = await open();
  await saveAs('Deck');
  designer.set({ depth: 1 });
  expect(designer.isUnsaved).toBe(true);
  await designer.save();
  history.undo();
  expect([designer.isUnsaved, designer.design]).toEqual([false, { base: 'stone' }]);
});

test('an undo that names a design brings it back, if another tab has deleted it', async () => {
  const level = { designs: { Deck: { base: 'wood' } }, rules: { materials: { Floor: 'deck' } } };
  const first = await open(level);
  await first.editLevel((file) => ({ ...file, rules: { materials: { Floor: 'ice' } } }));
  await first.settle();
  const second = await open(level, {}, first.disk);
  second.designer.edit('Deck');
  await second.designer.remove();
  await second.settle();
  first.history.undo();
  await first.settle();
  expect(first.project.level).toMatchObject(level);
});

test("a design's recordings play and are exported in place of its clips, and outlast its name", async () => {
  const { project, designer, library, store, saveAs, renameTo } = await open();
  await saveAs('Deck');
  await library.add([take('deck_walk.wav', 2)]);
  const { clips } = library.recordings[0];
  const exported = () =>
    withRenderedDesigns(store.snapshot(), project.level.designs, expect.unreachable).bank;
  expect(exported().surfaces.Deck).toMatchObject({
    parent: 'stone',
    walk: { variants: clips },
    run: { variants: clips },
    impact: { variants: expect.arrayContaining([expect.stringMatching(/^designed\//)]) },
  });
  await renameTo('Pier');
  expect([exported().surfaces.Pier.walk.variants, library.recordings[0].slot.surface]).toEqual([
    clips,
    'pier',
  ]);
  await designer.remove();
  expect(clipPaths(project.bank)).toEqual(expect.arrayContaining(clips));
  designer.refresh(true);
  await saveAs('Pier');
  expect(exported().surfaces.Pier.walk.variants).toEqual(clips);
});

test('a level file with a bad design says where', () => {
  const check = (design) => () => checkJson({ version: 1, designs: { pier: design } }, 'a.json', levelSchema);
  expect(check({ base: 'wod' })).toThrow(/a\.json.*designs\.pier\.base.*wood/s);
  expect(check({ base: 'wood', creak: 2 })).toThrow(/designs\.pier\.creak/);
});

test('prints and pulses know the parent of a design that was saved after the level was entered', async () => {
  const world = await worldOf([floor()]);
  const { lineage } = engineOf(world.footsteps).resolver;
  expect(lineage('drift')).toEqual(['drift']);
  world.setSurfaces(levelSurfaces({ designs: { Drift: { base: 'snow' } } }));
  expect(lineage('drift')).toEqual(['drift', 'snow']);
});
