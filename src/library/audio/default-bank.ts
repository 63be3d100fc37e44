import bank from '../../../sounds/bank.json' with { type: 'json' };
import { isConnectionError } from '../core/files/connection-error.js';
import { type FetchOptions, fetchBytes } from '../core/files/fetch-bytes.js';
import { withTimeout } from '../core/timers.js';
import type { Bank } from './bank/bank.js';
import type { BankSource } from './open-audio.js';
import { findPack } from './packs/find-pack.js';
import { type Clips, packNameOf, readPack } from './packs/pack.js';
import { createRenderer } from './rendering/renderer.js';

/** Time enough to fetch the synthesiser and make a clip, if the network is there. */
const RENDER_WAIT_MS = 4000;

/**
 * The bank that comes with the package. Its clips are downloaded a pack at a time, when they are first wanted.
 * Where a pack cannot be had, the synthesiser that made its clips makes them again.
 */
export function openDefaultBank(find = findPack, render = createRenderer()): BankSource {
  /** Each pack's clips, or why they could not be had. */
  const packs = new Map<string, Promise<Clips | Error>>();

  function fetchPack(address: string, options: FetchOptions): Promise<Clips | Error> {
    const pack =
      packs.get(address) ??
      fetchBytes(address, options)
        .then(readPack)
        .catch((error: Error) => error);
    packs.set(address, pack);
    return pack;
  }

  return {
    // A test checks it, which spares every page the schema.
    bank: bank as unknown as Bank,
    jobOf: (path) => ({ path }),
    async readClip(path, options) {
      const address = find(packNameOf(path))?.href;
      const pack = address ? await fetchPack(address, options) : undefined;
      const packed = pack instanceof Error ? undefined : pack?.get(path);
      // A copy, since decoding may take the buffer.
      if (packed) return packed.slice();
      const rendering = render({ path }, { signal: options.signal });
      if (!address || !isConnectionError(pack)) return rendering;
      try {
        return await withTimeout(rendering, RENDER_WAIT_MS);
      } catch {
        // The cut that failed the pack has kept the synthesiser away too. The next try asks for both.
        packs.delete(address);
        throw pack;
      }
    },
  };
}
