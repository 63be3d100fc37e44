import type { FootstepAudio } from './footstep-audio.js';
import { type OpenAudioOptions, openAudio } from './open-audio.js';
import { openBank } from './open-bank.js';

export interface AudioOptions extends OpenAudioOptions {
  /** The address of a bank file. Default: the bank that comes with the package. */
  bank?: string | URL;
  /** Synthesises the package's bank on the device, so that no sound file is fetched. Not with `bank`. Default false. */
  render?: boolean;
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
  const { audio } = await openAudio(() => openBank(options.bank, options.render), options);
  return audio;
}
