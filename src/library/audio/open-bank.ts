import { fetchBytes } from '../files/index.js';
import { clipUrl } from './bank/bank.js';
import { readBank } from './bank/read-bank.js';
import { openDefaultBank } from './default-bank.js';
import type { BankSource } from './open-audio.js';

/** Opens the bank file at an address, or without one the bank that comes with the package. */
export async function openBank(address?: string | URL): Promise<BankSource> {
  // Not imported on demand: a chunk that needs the app's own would deadlock its top-level await.
  if (address === undefined) return openDefaultBank();
  const bankUrl = new URL(address, document.baseURI);
  return {
    bank: readBank(await fetchBytes(bankUrl), bankUrl.href),
    readClip: (path, fetching) => fetchBytes(clipUrl(path, bankUrl), fetching),
    nameClip: (path) => clipUrl(path, bankUrl).href,
  };
}
