import { type Blobs, type RecordValue, rawEntry } from '../storage/entry.js';
import { mergeJson } from '../storage/merge-json.js';
import type { RecordEdit } from '../storage/transaction.js';
import { bankKey } from './bank/bank-entry.js';
import { editsKey } from './level-entry.js';
import type { DroppedLevel } from './level-store.js';
import { isEmpty, type MergePatch } from './merge-patch.js';
import { storedLevelEntry } from './stored-levels.js';

/** Stores dropped levels, each in place of any at its address. Its edits stay. */
export function storeLevels(levels: readonly (DroppedLevel & { url: string })[]): [RecordEdit, Blobs] {
  return [
    (draft) => {
      for (const { url, path, files } of levels) draft.set(storedLevelEntry(url), { path, files });
    },
    new Map(levels.map(({ files, contents }) => [files, contents.files.list])),
  ];
}

/** Removes a level with its edits and its own sounds. */
export function removeLevel(url: string): RecordEdit {
  return (draft) => {
    for (const key of [storedLevelEntry(url).key, editsKey(url), bankKey(url)])
      draft.set(rawEntry(key), undefined);
  };
}

/**
 * Moves the level at `later` to the address `earlier`. It takes over the rules and designs that were there, but not the
 * size and start, which fit another model.
 */
export function replaceLevel(earlier: string, later: string): RecordEdit {
  return (draft) => {
    const level = draft.get(storedLevelEntry(later));
    if (!level) return;
    const recordOf = (key: string): RecordValue | undefined => draft.get(rawEntry(key));
    const { scale, up, spawn, ...inherited } = (recordOf(editsKey(earlier))?.value ?? {}) as MergePatch;
    const value = mergeJson((recordOf(editsKey(later))?.value ?? {}) as MergePatch, {}, inherited) ?? {};
    draft.set(storedLevelEntry(earlier), level);
    draft.set(rawEntry(editsKey(earlier)), isEmpty(value) ? undefined : { value });
    draft.set(rawEntry(bankKey(earlier)), recordOf(bankKey(later)) ?? recordOf(bankKey(earlier)));
    removeLevel(later)(draft);
  };
}
