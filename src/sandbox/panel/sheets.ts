import type { Row } from './pages.js';

/** The body of the panel has this many slots, each as high as one setting or two lines of text. */
export const SLOTS = 8;
const LINES_PER_SLOT = 2;
/** On the low side, so that text of wide letters still fits. */
const LETTERS_PER_LINE = 36;
const MOST_LETTERS = (SLOTS * LINES_PER_SLOT - 2) * LETTERS_PER_LINE;
/** A line's worth of a word: all that is left, or up to the last slash of an address, or else any letters. */
const WORD_PIECE = new RegExp(`.{1,${LETTERS_PER_LINE}}(?:$|(?<=/))|.{${LETTERS_PER_LINE}}`, 'g');

/** Text in the letters that the panel's font has, cut to `most` of them, with long words free to wrap. */
export function printable(text: string, most = MOST_LETTERS): string {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[–—−]/g, '-')
    .replace(/\s+/g, ' ')
    .replace(/[^ -~°ß]/gu, '?')
    .replace(/\S+/g, (word) => word.match(WORD_PIECE)?.join(' ') ?? word);
  return plain.length > most ? `${plain.slice(0, most - 3)}...` : plain;
}

const TAB_PIXELS = 54;
const TAB_GAP_SHARE = 0.1;

/** The height of each of `count` tabs and the gap between them, so that all fit a column. In the panel's pixels. */
export function fitTabs(count: number, columnHeight: number): { height: number; gap: number } {
  const height = Math.min(TAB_PIXELS, Math.floor(columnHeight / (count + (count - 1) * TAB_GAP_SHARE)));
  return { height, gap: height * TAB_GAP_SHARE };
}

export function slotsOf(row: Row): number {
  if (!('text' in row)) return 1;
  return Math.max(1, Math.ceil(printable(row.text).length / LETTERS_PER_LINE / LINES_PER_SLOT));
}

/** Deals rows into screenfuls. Turning a sheet is easier with a pointer than scrolling is. */
export function toSheets(rows: readonly Row[]): Row[][] {
  const sheets: Row[][] = [];
  let free = 0;
  for (const row of rows) {
    if (slotsOf(row) > free) {
      sheets.push([]);
      free = SLOTS;
    }
    sheets.at(-1)?.push(row);
    free -= slotsOf(row);
  }
  return sheets;
}
