import { isObject } from '../../library/entries/internal.js';
import { isSameJson } from './entry.js';

/**
 * Makes the change `from` → `to` in `current`. Where `current` has changed the same value, it stays as it is.
 * Objects are merged by key, and lists by item. A list of numbers is one value, as is an object that `isWhole`.
 * One that the merge leaves empty is undefined.
 */
export function mergeJson<Value>(
  current: Value,
  from: Value,
  to: Value,
  isWhole: (object: object) => boolean = () => false,
): Value | undefined {
  if (isSameJson(current, from)) return to;
  if (isSameJson(from, to)) return current;
  const present = [current, from, to].filter((value) => value !== undefined);

  if (present.every((value) => Array.isArray(value) && value.every((item) => typeof item !== 'number'))) {
    const [now, old, next] = [current, from, to].map((list) => (list ?? []) as unknown[]);
    const merged = mergeLists(now, old, next);
    return (merged.length === 0 ? undefined : merged) as Value;
  }
  if (!present.every((value) => isObject(value) && !isWhole(value))) return current;
  const [now, old, next] = [current, from, to].map((object) => new Map(Object.entries(object ?? {})));
  const entries = [...new Set([...now.keys(), ...next.keys()])]
    .map((key) => [key, mergeJson(now.get(key), old.get(key), next.get(key), isWhole)])
    .filter(([, value]) => value !== undefined);
  return (entries.length === 0 ? undefined : Object.fromEntries(entries)) as Value;
}

function mergeLists(current: unknown[], from: unknown[], to: unknown[]): unknown[] {
  const has = (list: unknown[], item: unknown): boolean => list.some((other) => isSameJson(item, other));
  const merged = current.filter((item) => has(to, item) || !has(from, item));
  for (const [place, item] of to.entries()) {
    if (!has(from, item) && !has(merged, item)) merged.splice(place, 0, item);
  }
  return merged;
}
