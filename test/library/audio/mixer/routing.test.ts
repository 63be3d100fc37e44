import { expect, test } from 'vitest';
import { createRouter } from '../../../../src/library/audio/mixer/routing.js';
import { RANK } from '../../../../src/library/audio/mixer/sound.js';

/** The gains of a step at `x`, heard from `ears`, when `room` holds everything at x >= 0. */
function routes(room, x, ears) {
  const buses = { dry: (bus) => bus, wet: (bus, preset) => `${bus} ${preset}` };
  const router = createRouter(buses, { x: ears, y: 0, z: 0 });
  const rooms = [{ reverb: 'hall', amount: 0.5, uniformity: 0, weight: 1, ...room }];
  router.acoustics = { roomsAt: ({ x }) => ({ count: x >= 0 ? 1 : 0, rooms }), occlusion: () => 0 };
  const gains = {};
  const sends = (suffix) => ({
    add: (target, gain) => gain > 0 && Object.assign(gains, { [target + suffix]: gain }),
  });
  router.route({ rank: RANK.step, bus: 'steps', position: { x, y: 0, z: 0 } }, sends(''), sends(' even'));
  return gains;
}

test('at an edge a sound is shared between its own bus and the area', () => {
  expect(routes({ bus: 'ambience', weight: 0.25 }, 0, 0)).toEqual({
    steps: 0.75,
    ambience: 0.25,
    'ambience hall': 0.125,
  });
  expect(routes({ bus: 'ambience' }, -1, 0)).toEqual({ steps: 1 });
});

test('a uniform reverb is as loud across the room, and fades with distance outside it', () => {
  expect(routes({ uniformity: 1 }, 20, 0)).toEqual({ steps: 1, 'steps hall even': 0.5 });
  expect(routes({ uniformity: 1 }, 10, -10)['steps hall even']).toBeCloseTo(0.05);
  expect(routes({ uniformity: 0.5 }, 20, 0)).toEqual({
    steps: 1,
    'steps hall': 0.25,
    'steps hall even': 0.25,
  });
});
