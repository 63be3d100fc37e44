import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { clipUrl, defaultSurfaceOf } from '../../../../src/library/audio/bank/bank.js';
import { checkBank, readBank } from '../../../../src/library/audio/bank/read-bank.js';

const walk = { variants: ['a.mp3'] };
const read = (fields) => readBank(Buffer.from(JSON.stringify({ version: 1, ...fields })), 'bank.json');

test('the bundled bank reads, and its clips exist', () => {
  const url = pathToFileURL('sounds/bank.json');
  const { surfaces } = readBank(readFileSync(url), 'bank.json');
  const clips = Object.values(surfaces).flatMap(({ walk }) => walk.variants.map((v) => v.clip ?? v));
  expect(clips.length).toBeGreaterThan(6);
  expect(clips.filter((clip) => !existsSync(clipUrl(clip, url)))).toEqual([]);
});

test('a bank writes back to the JSON it came from, as a file or as an object', () => {
  const [, example] = readFileSync('docs/content/bank-format.md', 'utf8').match(/```json\n(.*?)```/s);
  const written = JSON.parse(example.replace('"deck"', '"Old Deck"'));
  expect(JSON.parse(JSON.stringify(read(written)))).toEqual(written);
  const copy = checkBank(written);
  expect(copy).toEqual(written);
  expect(copy.surfaces.wood.walk).not.toBe(written.surfaces.wood.walk);
});

test('a bad object is explained by its key', () => {
  const bank = { version: 1, surfaces: { wood: { walk } } };
  expect(() => checkBank({ ...bank, pitch: NaN })).toThrow(
    'bank, pitch: expected a number or a list, found NaN',
  );
  expect(() => checkBank({ ...bank, volume: () => 1 })).toThrow('bank, volume: expected a number');
  expect(() => checkBank(undefined)).toThrow('bank: expected an object');
});

test('names ignore case and spaces, and the default is stone or else the first surface', () => {
  expect(defaultSurfaceOf(read({ surfaces: { ' Wood': { WALK: walk }, mud: { walk } } }))).toBe('wood');
  expect(defaultSurfaceOf(read({ surfaces: { wood: { walk }, STONE: { walk } } }))).toBe('stone');
});

test.each([
  [{ surfaces: { wood: {} } }, 'bank.json, surfaces: no surface has any sounds'],
  [{ default: 'wod', surfaces: { wood: { walk } } }, 'no sounds for "wod". Did you mean "wood"?'],
  [
    { surfaces: { moss: { parent: 'gras', walk } } },
    'moss.parent: unknown surface "gras". Did you mean "grass"?',
  ],
  [{ surfaces: { wood: { wlak: walk } } }, 'Did you mean "walk"?'],
  [{ surfaces: { wood: { walk }, Wood: { walk } } }, '"wood" is given twice'],
  [{ surfaces: { wood: { walk: { variants: [] } } } }, 'wood.walk.variants: expected at least 1 item'],
  [{ surfaces: { wood: { walk: { ...walk, pitch: [0, 1] } } } }, 'pitch[0]: expected at least 0.25'],
  [{ surfaces: { wood: { walk: { ...walk, volume: [1, 0] } } } }, 'volume: expected the lower number first'],
  [{ surfaces: { wood: { walk } }, sounds: { hum: walk, Hum: walk } }, 'sounds.Hum: "hum" is given twice'],
  [{ surfaces: { wood: { walk: { variants: ['wood\run.mp3'] } } } }, 'variants[0]: holds a tab, line break'],
  [{ surfaces: { wood: { walk: { variants: [{ clip: 'a', wieght: 2 }] } } } }, 'Did you mean "weight"?'],
  [
    { surfaces: { wood: { walk: { variants: [{ clip: 'a', weight: -1 }] } } } },
    'weight: expected at least 0',
  ],
  [{ mode: 'no_repeat', surfaces: { wood: { walk } } }, 'Did you mean "no-repeat"?'],
])('bad bank %# is explained', (fields, message) => {
  expect(() => read(fields)).toThrow(message);
});

test('clip paths are file names, beside the bank', () => {
  const { pathname } = clipUrl('Oak\\step #1 100%.wav', new URL('http://127.0.0.1/my/bank.json'));
  expect(decodeURIComponent(pathname)).toBe('/my/Oak/step #1 100%.wav');
});
