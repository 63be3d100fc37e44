import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRESETS } from '../../../src/library/world/walker/presets.js';
import { accepts, FIELD_ROWS, FIELDS } from '../../../src/sandbox/settings/fields.js';
import { createSettings } from '../../../src/sandbox/settings/settings.js';

const DEFAULTS = Object.fromEntries(FIELD_ROWS.map(([key, field]) => [key, field.default]));

function storageWith(text = null) {
  let held = text;
  const setItem = (_key, value) => {
    held = value;
  };
  return () => ({ getItem: () => held, setItem });
}

function blocked() {
  throw new Error('Blocked');
}

test('every default is allowed, and every preset can be chosen', () => {
  for (const [key, field] of FIELD_ROWS) expect(accepts(field, field.default), key).toBe(true);
  expect(Object.keys(FIELDS.preset.choices)).toEqual(Object.keys(PRESETS));
});

test('a change is told once, and a bad value is refused', () => {
  const settings = createSettings(storageWith());
  const told = [];
  settings.on('preset', (value) => told.push(value));
  settings.set('preset', 'arcade');
  settings.set('preset', 'arcade');
  expect(() => settings.set('preset', 'constructor')).toThrow('"preset" cannot be constructor');
  expect(() => settings.set('lookSensitivity', Number.NaN)).toThrow('lookSensitivity');
  expect(told).toEqual(['arcade']);
  expect(settings.values).toEqual({ ...DEFAULTS, preset: 'arcade' });
});

test('changes persist, and two tabs keep each other’s', () => {
  const storage = storageWith();
  const tabs = [createSettings(storage), createSettings(storage)];
  tabs[0].set('invertLook', true);
  tabs[1].set('cameraMotion', 0);
  expect(createSettings(storage).values).toEqual({ ...DEFAULTS, invertLook: true, cameraMotion: 0 });
});

test.each([
  '',
  '{',
  'null',
  '[]',
  '{"version":1,"values":null}',
  '{"version":2,"values":{"invertLook":true}}',
])('storage that holds %j gives the defaults', (text) =>
  expect(createSettings(storageWith(text)).values).toEqual(DEFAULTS),
);

test('a corrupt field spoils no other', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (junk) => {
      const values = { preset: 'arcade', lookSensitivity: junk, cameraMotion: 9, invertLook: 'yes' };
      const loaded = createSettings(storageWith(JSON.stringify({ version: 1, values }))).values;
      const fits = typeof junk === 'number' && junk >= 0.2 && junk <= 3;
      expect(loaded).toEqual({ ...DEFAULTS, preset: 'arcade', lookSensitivity: fits ? junk : 1 });
    }),
  );
});

test.each([
  ['blocked', blocked],
  ['full', () => ({ getItem: () => null, setItem: blocked })],
])('with %s storage a setting lasts for the page', (_name, storage) => {
  const settings = createSettings(storage);
  settings.set('invertLook', true);
  expect(settings.values).toEqual({ ...DEFAULTS, invertLook: true });
});
