import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countLetters, isInFont, shorten, wrap } from '../../../src/sandbox/panel/letters.js';
import { paginate, printable, SLOTS } from '../../../src/sandbox/panel/sheets.js';

const FAMILY = '👩‍👩‍👧';

test.each(['Dlážděná', 'Пол', '廊下の床', 'أرضية', 'พื้นห้อง', 'फ़र्श', FAMILY])(
  '%s is kept whole, for the system’s fonts',
  (name) => {
    expect(printable(name.normalize('NFD'))).toBe(name.normalize('NFC'));
    expect(isInFont(name)).toBe(false);
  },
);

test('text is cut between letters, and wide ones count double', () => {
  expect(shorten(FAMILY.repeat(9), 8)).toBe(`${FAMILY.repeat(2)}...`);
  expect(shorten('床床床床床床床_02.wav', 14, 7)).toBe('床床..._02.wav');
  expect(countLetters(printable('床'.repeat(1e6), 40))).toBe(39);
});

test('lines break between words, also without spaces, and the last says that there is more', () => {
  const within = (most) => (line) => line.length <= most;
  expect(wrap('Пол в большом зале', within(9), 3)).toEqual(['Пол в', 'большом', 'зале']);
  expect(wrap('ภาษาไทยง่าย', within(6), 3)).toEqual(['ภาษา', 'ไทย', 'ง่าย']);
  expect(wrap('Пол в большом зале', within(9), 1)).toEqual(['Пол в...']);
  const texts = fc
    .string({ unit: 'grapheme-composite', maxLength: 120, size: 'max' })
    .map((text) => printable(text));
  fc.assert(
    fc.property(texts, (text) => {
      const lines = wrap(text, within(12), 200);
      expect(lines.join('').replace(/ /g, '')).toBe(text.replace(/ /g, ''));
      expect(lines.every(within(12))).toBe(true);
    }),
    { numRuns: 25, seed: 1 },
  );
});

test('a pinned row heads every sheet', () => {
  const head = { buttons: [], pinned: true };
  const rows = Array.from({ length: 20 }, (_, i) => ({ name: `${i}`, buttons: [] }));
  const sheets = paginate([head, ...rows]);
  expect(sheets.map((sheet) => [sheet[0], sheet.length])).toEqual([
    [head, SLOTS],
    [head, SLOTS],
    [head, 7],
  ]);
  expect(sheets.flatMap((sheet) => sheet.slice(1))).toEqual(rows);
});
