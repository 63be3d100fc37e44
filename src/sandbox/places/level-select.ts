import type { Listenable } from '../../library/entries/index.js';
import type { PanelPage } from '../panel/pages.js';
import type { DroppedLevel } from '../project/level-store.js';
import { byId, element } from '../ui/dom.js';

/** The levels on offer, for every menu. */
export interface LevelChoice extends Listenable<{ change: undefined }> {
  /** Each level, as `?level=` names it, with its label. */
  readonly options: ReadonlyMap<string, string>;
  /** The level being walked, if one has loaded. */
  readonly current: string | undefined;
  /** Goes there and updates the address. A failure rejects, and leaves the level and the address alone. */
  open(level: string, dropped?: DroppedLevel): Promise<void>;
  /** Adds levels to the list. Without `labels`, each is called after its address. */
  offer(levels: readonly string[], labels?: readonly string[]): void;
  withdraw(level: string): void;
}

/** Fills the flat menu's list of levels, and keeps it on the level being walked. */
export function showLevels(levels: LevelChoice, choose: (level: string) => void): void {
  const select = byId<HTMLSelectElement>('level');
  select.onchange = () => choose(select.value);
  levels.on('change', () => {
    select.replaceChildren(
      ...[...levels.options].map(([value, label]) => element('option', { value }, label)),
    );
    select.value = levels.current ?? '';
    byId('level-row').hidden = false;
  });
}

export function levelsPage(levels: LevelChoice, choose: (level: string) => void): PanelPage {
  return {
    title: 'Levels',
    rows: () =>
      [...levels.options].map(([level, text]) => ({
        text,
        run: () => choose(level),
        ...(level === levels.current ? { button: 'Restart', tone: 'current' } : { button: 'Go' }),
      })),
  };
}
