import bank from '../../../sounds/bank.json' with { type: 'json' };
import { type FetchOptions, fetchBytes } from '../core/files/fetch-bytes.js';
import type { Bank } from './bank/bank.js';
import type { BankSource } from './open-audio.js';
import { findPack } from './packs/find-pack.js';
import { type Clips, packNameOf, readPack } from './packs/pack.js';
import { createRenderer } from './rendering/renderer.js';

/**
 * The bank that comes with the package. Its clips are downloaded a pack at a time, when they are first wanted.
 * Where a pack cannot be had, the synthesiser that made its clips makes them again.
 */
export function openDefaultBank(find = findPack, render = createRenderer()): BankSource {
  const packs = new Map<string, Promise<Clips | undefined>>();

  function fetchPack(name: string, options: FetchOptions): Promise<Clips | undefined> | undefined {
    const address = find(name)?.href;
    if (address && !packs.has(address)) {
      const fetching = fetchBytes(address, options).then(readPack);
      packs.set(
        address,
        fetching.catch(() => undefined),
      );
    }
    return address ? packs.get(address) : undefined;
  }

  return {
    // A test checks it, which spares every page the schema.
    bank: bank as unknown as Bank,
    jobOf: (path) => ({ path }),
    async readClip(path, options) {
      const packed = (await fetchPack(packNameOf(path), options))?.get(path);
      // A copy, since decoding may take the buffer.
      return packed?.slice() ?? render({ path }, { signal: options.signal });
    },
  };
}
