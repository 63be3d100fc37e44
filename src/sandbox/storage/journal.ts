import { isSameJson, type RecordValue, rawEntry, type Stored } from './entry.js';
import { independentGroups, type RecordEdit, type Transaction } from './transaction.js';

/**
 * Transactions as JSON, each a list of the records that it changes. A closing page has no time for IndexedDB, but can
 * leave this in `localStorage` for the next.
 */
export type Journal = { key: string; before?: RecordValue; after?: RecordValue }[][];

const recordOf = (stored: Stored | undefined): RecordValue | undefined =>
  stored && rawEntry('').read(stored.value, stored.blobs);

function needsBlobs({ changes }: Transaction): boolean {
  return [...changes.values()].some(({ before, after }) =>
    after?.blobs?.some((key) => !before?.blobs?.includes(key)),
  );
}

/** Of the transactions that bring no files or clips, and follow none that does. */
export function writeJournal(unsaved: readonly Transaction[]): Journal {
  return independentGroups(unsaved).flatMap((group) => {
    const end = group.findIndex((transaction) => needsBlobs(transaction) || transaction.migrates.length > 0);
    return group.slice(0, end < 0 ? undefined : end).map(({ changes }) =>
      [...changes].map(([key, { before, after }]) => ({
        key,
        before: recordOf(before),
        after: recordOf(after),
      })),
    );
  });
}

/** Each changes nothing unless its records are as it found them: it may have been stored after all. */
export function readJournal(journal: Journal): RecordEdit[] {
  return journal.map((changes) => (draft) => {
    if (!changes.every(({ key, before }) => isSameJson(draft.get(rawEntry(key)), before))) return;
    for (const { key, after } of changes) draft.set(rawEntry(key), after);
  });
}
