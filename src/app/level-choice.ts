import { createEmitter } from '../core/events.js';
import type { LevelChoice } from '../ui/level-select.js';
import { askedLevel, BUNDLED_LEVELS, levelLabel, levelUrl } from './level-url.js';
import type { Places } from './places.js';

/** Offers the bundled levels and the one that the page was opened with, and keeps `?level=` in step. */
export function createLevelChoice(
  places: Pick<Places, 'open'>,
  { location, history }: Pick<Window, 'location' | 'history'>,
): LevelChoice {
  const events = createEmitter<{ change: undefined }>();
  const levels = [...BUNDLED_LEVELS, askedLevel(location.search)];
  let current: string | undefined;
  let latest = 0;
  return {
    on: events.on,
    options: new Map(levels.map((level) => [level, levelLabel(level)])),
    get current() {
      return current;
    },
    async open(level) {
      const turn = ++latest;
      try {
        await places.open(levelUrl(level));
        // An overtaken load resolves too, having changed nothing.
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
