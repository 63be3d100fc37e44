import type { BuiltInSurface } from '../names.js';

/**
 * One language's words, or those of two that share many. Each list is separated by spaces.
 * A word counts where known words make up all the rest of its compound, and a long one counts
 * inside any compound. A mark after a word changes that:
 *
 * - `*` counts inside any compound, although it is short
 * - `.` needs the rest of its compound known, although it is long
 * - `?` has another meaning, so the name may hold nothing else but this language's words and `LABELS`. Only
 *   these words are listed with their accents or in Cyrillic: written so, they count like any other
 * - `!` is the same, and also needs one of this language's fillers beside it
 * - `~` is a thing that only hints at a surface, and yields to a word for what it is made of
 */
export interface Language extends Partial<Record<BuiltInSurface, string>> {
  /** Words that name no surface but often stand beside one: floor, path, old, dark. */
  fillers: string;
  /** What may follow any of its words: plurals, cases and the joints of compounds. */
  endings?: string;
  /** Letters from which a word is long. Default 6. */
  long?: number;
  /** Whether the main word of a phrase is its first, as in `baldosa de piedra`, and not its last. */
  headFirst?: boolean;
}
