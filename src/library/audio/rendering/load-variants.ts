import { WEIGHT, type Wearer } from '../../surfaces/wearer.js';
import type { VariantsHost, WearerVariants } from './variants.js';

/** Whether the bank's clips may not do as they are. A value that is wrong counts, so that it is named. */
function isUnusual({ footwear, weight, slope }: Wearer): boolean {
  return (footwear ?? 'shoes') !== 'shoes' || (weight ?? WEIGHT.usual) !== WEIGHT.usual || !!slope;
}

/** As `WearerVariants`, whose code is fetched for the first unusual wearer. Until it has come, the bank's clips sound. */
export function loadVariants<Clip>(host: VariantsHost<Clip>): WearerVariants<Clip> {
  let variants: WearerVariants<Clip> | undefined;
  let loading: Promise<unknown> | undefined;
  const load = (): Promise<unknown> =>
    (loading ??= import('./variants.js').then(
      ({ createVariants }) => (variants = createVariants(host)),
      () => host.warn('The renderer of footwear could not be fetched, so all steps sound as shoes.'),
    ));
  return {
    want(step) {
      if (isUnusual(step)) void load().then(() => variants?.want(step));
    },
    swap(step, layers) {
      if (isUnusual(step)) variants?.swap(step, layers);
    },
    async plan(wearer) {
      await (wearer && isUnusual(wearer) ? load() : loading);
      await variants?.plan(wearer);
    },
  };
}
