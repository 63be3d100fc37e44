import type { Bank, BankSource, RenderJob } from '../../library/entries/internal.js';

/** Surfaces that no bank file holds. Each function gives undefined for a path that is not its own. */
export interface BankExtension {
  addTo(bank: Bank): Bank;
  readClip(path: string): ReturnType<BankSource['readClip']> | undefined;
  jobOf(path: string): RenderJob | undefined;
}

/** Each source with whatever extension there is by then. A `readClip` stays the same, so decoded clips are kept. */
export function extendBank(
  nextSource: () => BankSource,
  extension: () => BankExtension | undefined,
): () => BankSource {
  let inner: BankSource['readClip'] | undefined;
  let readClip: BankSource['readClip'];
  return () => {
    const source = nextSource();
    if (source.readClip !== inner) {
      inner = source.readClip;
      readClip = (path, options) => extension()?.readClip(path) ?? source.readClip(path, options);
    }
    return {
      ...source,
      bank: extension()?.addTo(source.bank) ?? source.bank,
      readClip,
      jobOf: (path) => extension()?.jobOf(path) ?? source.jobOf?.(path),
    };
  };
}
