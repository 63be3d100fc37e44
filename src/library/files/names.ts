import { distance } from 'fastest-levenshtein';
import { foldName } from '../core/fold-name.js';

const MOST_NAMES_LISTED = 20;

/** What to tell someone who wrote `name` where one of `known` belongs: the likely one, or the list. */
export function suggest(name: string, known: readonly string[]): string {
  const folded = foldName(name.normalize('NFKC'));
  let best: string | undefined;
  // Two edits cover a swapped pair of letters; long names may be further off.
  let bestEdits = Math.max(2, Math.floor(folded.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(folded, foldName(candidate));
    if (edits < bestEdits && edits < candidate.length) [best, bestEdits] = [candidate, edits];
  }
  if (best !== undefined) return `Did you mean "${best}"?`;
  const more = known.length > MOST_NAMES_LISTED ? ', …' : '.';
  return `Expected one of: ${known.slice(0, MOST_NAMES_LISTED).join(', ')}${more}`;
}
