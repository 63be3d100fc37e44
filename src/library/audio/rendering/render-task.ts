import { importOnDemand } from '../../core/files/import-on-demand.js';
import type { Task } from '../../core/task.js';
import type { RenderJob } from './render-job.js';

/** Synthesises a clip into a WAV file. Only the thread that runs it fetches the synthesiser. */
export const renderTask: Task<RenderJob, Uint8Array<ArrayBuffer>> = {
  name: 'render clip',
  isBrief: true,
  async run(job) {
    const { renderJob } = await importOnDemand(() => import('./render-job.js'));
    return renderJob(job);
  },
};
