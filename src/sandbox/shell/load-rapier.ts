import type { RapierSetup } from '../../library/entries/internal.js';
import { pool } from './pool.js';
import { loadRapierWasm } from './rapier-wasm.js';
import { warmUpTask } from './warm-up.js';

/** Fetches Rapier and warms it up on a worker, while the rest of the page loads. */
export function loadRapier(): RapierSetup {
  const wasm = loadRapierWasm();
  // A failed download is reported by the first world, and a failed warm-up only makes its first step slow.
  const warm = wasm.then((module) => pool.run(warmUpTask, module, { priority: 1 })).catch(() => {});
  return { pool, wasm, warm };
}
