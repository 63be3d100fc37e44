import { isObject } from '../../library/entries/internal.js';
import { isSameJson } from '../storage/entry.js';

/** A JSON merge patch (RFC 7396): what differs, with null for a key that is gone. */
export type MergePatch = Record<string, unknown>;

/** Edits are kept as a difference, so that they still apply after the file beneath them has changed. */
export function diff(before: object, after: object): MergePatch {
  const [olds, news] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = [...new Set([...olds.keys(), ...news.keys()])];
  const changed = keys.filter((key) => !isSameJson(olds.get(key), news.get(key)));
  const entries = changed.flatMap((key): [string, unknown][] => {
    const [old, next] = [olds.get(key), news.get(key)];
    if (!isObject(old) || !isObject(next)) return [[key, next ?? null]];
    const inner = diff(old, next);
    return isEmpty(inner) ? [] : [[key, inner]];
  });
  return Object.fromEntries(entries);
}

export function applyPatch(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const result = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) result.delete(key);
    else result.set(key, applyPatch(result.get(key), value));
  }
  return Object.fromEntries(result);
}

export function isEmpty(patch: MergePatch): boolean {
  return Object.keys(patch).length === 0;
}

/** Alters the copy that it is given, or returns another value in its place. */
export type Change<Data> = ((draft: Data) => Data) | ((draft: Data) => void);

/** The result is plain JSON, and is not checked. */
export function applyChange<Data>(data: Data, change: Change<Data>): Data {
  const draft = structuredClone(data);
  const result: unknown = change(draft);
  // An arrow that only assigns returns what it assigned, which is no whole file.
  return JSON.parse(JSON.stringify(isObject(result) && 'version' in result ? result : draft));
}
