import { expect, test } from 'vitest';
import { LOCAL_POOL } from '../../../../src/library/core/pool.js';
import { decors } from '../../../../src/sandbox/level/build/material-spec.js';
import { bakeLightTask } from '../../../../src/sandbox/scenery/light/bake-light.js';
import { box, build, meshesOf } from '../../level/helpers.js';

// A tunnel with thin walls, open at z = 10 and closed at z = -10.
const tunnel = [
  box([0, -1, 0], [200, 1, 200]),
  box([-1.5, 0, 0], [0.1, 3, 20], { repeat: { count: 2, step: [3, 0, 0] } }),
  box([0, 3, 0], [3.1, 0.1, 20]),
  box([0, 0, -10], [3.1, 3, 0.1]),
];

/** Returns what reads red, green, blue and sky at a point, each 0 to 1. */
async function bake(more = {}) {
  const { root } = build({ primitives: tunnel, ...more });
  const soup = meshesOf(root)[0].geometry.attributes.position.array;
  const { pixels, origin, counts, cell } = await LOCAL_POOL.run(bakeLightTask, {
    soup,
    lamps: decors.get(root).lamps,
  });
  return (...point) => {
    const [x, y, z] = point.map((value, axis) => Math.floor((value - origin[axis]) / cell));
    const at = 4 * (x + counts[0] * (y + counts[1] * z));
    return [...pixels.subarray(at, at + 4)].map((byte) => (byte / 255) ** 2);
  };
}

test('daylight is full in the open, less by a wall, and fades to nothing down a tunnel', async () => {
  const read = await bake();
  const sky = [
    [0, 4.5, 0],
    [2, 0.4, 0],
    [0, 1, 8],
    [0, 1, 4],
    [0, 1, -8],
  ].map((point) => read(...point)[3]);
  expect(sky).toEqual(sky.toSorted((a, b) => b - a));
  expect(sky[0]).toBeGreaterThan(0.95);
  expect(sky[1]).toBeLessThan(0.85);
  expect(sky.at(-1)).toBeLessThan(0.01);
});

test('a lamp has its colour and range, and does not shine through a wall', async () => {
  const read = await bake({ lamps: [{ position: [0, 2, -6], color: '#ff0000', range: 5 }] });
  expect(read(0, 1, -6)).toEqual([expect.closeTo(0.64, 0), 0, 0, expect.closeTo(0)]);
  expect(read(0, 1, 0)[0]).toBe(0);
  expect(read(2.2, 2, -6)[0]).toBe(0);
});
