import { expect, test } from 'vitest';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { nearestSurfaces } from '../../../src/sandbox/sound/nearest-surfaces.js';
import { worldOf } from '../../library/world/scenes.js';
import { box, build, loadFromDisk, loadUrl } from './helpers.js';

const load = (file) =>
  loadUrl('file:///maps/a.json', {
    read: async () =>
      new TextEncoder().encode(JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, ...file })),
  });

test('an emitter is a bank sound, or a file beside the level', async () => {
  const { emitters } = await load({
    emitters: [
      { sound: 'water/walk' },
      { sound: 'hum.wav', position: [1, 2, 3], bus: 'effects', volume: 0.5 },
    ],
  });
  expect(emitters).toEqual([
    { sound: 'water/walk', bus: 'ambience', volume: 1 },
    { sound: 'file:///maps/hum.wav', bus: 'effects', volume: 0.5, position: { x: 1, y: 2, z: 3 } },
  ]);
});

const origin = [0, 0, 0];
test.each([
  [{ bus: 'ambiance' }, /bus.*ambience/],
  [{ sound: 'http://' }, /sound.*not a usable address/],
  [{ path: { points: [origin], speed: 1 } }, /path\.points/],
  [{ position: origin, path: { points: [origin, origin], speed: 1 } }, /not both/],
])('the emitter %j is refused', async (emitter, cause) => {
  const { message } = await load({ emitters: [{ sound: 'hum.wav', ...emitter }] }).catch((error) => error);
  expect(message).toMatch(/a\.json.*emitters\[0\]/);
  expect(message).toMatch(cause);
});

test('acoustic tags that mean nothing are warned of, once', () => {
  const area = box(origin, [4, 3, 4], { reverb: 'hal', bus: 'stesp', amount: 'lots' });
  expect(build({ areas: [area, area] }).warnings).toEqual([
    'test.json: unknown reverb "hal". Did you mean "hall"?',
    'test.json: unknown bus "stesp". Did you mean "steps"?',
    `test.json: an area's amount must be from 0 to 1, not "lots".`,
  ]);
});

test("the garden's surfaces are listed from the spawn outwards, and its pavilion rings", async () => {
  const level = await loadFromDisk('levels/garden.json');
  const order = nearestSurfaces(level, level.spawn.position);
  expect(order.toSorted()).toEqual(SURFACES.toSorted());
  expect([order[0], order.at(-1)]).toEqual(['stone', 'carpet']);
  expect(order.indexOf('gravel')).toBeLessThan(order.indexOf('water'));
  const { acoustics } = await worldOf([level.root]);
  const { count, rooms } = acoustics.roomsAt({ x: 0, y: 0.51, z: -16.3 });
  expect([count, rooms[0]]).toMatchObject([1, { reverb: 'hall', amount: 0.3, weight: 1 }]);
  expect(acoustics.roomsAt(level.spawn.position).count).toBe(0);
});
