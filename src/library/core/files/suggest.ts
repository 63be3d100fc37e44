import { distance } from 'fastest-levenshtein';
import { foldName } from '../fold-name.js';

const MOST_NAMES_LISTED = 20;

const lettersOf = (name: string): string => [...name].sort().join('');

/** What to tell someone who wrote `name` where one of `known` belongs: the likely one, or the list. */
export function suggest(name: string, known: readonly string[]): string {
  const folded = foldName(name.normalize('NFKC'));
  let best: string | undefined;
  // Two edits cover a swapped pair of letters; long names may be further off.
  let bestEdits = Math.max(2, Math.floor(folded.length / 3)) + 1;
  for (const candidate of known) {
    const other = foldName(candidate);
    // Of two that are as near, swapped letters are the likelier slip.
    const edits = distance(folded, other) - (lettersOf(folded) === lettersOf(other) ? 0.5 : 0);
    if (edits < bestEdits && edits < candidate.length) [best, bestEdits] = [candidate, edits];
  }
  if (best !== undefined) return `Did you mean "${best}"?`;
  const more = known.length > MOST_NAMES_LISTED ? ', …' : '.';
  return `Expected one of: ${known.slice(0, MOST_NAMES_LISTED).join(', ')}${more}`;
}
