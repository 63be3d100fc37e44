import type { PanelRow } from './flatten.js';
import { cleanText, countLetters, isInFont, shorten } from './letters.js';

/** The body of the panel has this many slots, each as high as one setting or two lines of text. */
export const SLOTS = 8;
const LINES_PER_SLOT = 2;
/** On the low side, so that text of wide letters still fits. */
const LETTERS_PER_LINE = 36;
const MOST_LETTERS = (SLOTS * LINES_PER_SLOT - 2) * LETTERS_PER_LINE;
/** A line's worth of a word: all that is left, or up to the last slash of an address, or else any letters. */
const WORD_PIECE = new RegExp(`.{1,${LETTERS_PER_LINE}}(?:$|(?<=/))|.{${LETTERS_PER_LINE}}`, 'g');

/** Text cut to the width of `most` letters. The panel's font wraps only at spaces, so its long words get some. */
export function printable(text: string, most = MOST_LETTERS): string {
  const line = cleanText(text);
  if (!isInFont(line)) return shorten(line, most);
  return shorten(
    line.replace(/\S+/g, (word) => word.match(WORD_PIECE)?.join(' ') ?? word),
    most,
  );
}

const TAB_PIXELS = 54;
const TAB_GAP_RATIO = 0.1;

/** The height of each of `count` tabs and the gap between them, so that all fit a column. In the panel's pixels. */
export function fitTabs(count: number, columnHeight: number): { height: number; gap: number } {
  const height = Math.min(TAB_PIXELS, Math.floor(columnHeight / (count + (count - 1) * TAB_GAP_RATIO)));
  return { height, gap: height * TAB_GAP_RATIO };
}

/** The lines of as many whole slots as printable text needs. */
export function linesOf(text: string): number {
  return LINES_PER_SLOT * Math.max(1, Math.ceil(countLetters(text) / LETTERS_PER_LINE / LINES_PER_SLOT));
}

export function slotsOf(row: PanelRow): number {
  return 'text' in row ? linesOf(printable(row.text)) / LINES_PER_SLOT : 1;
}

/** Splits rows into sheets (screenfuls), each under the pinned rows. With a pointer, paging is easier than scrolling. */
export function paginate(rows: readonly PanelRow[]): PanelRow[][] {
  const pinned: PanelRow[] = rows.filter((row) => row.pinned === true);
  const sheets = [[...pinned]];
  let free = SLOTS - pinned.length;
  for (const row of rows.filter((one) => !pinned.includes(one))) {
    const slots = slotsOf(row);
    if (slots > free) {
      sheets.push([...pinned]);
      free = SLOTS - pinned.length;
    }
    sheets.at(-1)?.push(row);
    free -= slots;
  }
  return sheets;
}
