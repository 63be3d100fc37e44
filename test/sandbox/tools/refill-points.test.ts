import { expect, test, vi } from 'vitest';
import { createRefillPoints } from '../../../src/sandbox/tools/refill-points.js';

test('a pad refills once for each visit, and not from beside it or the storey above', () => {
  const refill = vi.fn();
  const visit = createRefillPoints([{ x: 5, y: 1, z: 0 }], refill);
  const path = [
    [4, 1],
    [5, 4],
    [4.5, 1],
    [5, 1],
    [6, 1],
    [5, 1.5],
  ];
  const counts = path.map(([x, y]) => {
    visit({ x, y, z: 0 });
    return refill.mock.calls.length;
  });
  expect(counts).toEqual([0, 0, 1, 1, 1, 2]);
});
