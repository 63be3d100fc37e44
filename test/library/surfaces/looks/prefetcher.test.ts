import { expect, test } from 'vitest';
import { createPrefetcher } from '../../../../src/library/surfaces/resolver/prefetcher.js';

/** How often the floors about someone are gone over in some seconds. */
function rounds(metresPerSecond, found = undefined, seconds = 10) {
  let count = 0;
  // Only the middle ray of a round is on the walker's line.
  const prefetcher = createPrefetcher({}, {}, (_x, z) => {
    if (z === 0) count++;
  });
  for (let frame = 0; frame < 64 * seconds; frame++)
    prefetcher.work(1 / 64, () => [{ x: (metresPerSecond * frame) / 64, y: 0, z: 0 }], found);
  return count;
}

test('known floors are left alone until the walker moves on, unless someone waits to hear of them', () => {
  expect(rounds(0)).toBe(1);
  expect(rounds(0, undefined, 70)).toBe(3);
  expect(rounds(6)).toBeGreaterThan(15);
  expect(rounds(0, () => {})).toBeGreaterThan(30);
});
