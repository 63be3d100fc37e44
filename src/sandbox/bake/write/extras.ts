import { foldName, isObject } from '../../../library/entries/internal.js';

type Extras = Record<string, unknown>;

/**
 * `extras` with these tags. A value that the author gave one of them is kept, as `surfaceBefore` and so on, and so
 * are `extras` that are no object, as `value`.
 */
export function withTags(extras: unknown, tags: object): Extras {
  const isRecord = isObject(extras) && !Array.isArray(extras);
  const merged: Extras = isRecord
    ? { ...extras }
    : extras === undefined || extras === null
      ? {}
      : { value: extras };
  const isAuthored = merged.baked === undefined;
  for (const [key, value] of Object.entries(tags)) {
    for (const written of Object.keys(merged).filter((each) => foldName(each) === key)) {
      if (isAuthored && merged[written] !== value) merged[`${key}Before`] ??= merged[written];
      if (written !== key) delete merged[written];
    }
    merged[key] = value;
  }
  return merged;
}
