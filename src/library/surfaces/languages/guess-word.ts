import { textOf } from '../../core/fold-name.js';
import { splitWords } from '../words.js';
import { ENGLISH, LABELS } from './english.js';
import type { Language } from './language.js';
import { type Match, matchesIn, transliterate } from './lexicon.js';
import { isNotWater } from './not-water.js';

interface Compound {
  letters: string;
  written: string;
  matches: Match[];
}

/** Longer names are paths or hashes, and the cost of a name must stay bounded. */
const MAX_NAME_LETTERS = 160;
/** What exporters add to the name of any material's textures. */
const TEXTURE_CHANNELS = /metal(lic|ness)?[ _-]?(rough|smooth|gloss)|rough(ness)?[ _-]?metal(lic)?/gi;
/** No letter case shows where Latin letters or katakana meet another script. */
const SCRIPT_RUNS = /[ァ-ヺ]+|[ぁ-ゖ\u3400-\ud7af]+/g;

/** A name as its author typed it, less the texture channels that would make anything metal. */
export function cleanName(name: string): string {
  let typed = textOf(name);
  try {
    typed = decodeURIComponent(typed);
  } catch {
    // A name such as `50% grey` was never a URL.
  }
  return typed.slice(0, MAX_NAME_LETTERS).normalize('NFKC').replace(TEXTURE_CHANNELS, ' ');
}

/**
 * The built-in surface that a clean name suggests in any known language, or inside a compound.
 *
 * @example
 * guessWord('Holzdielen_02'); // 'wood'
 */
export function guessWord(name: string): string | undefined {
  const words = splitWords(name.replaceAll('ー', '').replace(SCRIPT_RUNS, ' $& '));
  const compounds = words.map((word): Compound => {
    const letters = transliterate(word);
    return { letters, written: word, matches: matchesIn(letters) };
  });
  let best: Match | undefined;
  for (const compound of compounds) {
    const valid = compound.matches.filter((match) => isValidMatch(match, compound, compounds));
    for (const match of valid) {
      if (valid.some((other) => isInside(match, other))) continue;
      if (match.surface === 'water' && isNotWater(words.join(' '))) continue;
      if (!best || rank(match) - rank(best) >= (best.language?.headFirst ? 1 : 0)) best = match;
    }
  }
  return best?.surface;
}

/** A hint ranks below a material. A grate ranks above its metal, whichever is named first. */
function rank({ surface, marks }: Match): number {
  return (marks.includes('~') ? 0 : 2) + (surface === 'grate' ? 3 : 0);
}

function isInside(inner: Match, outer: Match): boolean {
  return (
    outer.start <= inner.start && outer.end >= inner.end && outer.end - outer.start > inner.end - inner.start
  );
}

function isValidMatch(match: Match, compound: Compound, name: Compound[]): boolean {
  const { surface, language, marks, native, start, end, stops } = match;
  if (!surface || compound.matches.some((other) => !other.language && isInside(match, other))) return false;
  if (marks.includes('*')) return true;
  const spans = (languages: (Language | undefined)[]): boolean =>
    isCovered(compound, languages, [0], start) && isCovered(compound, languages, stops);
  if (!/[?!]/.test(marks) || (native && compound.written.includes(native)))
    return spans([language, LABELS, ENGLISH]);
  // With other accents it is another word: `çam` is a pine and `cam` is glass.
  if (!compound.written.includes(compound.letters.slice(start, end))) return false;
  const own = [language, LABELS];
  if (!spans([language]) || !name.every((each) => each.letters.length < 2 || isCovered(each, own, [0])))
    return false;
  const isFiller = (other: Match): boolean => other.language === language && !other.surface;
  return !marks.includes('!') || name.some((each) => each.matches.some(isFiller));
}

/** Whether words of `languages` lead through a compound without a gap, from any of `starts` to `end`. */
function isCovered(
  { letters, matches }: Compound,
  languages: (Language | undefined)[],
  starts: number[],
  end = letters.length,
): boolean {
  const reached = new Set(starts);
  for (const { language, start, stops } of matches)
    if (reached.has(start) && languages.includes(language)) for (const stop of stops) reached.add(stop);
  return reached.has(end);
}
