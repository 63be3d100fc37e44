import { fetchBytes } from '../files/index.js';
import { clipUrl } from './bank/bank.js';
import { readBank } from './bank/read-bank.js';
import { openDefaultBank } from './default-bank.js';
import type { FootstepAudio } from './footstep-audio.js';
import { type BankSource, type OpenAudioOptions, openAudio } from './open-audio.js';

export interface AudioOptions extends OpenAudioOptions {
  /** The address of a bank file. Default: the bank that comes with the package. */
  bank?: string | URL;
}

/**
 * Footsteps and other sounds from a bank. Resolves once any step can sound, and rejects if the bank
 * file cannot be used or there is no Web Audio.
 *
 * @example
 * const audio = await createAudio({ acoustics: world.acoustics });
 * await audio.preload();
 * walker.on('footstep', audio.playStep);
 */
export async function createAudio(options: AudioOptions = {}): Promise<FootstepAudio> {
  const { audio } = await openAudio(() => openBank(options.bank), options);
  return audio;
}

async function openBank(address?: string | URL): Promise<BankSource> {
  // Not imported on demand: a chunk that needs the app's own would deadlock its top-level await.
  if (address === undefined) return openDefaultBank();
  const bankUrl = new URL(address, document.baseURI);
  return {
    bank: readBank(await fetchBytes(bankUrl), bankUrl.href),
    readClip: (path, fetching) => fetchBytes(clipUrl(path, bankUrl), fetching),
    nameClip: (path) => clipUrl(path, bankUrl).href,
  };
}
