import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createLevelChoice } from '../../../src/sandbox/places/level-choice.js';
import { BUNDLED_LEVELS } from '../../../src/sandbox/places/level-url.js';

function setUp(query) {
  const location = new URL(`http://127.0.0.1/site/${query}`);
  const history = { replaceState: (_state, _title, { href }) => Object.assign(location, { href }) };
  const loads = [];
  const open = (url) => new Promise((resolve, reject) => loads.push({ url, resolve, reject }));
  return { location, loads, levels: createLevelChoice({ open }, { location, history }) };
}

test('the list is the files in levels/, and the level that the page was opened with', () => {
  const files = readdirSync('levels').filter((name) => name.endsWith('.json'));
  expect(BUNDLED_LEVELS.map((name) => `${name}.json`).sort()).toEqual(files.sort());
  const { options } = setUp('?level=models/hall.glb').levels;
  expect([[...options][0], options.get('models/hall.glb')]).toEqual([['garden', 'Garden'], 'hall.glb']);
});

test('the address follows the level that loaded, not one that failed or was overtaken', async () => {
  const { levels, loads, location } = setUp('?emulate=1');
  const opened = [levels.open('first'), levels.open('second')];
  loads[1].resolve();
  loads[0].resolve();
  await Promise.all(opened);
  const failed = levels.open('gone');
  loads[2].reject(new Error('missing'));
  await expect(failed).rejects.toThrow('missing');
  expect([loads[1].url, levels.current]).toEqual(['levels/second.json', 'second']);
  expect(location.search).toBe('?emulate=1&level=second');
});
