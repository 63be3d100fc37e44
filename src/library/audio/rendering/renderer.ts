import { importOnDemand } from '../../core/files/import-on-demand.js';
import { createPool, type Pool, type RunOptions } from '../../core/pool.js';
import type { RenderJob } from './render-job.js';
import { renderTask } from './render-task.js';

/** Synthesises a clip into a WAV file. */
export type Render = (job: RenderJob, options?: RunOptions) => Promise<Uint8Array<ArrayBuffer>>;

/** The library's own pool. Its worker's script is inline, since a file would be lost wherever the packs are. */
const LIBRARY_POOL: Pool = /* @__PURE__ */ createPool({
  async createWorker() {
    const { default: InlineWorker } = await importOnDemand(() => import('./worker.ts?worker&inline'));
    return new InlineWorker();
  },
  size: 1,
  // Clips are asked for in bursts, with a decoding between one and the next.
  idleMs: 2000,
});

/** Renders on a pool whose workers list `renderTask`. */
export function createRenderer(pool: Pool = LIBRARY_POOL): Render {
  return (job, options) => pool.run(renderTask, job, options);
}
