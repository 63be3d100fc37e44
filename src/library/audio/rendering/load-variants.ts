import { isConnectionError } from '../../core/files/connection-error.js';
import { importOnDemand } from '../../core/files/import-on-demand.js';
import { retries, tryInBackground } from '../../core/files/retries.js';
import { WEIGHT, type Wearer } from '../../surfaces/wearer.js';
import type { RenderJob } from './render-job.js';
import type { VariantsHost, WearerVariants } from './variants.js';

/** Whether the bank's clips may not do as they are. A value that is wrong counts, so that it is named. */
function isUnusual({ footwear, weight, slope }: Wearer): boolean {
  return (footwear ?? 'shoes') !== 'shoes' || (weight ?? WEIGHT.usual) !== WEIGHT.usual || !!slope;
}

/** As `WearerVariants`, whose code is fetched for the first unusual wearer. Until it has come, the bank's clips sound. */
export function loadVariants<Clip>(
  host: VariantsHost<Clip> & { onRetry?(error: Error): void },
): WearerVariants<Clip> {
  const { signal, onRetry } = host;
  let variants: WearerVariants<Clip> | undefined;
  let loading: Promise<unknown> | undefined;
  /** Ends the waits of `plan`. Rendering needs the synthesiser, which a cut may hold up for long. */
  const planners = new Set<() => void>();

  function make(job: RenderJob): Promise<Clip> {
    return retries.keepTrying(() => host.make(job), {
      signal,
      onRetry(error) {
        onRetry?.(error);
        for (const stopWaiting of planners) stopWaiting();
      },
    });
  }

  async function open(): Promise<void> {
    const { createVariants } = await importOnDemand(() => import('./variants.js'));
    variants = createVariants({ ...host, make });
  }

  function fail(error: unknown): void {
    if (isConnectionError(error)) onRetry?.(error);
    else host.warn('The renderer of footwear could not be fetched, so all steps sound as shoes.');
  }

  const load = (): Promise<unknown> => (loading ??= tryInBackground(open, signal, fail));
  return {
    want(step) {
      if (isUnusual(step)) void load().then(() => variants?.want(step));
    },
    swap(step, layers) {
      if (isUnusual(step)) variants?.swap(step, layers);
    },
    async plan(wearer) {
      await (wearer && isUnusual(wearer) ? load() : loading);
      await new Promise<void>((resolve, reject) => {
        planners.add(resolve);
        Promise.resolve(variants?.plan(wearer))
          .then(resolve, reject)
          .finally(() => planners.delete(resolve));
      });
    },
  };
}
