import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdit } from '../../../src/library/inspector/edit/rules.js';
import { createKeymap } from '../../../src/sandbox/input/keys/keymap.js';
import { openStillTab } from '../../support/work-tab.js';

const color = fc.constantFrom('#59a038', '#8a6238');
const edit = fc.oneof(
  fc.constantFrom('Floor', ' floor', '#1').map((key) => ({ selectors: [{ list: 'materials', key }] })),
  color.map((color) => ({ looks: [{ material: 'M', color }] })),
  fc.tuple(color, fc.nat(2)).map(([color, size]) => ({
    looks: [
      {
        object: 'A',
        color,
        within: [
          [0, 0, 0],
          [size, 1, 1],
        ],
      },
    ],
  })),
  fc.nat(2).map((x) => ({ strokes: [{ object: 'A', radius: 1, points: [[x, 0, 0]] }] })),
);

test('any edits of floors leave a valid level, and undo takes back only its own', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(edit, fc.constantFrom('ice', 'mud', undefined))), async (edits) => {
      const { project, history, disk, settle, editLevel } = await openStillTab();
      for (const [each, surface] of edits)
        await editLevel((file) => ({ ...file, rules: applyEdit(file.rules, each, surface) }));
      await settle();
      const foreign = { strokes: [{ object: 'Other', radius: 2, points: [[0, 0, 0]] }] };
      const other = await openStillTab({ disk });
      await other.editLevel((file) => ({ ...file, rules: applyEdit(file.rules, foreign, 'tile') }));
      await other.settle();
      while (history.done.length > 0) history.undo();
      await settle();
      expect(project.level.rules).toEqual(applyEdit(undefined, foreign, 'tile'));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("the editor's keys give way to keys that a player has stored", () => {
  const stored = { jump: ['KeyY'], crouch: ['KeyT'], grab: ['Semicolon'], use: ['Quote'] };
  const { bindings } = createKeymap(stored, () => {});
  expect(bindings).toMatchObject(stored);
  const keys = Object.values(bindings).flat();
  expect(new Set(keys).size).toBe(keys.length);
});
