import { type Bank, checkBank, isObject } from '../../../library/entries/internal.js';
import type { Entry, RecordValue } from '../../storage/entry.js';
import { mergeJson } from '../../storage/merge-json.js';
import type { BankOrigin } from '../level-document.js';
import { applyChange, applyPatch, diff, isEmpty, type MergePatch } from '../merge-patch.js';
import { clipPaths } from './bank-clips.js';
import { type ClipEdit, importedClips, placeClips } from './place-clips.js';

/** One of the user's clips. Its blob holds the bytes of a sound file. */
export interface UserClip {
  blob: string;
  /** The path of the dropped file that it was cut from. */
  file?: string;
  remark?: string;
}

/** A bank with the user's edits. */
export interface EditedBank {
  bank: Bank;
  /** By their path in the bank. Any other path is one of the origin's, or of the site's. */
  clips: ReadonlyMap<string, UserClip>;
}

/** Where the bank beneath has changed since, only what the user changed is carried over. */
export interface BankJson {
  patch: MergePatch;
  /** Of the surfaces, which a patch does not keep. The first may be the default. */
  order: string[];
  clips: Record<string, UserClip>;
}

export const bankKey = (originKey: string): string => `bank ${originKey}`;

/** The record of a bank that was `base` before the user's edits. */
export function writeBank(base: Bank, { bank, clips }: EditedBank): RecordValue | undefined {
  const paths = new Set(clipPaths(bank));
  const used = [...clips].filter(([path]) => paths.has(path));
  const patch = diff(base, bank);
  if (isEmpty(patch) && used.length === 0) return undefined;
  const value: BankJson = { patch, order: Object.keys(bank.surfaces), clips: Object.fromEntries(used) };
  return { value, blobs: used.map(([, { blob }]) => blob) };
}

/** @param unrecorded what fills a kind whose last recording is removed */
export function bankEntry(origin: BankOrigin, unrecorded: Bank): Entry<EditedBank> {
  const unedited: EditedBank = { bank: origin.bank, clips: new Map() };
  const placed = (bank: Bank, edit: ClipEdit): Bank =>
    applyChange(bank, (draft) => placeClips(draft, unrecorded, edit));
  return {
    key: bankKey(origin.key),
    read(json) {
      if (json === undefined) return unedited;
      const { patch, order, clips } = json as BankJson;
      if (!isObject(clips) || !Object.values(clips).every((clip) => typeof clip?.blob === 'string')) {
        throw new Error('Its clips are damaged.');
      }
      const bank = applyPatch(origin.bank, patch) as Bank;
      const placeOf = ([name]: [string, unknown]): number => order.indexOf(name) + 1 || order.length + 1;
      const surfaces = Object.entries(bank.surfaces).sort((a, b) => placeOf(a) - placeOf(b));
      return {
        bank: checkBank({ ...bank, surfaces: Object.fromEntries(surfaces) }),
        clips: new Map(Object.entries(clips)),
      };
    },
    write: ({ bank, clips }) => writeBank(origin.bank, { bank: checkBank(bank, 'The edited bank'), clips }),
    merge(current, from, to) {
      // Which clips a recording displaces, and which kinds borrow it, depends on the recordings beside it.
      const edit = recordingsChange(from.bank, to.bank);
      const bank = mergeJson(placed(current.bank, edit), placed(from.bank, edit), to.bank) ?? to.bank;
      const [now, old, next] = [current, from, to].map(({ clips }) => Object.fromEntries(clips));
      const clips = mergeJson(now, old, next, (object) => 'blob' in object) ?? {};
      return { bank, clips: new Map(Object.entries(clips)) };
    },
  };
}

function recordingsChange(from: Bank, to: Bank): ClipEdit {
  const [before, after] = [from, to].map((bank) =>
    importedClips(bank).flatMap(({ paths, ...slot }) => paths.map((path) => ({ ...slot, path }))),
  );
  const [had, has] = [before, after].map((clips) => new Set(clips.map(({ path }) => path)));
  return {
    add: after.filter(({ path }) => !had.has(path)),
    remove: new Set([...had].filter((path) => !has.has(path))),
  };
}
