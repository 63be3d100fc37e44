import { expect, test } from 'vitest';
import { createPanelModel } from '../../../src/sandbox/panel/model.js';

function show(rows) {
  const model = Object.assign(createPanelModel(), { open: true });
  model.add({ title: 'Page', rows });
  const buttons = () => model.rows.flatMap((row) => row.buttons ?? []);
  function press(label) {
    buttons()
      .find((each) => each.label === label)
      .run();
    model.check();
  }
  return { model, press, labels: () => buttons().map(({ label }) => label) };
}

test('a section takes the page, and gives it back at the same sheet or when it has gone', () => {
  let hasSection = true;
  const inner = { section: 'Inner', rows: () => [{ buttons: [{ label: 'Deep', run() {} }] }] };
  const { model, press, labels } = show(() => [
    { text: 'Top' },
    ...(hasSection ? [{ section: 'Outer', rows: () => [inner] }] : []),
  ]);
  model.showSheet(2);
  press('Open');
  press('Open');
  expect([model.sheet, model.rows[0].name, labels()]).toEqual([0, 'Inner', ['Return', 'Deep']]);
  press('Return');
  expect(model.rows[0].name).toBe('Outer');
  hasSection = false;
  model.check();
  expect([model.sheet, model.rows]).toEqual([2, [{ text: 'Top' }]]);
});

test('a choice among buttons opens its values, and what needs a keyboard or a screen is left out', () => {
  let value = 'a';
  const choice = {
    field: { type: 'choice', label: 'Pick', choices: { a: 'A', b: 'B' } },
    get: () => value,
    set: (next) => (value = next),
  };
  const { model, press, labels } = show(() => [
    { buttons: [choice] },
    { field: { type: 'text' } },
    { text: 'Flat', only: 'screen' },
  ]);
  expect(model.rows).toHaveLength(1);
  press('A');
  expect(labels()).toEqual(['Return', 'A', 'B']);
  press('B');
  expect([value, labels()]).toEqual(['b', ['B']]);
});

test('rows are built again when their words change, and not when a value does', () => {
  let [value, text] = [0, 'One'];
  const { model } = show(() => [{ field: { type: 'range', label: 'Size' }, get: () => value }, { text }]);
  const { revision } = model;
  value = 1;
  model.check();
  expect(model.revision).toBe(revision);
  text = 'Two';
  model.heldCount = 1;
  model.check();
  expect(model.revision, 'during a press').toBe(revision);
  model.heldCount = 0;
  model.check();
  expect(model.revision).toBe(revision + 1);
});
