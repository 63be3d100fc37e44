import type { FootstepAudio } from '../../library/entries/audio.js';
import type { SoundKind } from '../../library/entries/internal.js';

export interface AuditionHost {
  audio(): Pick<FootstepAudio, 'paused' | 'load' | 'play' | 'buses'> | undefined;
  isPaused(): boolean;
  /** Whether the user has muted this bus. */
  isMuted(bus: (typeof OTHER_BUSES)[number]): boolean;
}

export interface Audition {
  play(surface: string, kind: SoundKind): Promise<void>;
  /** Puts the mixer back as the session and the settings have it. */
  end(): void;
}

const OTHER_BUSES = ['effects', 'ambience'] as const;
/** Long enough for a fader to close. */
const FADE_MILLISECONDS = 80;
/** Longer than a step, even an octave down. */
const RING_MILLISECONDS = 3000;

/** Plays steps on demand. Through a pause it opens the mixer for a moment, with the level's own sounds muted. */
export function createAudition(host: AuditionHost): Audition {
  let closing: ReturnType<typeof setTimeout> | undefined;
  let faded: Promise<unknown> | undefined;

  function end(): void {
    const audio = host.audio();
    if (!audio || !faded) return;
    clearTimeout(closing);
    faded = undefined;
    audio.paused = host.isPaused();
    // Loops take a moment to fade, and must not be heard doing it.
    setTimeout(() => {
      if (!faded) for (const bus of OTHER_BUSES) audio.buses[bus].muted = host.isMuted(bus);
    }, FADE_MILLISECONDS);
  }

  return {
    end,
    async play(surface, kind) {
      const audio = host.audio();
      if (!audio) return;
      const name = `${surface}/${kind}`;
      await audio.load(name);
      if (host.isPaused()) {
        for (const bus of OTHER_BUSES) audio.buses[bus].muted = true;
        faded ??= new Promise((resolve) => setTimeout(resolve, FADE_MILLISECONDS));
        clearTimeout(closing);
        closing = setTimeout(end, RING_MILLISECONDS);
        await faded;
        if (!faded) return;
        audio.paused = false;
      }
      audio.play(name, { bus: 'steps' });
    },
  };
}
