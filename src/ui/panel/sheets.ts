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
