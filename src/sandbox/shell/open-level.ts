import { retries } from '../../library/entries/internal.js';
import { levelLabel } from '../places/level-url.js';
import type { Deps } from './context.js';

/** Opens a level, through any cut in the network. Opening another, by whatever way, ends the wait. */
export async function openLevel(
  { levels, places, screen }: Deps<'levels' | 'places' | 'screen'>,
  level: string,
): Promise<void> {
  const wanted = new AbortController();
  let stopWatching: (() => void) | undefined;

  function attempt(): Promise<void> {
    stopWatching?.();
    const opening = levels.open(level);
    stopWatching = places.on('open', () => wanted.abort());
    return opening;
  }

  try {
    await retries.keepTrying(attempt, {
      signal: wanted.signal,
      onRetry(error) {
        // Someone is waiting, and a host that refuses the page is unlikely to relent.
        if (error.hints?.isBlocked) throw error;
        screen.showProgress(`Waiting for ${levelLabel(level)}…`, 0);
      },
    });
  } catch (error) {
    if (!wanted.signal.aborted) throw error;
  } finally {
    stopWatching?.();
  }
}
