import { expect, test } from 'vitest';
import { createPathFollower } from '../../../../src/sandbox/level/format/path.js';

const corner = [
  [0, 0],
  [4, 0],
  [4, 0],
  [4, 3],
].map(([x, z]) => ({ x, y: 0, z }));

function expectAt(path, seconds, expected) {
  const { position, velocity, seek } = createPathFollower(path);
  seek(seconds);
  expect([position.x, position.z, velocity.x, velocity.z]).toEqual(expected.map((n) => expect.closeTo(n)));
}

test('a loop keeps its speed, passes a repeated point and closes on the first', () => {
  const path = { points: corner, speed: 2 };
  for (const seconds of [1, 7, -5, 60_001]) expectAt(path, seconds, [2, 0, 2, 0]);
  expectAt(path, 2.5, [4, 1, 0, 2]);
  expectAt(path, 4.75, [2, 1.5, -1.6, -1.2]);
});

test('pingpong comes back the way it went', () => {
  const path = { points: corner, speed: 1, mode: 'pingpong' };
  expectAt(path, 8, [4, 2, 0, -1]);
  expectAt(path, 13, [1, 0, -1, 0]);
});

test('a path of no length stands still', () => {
  expectAt({ points: corner.slice(1, 3), speed: 1 }, 5, [4, 0, 0, 0]);
});
