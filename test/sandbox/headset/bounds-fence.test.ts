import { expect, test } from 'vitest';
import { createBoundsFence } from '../../../src/sandbox/headset/bounds-fence.js';

const at = ([x, z]) => ({ x, y: 0, z });
// An L, closed with a repeat of its first corner.
const ROOM = [
  [-2, -2],
  [2, -2],
  [2, 0],
  [0, 0],
  [0, 2],
  [-2, 2],
  [-2, -2],
].map(at);

test.each([
  ['clear of the edges', [-1, -1], false],
  ['near an edge', [-1.5, 0], true],
  ['near the inner corner', [-0.3, -0.3], true],
  ['outside, in the notch', [1.5, 1.5], true],
])('a head %s', (_name, head, shown) => {
  const fence = createBoundsFence();
  fence.setOutline(ROOM);
  fence.follow(at(head));
  expect(fence.mesh.visible).toBe(shown);
  fence.setOutline([]);
  fence.follow(at(head));
  expect(fence.mesh.visible).toBe(false);
});
