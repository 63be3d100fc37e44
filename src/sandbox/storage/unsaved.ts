import type { Records } from './records.js';

/** The work that leaving the page would lose. */
export interface Unsaved {
  /** In words, such as `the drop of yard.glb`. Empty when all is stored. */
  list(): string[];
  /** Counts `task` as unsaved until it ends, and gives it back. */
  track<Result>(words: string, task: Promise<Result>): Promise<Result>;
  /** Counts something that only the user can save, whenever `isUnsaved`. */
  watch(words: string, isUnsaved: () => boolean): void;
  /** Resolves once no task is left, those that others start meanwhile included. */
  finished(): Promise<void>;
}

/** The words for transactions that are not stored yet. */
export const LATEST_EDITS = 'your latest edits';

export function createUnsaved(records: Pick<Records, 'unsaved'>): Unsaved {
  const tasks = new Map<Promise<unknown>, string>();
  const watched = new Map([[LATEST_EDITS, () => records.unsaved.length > 0]]);
  return {
    list: () => [
      ...new Set(tasks.values()),
      ...[...watched].flatMap(([words, isUnsaved]) => (isUnsaved() ? words : [])),
    ],
    track(words, task) {
      const forget = (): boolean => tasks.delete(ended);
      const ended: Promise<unknown> = task.then(forget, forget);
      tasks.set(ended, words);
      return task;
    },
    watch: (words, isUnsaved) => void watched.set(words, isUnsaved),
    async finished() {
      while (tasks.size > 0) await Promise.all(tasks.keys());
    },
  };
}
