import type { FootstepAudio, PlayOptions, SoundHandle } from '../../library/entries/audio.js';
import type { Listenable, Vec3 } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import type { BankExtension } from './extend-bank.js';

type OutletEvents = { play: { name: string; position?: Vec3 }; extend: { isDraft: boolean } };

export interface SoundOutlet extends Listenable<OutletEvents> {
  /** The mixer, once its bank has loaded. Without Web Audio there never is one. */
  audio?: FootstepAudio;
  /** The surface that the player's steps sound, whatever the floor. */
  trial?: string;
  extension?: BankExtension;
  /** Adds surfaces to the mixer's bank, or says that they have changed. No floor has a draft. */
  extend(extension: BankExtension, isDraft: boolean): void;
  /** Plays a one-shot, and tells the captions of it even where there is no mixer. */
  play(name: string, options?: PlayOptions): SoundHandle | undefined;
}

export function createSoundOutlet(): SoundOutlet {
  const events = createEmitter<OutletEvents>();
  const outlet: SoundOutlet = {
    on: events.on,
    extend(extension, isDraft) {
      outlet.extension = extension;
      events.emit('extend', { isDraft });
    },
    play(name, options) {
      events.emit('play', { name, position: options?.position });
      return outlet.audio?.play(name, options);
    },
  };
  return outlet;
}
