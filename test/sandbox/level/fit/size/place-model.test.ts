import { Box3 } from 'three';
import { expect, test } from 'vitest';
import { loadUrl } from '../../helpers.js';
import { block, house, toDocument, toGlb } from '../../scenes.js';

async function load(parts, options, keys = {}) {
  const glb = await toGlb(toDocument(parts, options));
  const file = new TextEncoder().encode(JSON.stringify({ version: 1, model: 'a.glb', ...keys }));
  return loadUrl('memory:/a.json', { read: async (url) => (url.endsWith('glb') ? glb : file) });
}
const boundsOf = ({ root }) => new Box3().setFromObject(root);

test('"up": "z" turns the model about its origin, so that its z is the height', async () => {
  const level = await load([block([0, 2, 5], [20, 10, 2])], {}, { up: 'z', scale: 2 });
  expect(level.fit).toEqual({ scale: 2, up: 'z' });
  const { min, max } = boundsOf(level);
  expect([...min, ...max]).toEqual([-20, 8, -24, 20, 12, -4].map((value) => expect.closeTo(value)));
});

test.each([
  [1, [0, 0, 0]],
  [1, [500_000, 300, -4_000_000]],
  [100, [70_000, 0, 0]],
  [100, [9_000_000, 0, 0]],
])('at %d units to the metre and at %j, stating fit and spawn gives the same world', async (perMetre, at) => {
  const first = await load(house(), { perMetre, at });
  const { x, y, z } = first.spawn.position;
  const second = await load(house(), { perMetre, at }, { ...first.fit, spawn: { position: [x, y, z] } });
  expect(first.fit).toEqual({ scale: 1 / perMetre, up: 'y' });
  expect([boundsOf(second), second.origin]).toEqual([boundsOf(first), first.origin]);
  expect(boundsOf(second).containsPoint(second.spawn.position)).toBe(true);
});

test('a far-off model stays with a spawn that was placed beside it', async () => {
  const level = await load(house(), { at: [9000, 0, 0] }, { spawn: { position: [9001, 0, 1] } });
  expect(level.origin.length()).toBe(0);
});

test.each([
  [{}, { scale: 0.01, up: 'z' }],
  [{ scale: 0.02 }, { up: 'z' }],
  [{ scale: 0.02, up: 'z' }, undefined],
  [{ spawn: { position: [0, 0, 0] } }, undefined],
  [{ primitives: [{ shape: 'box', size: [900, 1, 900], position: [0, -2000, 0] }] }, undefined],
])('of a Z-up house in centimetres with %j, the guess is %j', async (keys, guessed) => {
  const parts = house().map(({ geometry }) => ({ geometry: geometry.rotateX(Math.PI / 2) }));
  expect((await load(parts, { perMetre: 100 }, keys)).guessed).toEqual(guessed);
});
