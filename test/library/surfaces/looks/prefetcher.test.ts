import { expect, test } from 'vitest';
import { createScheduler } from '../../../../src/library/core/scheduler.js';
import { createPrefetcher } from '../../../../src/library/surfaces/resolver/prefetcher.js';

/** How often the floors about someone are gone over in some seconds. */
function rounds(metresPerSecond, mayRest = true, seconds = 10) {
  let count = 0;
  // Only the middle ray of a round is on the walker's line.
  const footing = { castDown: (_x, z) => void (z === 0 && count++) };
  const position = { x: 0, y: 0, z: 0 };
  const scheduler = createScheduler();
  const prefetch = createPrefetcher(scheduler, () => [{ position, footing }]);
  for (let frame = 0; frame < 64 * seconds; frame++) {
    position.x += metresPerSecond / 64;
    prefetch(1 / 64, mayRest);
    scheduler.run();
  }
  return count;
}

test('known floors are left alone until the walker moves on, unless someone waits to hear of them', () => {
  expect(rounds(0)).toBe(1);
  expect(rounds(0, true, 70)).toBe(3);
  expect(rounds(6)).toBeGreaterThan(15);
  expect(rounds(0, false)).toBeGreaterThan(30);
});
