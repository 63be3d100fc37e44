import { expect, test } from 'vitest';
import { findPack, isServed } from '../../../../src/library/audio/packs/find-pack.js';

const PACK = 'sounds/footfall-gravel-walk.bin';

test.each([
  ['Vite', '/assets/footfall-gravel-walk-B1x_9.bin', '/assets/index.js', true],
  ['webpack', '/0a1b2c.bin', '/main.js', true],
  ["Vite's dev server", `/node_modules/footfall/lib/${PACK}`, '/node_modules/.vite/deps/steps.js', true],
  ['a copy of lib/', `/vendor/${PACK}`, '/vendor/own.js', true],
  ['esbuild', `/lib/${PACK}`, '/lib/main.js', false],
  [
    "an older Vite's dev server",
    `/node_modules/.vite/deps/${PACK}`,
    '/node_modules/.vite/deps/steps.js',
    false,
  ],
])('whether a pack is served under %s', (_, pack, script, expected) => {
  const stack = `Error\n    at findPack (https://app.test${script}:1:2)`;
  expect(isServed(new URL(pack, 'https://app.test'), 'own.js', stack)).toBe(expected);
});

test('the sources have no packs', () => {
  expect(findPack('gravel-walk')).toBeUndefined();
});
