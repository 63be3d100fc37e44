import type { RenderJob } from '../../library/audio/rendering/render-job.js';
import type { Render } from '../../library/audio/rendering/renderer.js';
import type { Bytes } from '../files/file-set.js';

/** From the most urgent: what a slider has just asked for, any walk, and the other kinds. */
const URGENCIES = ['first', 'walk', 'rest'] as const;

export type Urgency = (typeof URGENCIES)[number];

/** Rejects as soon as `signal` aborts, and the job is then never begun. */
export type Enqueue = (job: RenderJob, urgency: Urgency, signal?: AbortSignal) => Promise<Bytes>;

/** Hands a renderer one job at a time, so that an urgent one waits for one clip at most. */
export function createRenderQueue(render: Render): Enqueue {
  const lanes = URGENCIES.map(() => new Set<() => Promise<void>>());
  let isBusy = false;

  async function work(): Promise<void> {
    if (isBusy) return;
    const lane = lanes.find(({ size }) => size > 0);
    if (!lane) return;
    const [run] = lane;
    lane.delete(run);
    isBusy = true;
    await run();
    isBusy = false;
    void work();
  }

  return (job, urgency, signal) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const lane = lanes[URGENCIES.indexOf(urgency)];
      const run = (): Promise<void> => render(job).then(resolve, reject);
      lane.add(run);
      signal?.addEventListener('abort', () => {
        lane.delete(run);
        reject(signal.reason);
      });
      void work();
    });
}
