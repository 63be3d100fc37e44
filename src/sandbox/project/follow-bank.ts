import type { BankSource, Pool } from '../../library/entries/internal.js';
import { clipPaths } from './bank/bank-clips.js';
import type { BankStore } from './bank/bank-store.js';

/**
 * Makes a function that gives the store's current bank as a mixer's source. A mixer keeps its decoded clips for as
 * long as `readClip` is the same function, which it is until a path comes to mean other bytes. An earlier
 * `readClip` goes on reading the earlier bank, which plays until the next can.
 */
export function followBank(store: BankStore, pool?: Pool): () => BankSource {
  let current = { origin: store.origin, clips: store.clips, snapshot: store.snapshot() };
  const readerOf =
    (bank: typeof current): BankSource['readClip'] =>
    (path, options) =>
      bank.snapshot.readClip(path, options);
  let readClip = readerOf(current);
  return () => {
    const next = { origin: store.origin, clips: store.clips, snapshot: store.snapshot() };
    const hasNewBytes = (path: string): boolean =>
      current.clips.get(path)?.blob !== next.clips.get(path)?.blob;
    if (next.origin !== current.origin || clipPaths(current.snapshot.bank).some(hasNewBytes)) {
      current = next;
      readClip = readerOf(next);
    } else Object.assign(current, next);
    return {
      bank: store.bank,
      readClip,
      pool,
      jobOf: (path) => (store.isBundled(path) ? { path } : undefined),
    };
  };
}
