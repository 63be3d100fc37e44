import type { BankSource } from '../../library/audio/open-audio.js';
import { clipPaths } from './bank-clips.js';
import type { BankStore } from './bank-store.js';

/**
 * The store's bank for a mixer, one source after another. A mixer keeps its decoded clips for as long as
 * `readClip` is the same function, which it is until a path comes to mean other bytes. An earlier
 * `readClip` goes on reading the earlier bank, which plays until the next can.
 */
export function followBank(store: BankStore): () => BankSource {
  let held = { origin: store.origin, clips: store.clips, snapshot: store.snapshot() };
  const readerOf =
    (bank: typeof held): BankSource['readClip'] =>
    (path, options) =>
      bank.snapshot.readClip(path, options);
  let readClip = readerOf(held);
  return () => {
    const next = { origin: store.origin, clips: store.clips, snapshot: store.snapshot() };
    const hasNewBytes = (path: string): boolean => held.clips.get(path) !== next.clips.get(path);
    if (next.origin !== held.origin || clipPaths(held.snapshot.bank).some(hasNewBytes)) {
      held = next;
      readClip = readerOf(next);
    } else Object.assign(held, next);
    return { bank: store.bank, readClip, jobOf: (path) => (store.isBundled(path) ? { path } : undefined) };
  };
}
