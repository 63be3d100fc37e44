const graphemes = new Intl.Segmenter(undefined, { granularity: 'grapheme' });
const words = new Intl.Segmenter(undefined, { granularity: 'word' });
/** About an em wide, which is two Latin letters. */
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff00-\uff60]/gu;
/** Marks, and the joined parts of an emoji, take no room of their own. */
const JOINED = /\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}/gu;
/** Far more UTF-16 units than a sheet can show. A name from a file may be of any length. */
const MOST_UNITS = 4000;

const split = (segmenter: Intl.Segmenter, text: string): string[] =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);

/** Whether the panel's own font has every letter. */
export function isInFont(text: string): boolean {
  return /^[ -~°§ßäöüÄÖÜ]*$/.test(text);
}

/** Normalises text to one line of composed letters, with the punctuation that the panel's font has. */
export function cleanText(text: string): string {
  const half = MOST_UNITS / 2;
  return (text.length > MOST_UNITS ? `${text.slice(0, half)}...${text.slice(-half)}` : text)
    .normalize('NFC')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[–—−]/g, '-')
    .replace(/…/g, '...')
    .replace(/ m²/g, ' sq m')
    .replace(/[\s\p{Cc}]+/gu, ' ');
}

/** How many Latin letters would take as much room. */
export function countLetters(text: string): number {
  return [...text.replace(JOINED, '').replace(WIDE, 'ww')].length;
}

function take(letters: string[], most: number): string[] {
  let room = most;
  const end = letters.findIndex((one) => {
    room -= countLetters(one);
    return room < 0;
  });
  return end < 0 ? letters : letters.slice(0, end);
}

/** Cuts text to the width of `most` letters, never within one. The last `kept` of them come from its end. */
export function shorten(text: string, most: number, kept = 0): string {
  if (countLetters(text) <= most) return text;
  const letters = split(graphemes, text);
  const end = take(letters.toReversed(), kept).reverse();
  return [...take(letters, most - kept - 3), '...', ...end].join('');
}

/** Breaks text between words, also where a script writes no spaces, and within a word that no line holds. */
export function wrap(text: string, fits: (line: string) => boolean, mostLines: number): string[] {
  const lines = [''];
  for (const word of split(words, text)) {
    for (const piece of fits(word) ? [word] : split(graphemes, word)) {
      const last = lines[lines.length - 1];
      if (!last || fits((last + piece).trimEnd())) lines[lines.length - 1] += piece;
      else if (lines.length < mostLines) lines.push(piece);
      else {
        const letters = split(graphemes, last + piece);
        while (letters.length > 0 && !fits(`${letters.join('')}...`)) letters.pop();
        return lines.with(-1, `${letters.join('').trimEnd()}...`).map((line) => line.trim());
      }
    }
  }
  return lines.map((line) => line.trim());
}
