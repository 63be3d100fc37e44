import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatValue } from '../../../src/library/forms/field.js';
import { createPanelModel } from '../../../src/sandbox/panel/model.js';
import { noticesPage } from '../../../src/sandbox/panel/pages.js';
import { paginate, printable, SLOTS, slotsOf } from '../../../src/sandbox/panel/sheets.js';
import { accepts, FIELD_ROWS, valueAt } from '../../../src/sandbox/settings/fields.js';
import { createSettings } from '../../../src/sandbox/settings/settings.js';
import { settingsForms } from '../../../src/sandbox/settings/settings-form.js';
import { createNotices } from '../../../src/sandbox/ui/notices.js';

test('the panel has every setting that matters in a headset, on the shared model', () => {
  const settings = createSettings(() => ({ getItem: () => null, setItem() {} }));
  const model = createPanelModel();
  model.add({ title: 'All', rows: () => [...settingsForms(settings).values()].flat() });
  const { rows } = model;
  const missing = FIELD_ROWS.filter(([, field]) => !rows.some((row) => row.field === field));
  expect(missing).toEqual(FIELD_ROWS.filter(([, field]) => field.flatOnly));
  const volume = rows.find(({ field }) => field.label === 'Master volume');
  volume.set(0.5);
  expect([settings.values.masterVolume, volume.get()]).toEqual([0.5, 0.5]);
});

test('a slider gives only values that its setting allows, and reaches both ends', () => {
  for (const [, field] of FIELD_ROWS.filter(([, { type }]) => type === 'range')) {
    expect([valueAt(field, 0), valueAt(field, 1)]).toEqual([field.min, field.max]);
    const share = fc.double({ min: -1, max: 2, noNaN: true });
    fc.assert(fc.property(share, (share) => accepts(field, valueAt(field, share))));
  }
});

test('a range is spelt with its unit', () => {
  const spelt = [
    formatValue({}, 0.35),
    formatValue({ unit: 'm' }, 0.1 + 0.2),
    formatValue({ unit: '°' }, 45),
  ];
  expect(spelt).toEqual(['35%', '0.3 m', '45°']);
});

test('notices have a tab only while there are some, with the latest error first', () => {
  const [notices, model] = [createNotices(), createPanelModel()];
  const page = noticesPage(notices);
  model.add({ title: 'Other', rows: () => [{ text: '', button: '', run() {} }] }, page);
  notices.on('change', model.refresh);
  expect(model.pages).not.toContain(page);
  notices.warn('dim');
  notices.warn('dim');
  notices.error(new Error('old'));
  notices.error('new');
  model.showPage(page);
  expect(model.page.rows().map(({ text }) => text)).toEqual(['new', 'dim']);
  for (const row of page.rows()) row.run();
  expect([model.pages.length, model.page.title]).toEqual([1, 'Other']);
});

test('a notice with an action can be dismissed without running it', () => {
  const notices = createNotices();
  let runs = 0;
  notices.warn('Rescaled.', { label: 'Undo', run: () => runs++ });
  const rows = noticesPage(notices).rows();
  expect(rows.map(({ button }) => button)).toEqual(['Undo', 'Dismiss']);
  rows[1].run();
  expect([notices.list.length, runs]).toEqual([0, 0]);
});

test('any text is dealt onto sheets that hold it, in order', () => {
  expect(printable('“Café” – 床…')).toBe('"Café" - 床...');
  expect(printable('https://example.org/some/more/levels/garden.json')).toMatch(/ \S*garden\.json$/);
  const texts = fc.array(fc.string({ unit: 'binary', maxLength: 900, size: 'max' }), { maxLength: 12 });
  fc.assert(
    fc.property(texts, (texts) => {
      const rows = texts.map((text) => ({ text }));
      const sheets = paginate(rows);
      expect(sheets.flat()).toEqual(rows);
      for (const sheet of sheets)
        expect(sheet.reduce((sum, row) => sum + slotsOf(row), 0)).toBeLessThanOrEqual(SLOTS);
    }),
    { numRuns: 25 },
  );
});
