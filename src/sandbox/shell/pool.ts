import { clamp, createPool, type Pool } from '../../library/entries/internal.js';

/** With two, a long task does not hold up an urgent one. */
const FEWEST_WORKERS = 2;
const MOST_WORKERS = 4;

/** The page's one pool. It makes no worker until it is given a task. */
export const pool: Pool = createPool({
  createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  size: clamp(navigator.hardwareConcurrency - 1, FEWEST_WORKERS, MOST_WORKERS),
  onFallback: (error) =>
    console.warn('A worker did not start, so its tasks run on the main thread for now.', error),
});
