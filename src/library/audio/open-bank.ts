import { fetchBytes } from '../core/files/fetch-bytes.js';
import { importOnDemand } from '../core/files/import-on-demand.js';
import { PATIENCE_MS, retries } from '../core/files/retries.js';
import { clipUrl } from './bank/bank.js';
import { openDefaultBank } from './default-bank.js';
import type { BankSource } from './open-audio.js';

/** Opens the bank file at an address, or without one the bank that comes with the package. */
export async function openBank(address?: string | URL, render = false): Promise<BankSource> {
  if (address === undefined) return openDefaultBank(render ? () => undefined : undefined);
  if (render)
    throw new TypeError('Give `bank` or `render`, not both: only the default bank can be rendered.');
  const bankUrl = new URL(address, document.baseURI);
  const [bytes, { readBank }] = await retries.keepTrying(
    () => Promise.all([fetchBytes(bankUrl), importOnDemand(() => import('./bank/read-bank.js'))]),
    { limitMs: PATIENCE_MS },
  );
  return {
    bank: readBank(bytes, bankUrl.href),
    readClip: (path, fetching) => fetchBytes(clipUrl(path, bankUrl), fetching),
    nameClip: (path) => clipUrl(path, bankUrl).href,
  };
}
