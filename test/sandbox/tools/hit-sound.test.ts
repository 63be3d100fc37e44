import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createWorld } from '../../../src/library/world/world.js';
import { soundOfHit } from '../../../src/sandbox/tools/hit-sound.js';
import { box, build } from '../level/helpers.js';

test('a hit is heard clear on the side that was struck, in its room, and muffled behind the wall', async () => {
  const { root } = build({
    primitives: [box([0, 0, -5.1], [20, 6, 0.2])],
    areas: [box([0, 0, 0], [20, 6, 10], { reverb: 'hall' })],
  });
  const world = await createWorld(root);
  for (const x of [-8, -1, 0, 4]) {
    const ears = { x, y: 1.6, z: -4.6 };
    const { point, normal } = world.createProbe().cast(ears, { x: 2, y: 2, z: -5.01 });
    const { position } = soundOfHit({ point, normal, impulse: 16 }, ears);
    expect(world.acoustics.occlusion(position, ears)).toBe(0);
    expect(world.acoustics.occlusion(position, { x, y: 1.6, z: -8 })).toBe(1);
    expect(world.acoustics.roomsAt(position).rooms[0].weight).toBeGreaterThan(0.5);
  }
});

test('a hit is never louder than its clip, and loses 3 dB to a doubling of distance', () => {
  const decibels = (metres, impulse = 100) => {
    const hit = { point: new Vector3(metres, 0, 0), normal: new Vector3(-1, 0, 0), impulse };
    return 20 * Math.log10(soundOfHit(hit, new Vector3()).volume * Math.min(1, 2 / metres));
  };
  expect([1, 2, 8, 32].map((metres) => Math.round(decibels(metres)))).toEqual([0, 0, -6, -12]);
  expect(decibels(2, 7)).toBeLessThan(-3);
});
