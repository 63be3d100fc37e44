import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { applyEdit } from '../../../src/library/inspector/edit/rules.js';
import { tune } from '../../../src/sandbox/board/board-form.js';
import { createClipOwnerLookup, readDials } from '../../../src/sandbox/board/tuning.js';
import { openStillTab } from '../../support/work-tab.js';

const WALK = { surface: 'wood', kind: 'walk' };

async function setUp() {
  const walk = { variants: ['a.mp3'], layers: [{ variants: ['b.mp3'], volume: 0.5 }] };
  const { project, history } = await openStillTab({
    level: { rules: { materials: { ' FLOOR': 'tile' } } },
    shipped: {
      version: 1,
      pitch: 1,
      volume: 1,
      surfaces: { Wood: { walk, run: { variants: ['c.mp3'], pitch: 1.5 } } },
    },
  });
  const editor = {
    tune: (...turn) => tune(project, ...turn),
    assign: (selector, surface) =>
      project.edit({
        label: `${selector.key} to ${surface}`,
        level: (file) => ({ ...file, rules: applyEdit(file.rules, { selectors: [selector] }, surface) }),
      }),
  };
  return { documents: project, history, editor };
}

test('a dial moves its layers, and the other kinds only when asked', async () => {
  const { documents, editor } = await setUp();
  await editor.tune(WALK, 'volume', -20, false);
  await editor.tune(WALK, 'pitch', 12, true);
  const { walk, run } = documents.bank.surfaces.Wood;
  expect([walk.volume, walk.layers[0].volume, run.volume, walk.pitch, run.pitch]).toEqual([
    0.1,
    0.05,
    undefined,
    2,
    3,
  ]);
  await editor.tune(WALK, 'pitchSpread', 2, false);
  expect(readDials(documents.bank, WALK).pitch).toBeCloseTo(12, 1);
  expect(readDials(documents.bank, WALK).pitchSpread).toBeCloseTo(2, 1);
  expect(createClipOwnerLookup(documents.bank)({ surface: 'ice', kind: 'land' })).toEqual({
    surface: 'wood',
    kind: 'run',
  });
});

test.each([1, 2, 3])('any edits leave a valid bank, and undo takes them all back (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const { documents, editor, history } = await setUp();
  const { bank } = documents;
  for (let i = 0; i < 40; i++) {
    const target = { list: pick(['materials', 'objects']), key: pick(['Floor', '#1']) };
    if (random() < 0.5) await editor.assign(target, pick(['ice', 'mud', undefined]));
    else
      await editor.tune(
        WALK,
        pick(['pitch', 'pitchSpread', 'volume', 'volumeSpread']),
        60 * random() - 30,
        random() < 0.5,
      );
  }
  while (history.done.length > 0) history.undo();
  expect(documents.bank).toEqual(bank);
  expect(Object.keys(documents.level.rules)).toEqual(['materials']);
  expect(Object.values(documents.level.rules.materials)).toEqual(['tile']);
});

test('turns of one dial are one step, until something else is done', async () => {
  const { editor, history } = await setUp();
  for (const value of [1, 2, 3]) await editor.tune(WALK, 'pitch', value, false);
  await editor.assign({ list: 'objects', key: 'Hall' }, 'ice');
  await editor.tune(WALK, 'pitch', 4, false);
  expect(history.done.map(({ label }) => label)).toEqual([
    'pitch of wood walk',
    'Hall to ice',
    'pitch of wood walk',
  ]);
});
