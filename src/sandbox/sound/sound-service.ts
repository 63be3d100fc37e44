import type { FootstepAudio, PlayOptions, SoundHandle } from '../../library/entries/audio.js';
import type { Listenable, Vec3 } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import type { BankExtension } from './extend-bank.js';

type SoundEvents = { play: { name: string; position?: Vec3 }; extend: { isDraft: boolean } };

export interface SoundService extends Listenable<SoundEvents> {
  /** The mixer, once its bank has loaded. Without Web Audio there never is one. */
  audio?: FootstepAudio;
  /** A surface that replaces the floor's for the player's steps, while the designer tries it. */
  trial?: string;
  extension?: BankExtension;
  /** Adds surfaces to the mixer's bank, or says that they have changed. A draft is on no floor, so needs no preload. */
  extend(extension: BankExtension, isDraft: boolean): void;
  /** Plays a one-shot, and tells the captions of it even where there is no mixer. */
  play(name: string, options?: PlayOptions): SoundHandle | undefined;
}

export function createSoundService(): SoundService {
  const events = createEmitter<SoundEvents>();
  const service: SoundService = {
    on: events.on,
    extend(extension, isDraft) {
      service.extension = extension;
      events.emit('extend', { isDraft });
    },
    play(name, options) {
      events.emit('play', { name, position: options?.position });
      return service.audio?.play(name, options);
    },
  };
  return service;
}
