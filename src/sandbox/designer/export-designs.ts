import type { Design, Render } from '../../library/entries/internal.js';
import type { BankSnapshot } from '../project/bank/bank-store.js';
import { fileNameOf, jobFor, VARIANTS } from './design-variants.js';
import { clipPath, withDesigns } from './designed-bank.js';

/** A bank with the designs as ordinary surfaces of WAV files, so that any app can play them. */
export function withRenderedDesigns(
  { bank, readClip }: BankSnapshot,
  designs: Record<string, Design>,
  render: Render,
): BankSnapshot {
  // The number separates names that differ only in punctuation, and keeps a folder from being Windows' `con`.
  const placed = Object.entries(designs).map(([name, design], place) => ({
    name,
    design,
    folder: `${place + 1}_${fileNameOf(name)}`,
  }));
  const jobs = new Map(
    placed.flatMap(({ design, folder }) =>
      VARIANTS.map((variant) => [clipPath(folder, variant), jobFor(design, variant)]),
    ),
  );
  return {
    bank: withDesigns(bank, placed),
    readClip(path, options) {
      const job = jobs.get(path);
      return job ? render(job, { signal: options?.signal }) : readClip(path, options);
    },
  };
}
