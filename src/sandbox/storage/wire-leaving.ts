import { MathUtils } from 'three';
import type { Deps } from '../shell/context.js';
import { type Journal, readJournal, writeJournal } from './journal.js';
import { LATEST_EDITS } from './unsaved.js';

/** In `localStorage`, with an ending of its own for each page that was left. */
const KEY_PREFIX = 'footfall.left ';

interface LeftWork {
  journal: Journal;
  /** In words, what the journal does not hold. */
  lost: string[];
}

/** Asks before the page is left with unsaved work. If it is left anyway, the next page saves what it can and names the rest. */
export function wireLeaving({ records, unsaved, notices }: Deps<'records' | 'unsaved' | 'notices'>): void {
  const ownKey = KEY_PREFIX + MathUtils.generateUUID();

  function takeOver(): void {
    for (const key of Object.keys(localStorage).filter((each) => each.startsWith(KEY_PREFIX))) {
      const text = localStorage.getItem(key);
      localStorage.removeItem(key);
      const { journal, lost }: LeftWork = JSON.parse(text ?? '');
      for (const edit of readJournal(journal)) records.transact(edit);
      if (lost.length > 0)
        notices.warn(`When the page was left, this was not saved yet: ${lost.join(', ')}.`);
    }
  }

  function leave(): void {
    const journal = writeJournal(records.unsaved);
    const isWhole = journal.length === records.unsaved.length;
    const left: LeftWork = {
      journal,
      lost: unsaved.list().filter((words) => words !== LATEST_EDITS || !isWhole),
    };
    if (journal.length + left.lost.length > 0) localStorage.setItem(ownKey, JSON.stringify(left));
  }

  window.addEventListener('beforeunload', (event) => {
    // A number that is still being typed counts only once its field is left.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    if (unsaved.list().length > 0) event.preventDefault();
  });
  window.addEventListener('pagehide', () => unlessBlocked(leave));
  // The page was kept in the back-forward cache, and saves its own work.
  window.addEventListener('pageshow', () => unlessBlocked(() => localStorage.removeItem(ownKey)));
  void records.ready.then(() => unlessBlocked(takeOver));
}

/** Where `localStorage` is blocked or full, the question before leaving is all there is. */
function unlessBlocked(use: () => void): void {
  try {
    use();
  } catch {}
}
