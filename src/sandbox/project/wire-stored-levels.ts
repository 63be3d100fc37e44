import { DEFAULT_LEVEL, levelUrl } from '../places/level-url.js';
import type { Deps } from '../shell/context.js';
import { isSameJson } from '../storage/entry.js';
import type { HistoryStep } from '../storage/history.js';
import { type StoredLevel, storedLevels } from './stored-levels.js';

/** Keeps the Level list and the open level in step with the stored levels, which an undo or another tab may change. */
export function wireStoredLevels(
  sandbox: Deps<'places' | 'records' | 'history' | 'levels' | 'notices'>,
): void {
  const { places, records, history, levels, notices } = sandbox;
  let known = new Map<string, StoredLevel>();
  /** Levels whose records have changed while a level was loading. */
  const changed = new Set<string>();

  function followOpenLevel(): void {
    if (places.isLoading) return;
    const { key = '', stored: shown } = places.current?.document ?? {};
    const isStale = changed.has(key) && !isSameJson(known.get(key), shown);
    changed.clear();
    if (!isStale) return;
    const [movedTo] = [...known].find(([, level]) => isSameJson(level, shown)) ?? [];
    const going = known.has(key) ? places.reload({ respawn: true }) : levels.open(movedTo ?? DEFAULT_LEVEL);
    going.catch(notices.error);
  }

  records.on('change', () => {
    const [before, now] = [known, storedLevels(records)];
    known = now;
    levels.offer([...now.keys()].filter((url) => !before.has(url)));
    for (const url of new Set([...before.keys(), ...now.keys()])) {
      if (!isSameJson(before.get(url), now.get(url))) changed.add(url);
      if (!now.has(url)) levels.withdraw(url);
    }
    followOpenLevel();
  });
  places.on('progress', (progress) => {
    if (progress === null) queueMicrotask(followOpenLevel);
  });

  // Or it would change something out of sight.
  function goToStep({ url }: HistoryStep): void {
    const level = [...levels.options.keys()].find((option) => levelUrl(option) === url);
    if (level && url !== places.current?.url) levels.open(level).catch(notices.error);
  }
  history.on('undo', goToStep);
  history.on('redo', goToStep);
}
