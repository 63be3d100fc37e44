import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { clipUrl, readBank } from '../../src/audio/bank.js';

const walk = { variants: ['a.mp3'] };
const read = (fields) => readBank(Buffer.from(JSON.stringify({ version: 1, ...fields })), 'bank.json');

test('the bundled bank reads, and its clips exist', () => {
  const url = pathToFileURL('sounds/bank.json');
  const clips = [...readBank(readFileSync(url), 'bank.json').surfaces.values()].flatMap(
    (s) => s.walk.variants,
  );
  expect(clips.length).toBeGreaterThan(6);
  expect(clips.filter((clip) => !existsSync(clipUrl(clip, url)))).toEqual([]);
});

test('the example in the manual reads', () => {
  const [, example] = readFileSync('docs/bank-format.md', 'utf8').match(/```json\n(.*?)```/s);
  expect(readBank(Buffer.from(example), 'example').surfaces.get('deck').parent).toBe('wood');
});

test('names ignore case and spaces, and the default is stone or else the first surface', () => {
  expect(read({ surfaces: { ' Wood': { WALK: walk }, mud: { walk } } }).default).toBe('wood');
  expect(read({ surfaces: { wood: { walk }, STONE: { walk } } }).default).toBe('stone');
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
])('bad bank %# is explained', (fields, message) => {
  expect(() => read(fields)).toThrow(message);
});

test('clip paths are file names, beside the bank', () => {
  const { pathname } = clipUrl('Oak\\step #1 100%.wav', new URL('http://127.0.0.1/my/bank.json'));
  expect(decodeURIComponent(pathname)).toBe('/my/Oak/step #1 100%.wav');
});
