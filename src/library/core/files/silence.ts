import { inBackground } from '../timers.js';

/** Browsers open this many connections to a host. Later requests wait their turn, in silence. */
const CONNECTIONS = 6;

export interface SilenceWatch {
  /** Call it whenever bytes arrive. */
  heard(): void;
  stop(): void;
}

/** Of each download under way, the oldest first. */
const silences = new Set<{ seconds: number }>();

/** Calls `onSilence` once a download has had no byte for `limitSeconds`, however long it takes in all. */
export function watchSilence(limitSeconds: number, onSilence: () => void): SilenceWatch {
  const silence = { seconds: 0 };
  silences.add(silence);
  // Counted in ticks, so that a page that was frozen or busy does not blame the network.
  const timer = inBackground(
    setInterval(() => {
      if (++silence.seconds >= limitSeconds) onSilence();
    }, 1000),
  );
  return {
    heard() {
      silence.seconds = 0;
      for (const queued of [...silences].slice(CONNECTIONS)) queued.seconds = 0;
    },
    stop() {
      clearInterval(timer);
      silences.delete(silence);
    },
  };
}
