import { expect, test } from 'vitest';
import { collectGarbage, watchMemory } from './memory.js';
import { createSoak, LEVELS } from './soak.js';

const SEED = process.env.FOOTFALL_SEED ?? 1;

test(`restless play in every level stays finite and keeps no memory (seed ${SEED})`, async () => {
  const readMemory = await watchMemory();
  const soak = await createSoak(SEED);
  async function tour() {
    for (const level of LEVELS) {
      await soak.open(level);
      // Before any play, which would overwrite a scratch record that holds the last level.
      await collectGarbage();
      expect(soak.held()).toEqual([level]);
      soak.play(10);
    }
    return readMemory();
  }
  const [first, second] = [await tour(), await tour()];
  for (const [what, count] of Object.entries(soak.counts)) expect(count, what).toBeGreaterThan(0);
  // Megabytes. Code is still being compiled in the second tour, and Rapier's free space shifts.
  expect(second.heap - first.heap).toBeLessThan(3);
  expect(second.buffers - first.buffers).toBeLessThan(1);
  expect(first.rapier).toBeGreaterThan(1);
  expect(second.rapier - first.rapier).toBeLessThan(4);
}, 300_000);
