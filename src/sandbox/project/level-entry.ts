import { checkJson, foldName, ruledSurfaces } from '../../library/entries/internal.js';
import { type LevelFile, levelSchema } from '../level/format/schema.js';
import type { Entry } from '../storage/entry.js';
import { mergeJson } from '../storage/merge-json.js';
import type { LevelDocument } from './level-document.js';
import { applyPatch, diff, isEmpty } from './merge-patch.js';

export const editsKey = (levelKey: string): string => `edits ${levelKey}`;

const check = (file: unknown): LevelFile => checkJson(file, 'The edited level', levelSchema);

/** A start and a design make no sense in part. */
const isWhole = (object: object): boolean =>
  Array.isArray((object as LevelFile['spawn'])?.position) ||
  typeof (object as { base?: unknown }).base === 'string';

/** A level file with the user's edits, which are kept as a difference from the `original`. */
export function levelEntry({ key, original }: Pick<LevelDocument, 'key' | 'original'>): Entry<LevelFile> {
  return {
    key: editsKey(key),
    read: (patch) => (patch === undefined ? original : check(applyPatch(original, patch))),
    write(file) {
      const value = diff(original, check(file));
      return isEmpty(value) ? undefined : { value };
    },
    merge(current, from, to) {
      const merged = mergeJson(current, from, to, isWhole) ?? to;
      // Another tab may have deleted a design that a rule now names again, or assigned one that is now gone.
      const named = new Set(ruledSurfaces(merged.rules).map(foldName));
      const present = new Set(Object.keys(merged.designs ?? {}).map(foldName));
      const lost = Object.entries({ ...to.designs, ...current.designs }).filter(
        ([name]) => named.has(foldName(name)) && !present.has(foldName(name)),
      );
      return lost.length > 0
        ? { ...merged, designs: { ...merged.designs, ...Object.fromEntries(lost) } }
        : merged;
    },
  };
}
