import { expect, test } from 'vitest';
import { checkJson } from '../../../src/library/core/files/read-json.js';
import { engineOf } from '../../../src/library/steps/engine.js';
import { levelSurfaces } from '../../../src/library/surfaces/level-surfaces.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { createSurfaceTable } from '../../../src/library/surfaces/table.js';
import { createDesigner } from '../../../src/sandbox/designer/designer.js';
import { levelSchema } from '../../../src/sandbox/level/format/schema.js';
import { applyChange } from '../../../src/sandbox/project/merge-patch.js';
import { floor, worldOf } from '../../library/world/scenes.js';

function open(level = {}, surfaces = {}) {
  const project = {
    level: { version: 1, ...level },
    bank: { version: 1, surfaces },
    async editLevel(change) {
      project.level = checkJson(applyChange(project.level, change), 'The level', levelSchema);
    },
    async editBank(change) {
      project.bank = applyChange(project.bank, change);
    },
  };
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
  return { project, designer, saveAs, lineage };
}

test.for(['Old Pier', '濡れた床', 'رصيف', '<img src=x>', 'constructor', '12', '🌧 a.b'])(
  'a design is saved as %s, with its base as its parent',
  async (name) => {
    const { project, designer, saveAs, lineage } = open();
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
  const { project, designer, saveAs } = open({
    surfaces: { heather: 'grass' },
    designs: { Café: { base: 'tile' } },
  });
  const before = project.level;
  await saveAs(name);
  expect(designer.message).toEqual({ text: expect.stringContaining(words), isError: true });
  expect(project.level).toBe(before);
});

test('designs with no name are numbered', async () => {
  const { designer } = open();
  await designer.save();
  await designer.save();
  designer.edit(undefined);
  await designer.save();
  expect(designer.names()).toEqual(['stone 2', 'stone 3']);
});

test('a renamed design keeps its floors, and a deleted one leaves none silent', async () => {
  const { project, designer, saveAs, lineage } = open(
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
  await saveAs('Jetty');
  expect(project.level.designs).toEqual({ Jetty: { base: 'wood', wetness: 0.5 } });
  expect(project.level.rules).toMatchObject({ materials: { Deck: 'Jetty' }, looks: [{ surface: 'Jetty' }] });
  expect(lineage('pier')).toEqual(['pier', 'jetty', 'wood']);
  expect(project.bank.surfaces).toEqual({});

  await designer.remove();
  expect(project.level.designs).toBeUndefined();
  expect(project.level.rules).toEqual({ materials: { Lawn: 'grass' } });
  expect(lineage('pier').at(-1)).toBe('wood');

  await designer.save();
  expect(project.level.designs).toEqual({ Jetty: { base: 'wood', wetness: 0.5 } });
  expect(project.level.surfaces).toEqual({ Pier: 'Jetty' });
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
