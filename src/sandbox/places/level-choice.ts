import { createEmitter } from '../../library/entries/internal.js';
import type { LevelChoice } from './level-select.js';
import { askedLevel, BUNDLED_LEVELS, levelLabel, levelUrl } from './level-url.js';
import type { Places } from './places.js';

/** Offers the bundled levels, the dropped ones and the one that the page was opened with, and keeps `?level=` in step. */
export function createLevelChoice(
  places: Pick<Places, 'open'>,
  { location, history }: Pick<Window, 'location' | 'history'>,
): LevelChoice {
  const events = createEmitter<{ change: undefined }>();
  const levels = [...BUNDLED_LEVELS, askedLevel(location.search)];
  const options = new Map(levels.map((level) => [level, levelLabel(level)]));
  let current: string | undefined;
  let latest = 0;
  return {
    on: events.on,
    options,
    offer(added, labels = added.map(levelLabel)) {
      for (const [index, level] of added.entries()) options.set(level, labels[index]);
      if (added.length > 0) events.emit('change', undefined);
    },
    withdraw(level) {
      options.delete(level);
      events.emit('change', undefined);
    },
    get current() {
      return current;
    },
    async open(level, dropped) {
      const turn = ++latest;
      try {
        await places.open(levelUrl(level), dropped);
        // A load that a newer one cancelled resolves too, having changed nothing.
        if (turn !== latest) return;
        current = level;
        if (level === askedLevel(location.search)) return;
        const address = new URL(location.href);
        address.searchParams.set('level', level);
        history.replaceState(history.state, '', address);
      } finally {
        if (turn === latest) events.emit('change', undefined);
      }
    },
  };
}
