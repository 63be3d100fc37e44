import { SURFACES } from '../names.js';
import { EAST_ASIAN } from './east-asian.js';
import { ENGLISH, FALSE_FRIENDS, LABELS } from './english.js';
import { GERMANIC } from './germanic.js';
import type { Language } from './language.js';
import { ROMANCE } from './romance.js';
import { SLAVIC } from './slavic.js';
import { TURKISH } from './turkish.js';

export const LANGUAGES = [LABELS, ENGLISH, ...ROMANCE, ...GERMANIC, ...SLAVIC, TURKISH, ...EAST_ASIAN];

interface LexiconEntry {
  /** None for a false friend. */
  language?: Language;
  /** None for a filler or a false friend. */
  surface?: string;
  /** See `Language`. A long word has been given its `*`. */
  marks: string;
  /** How it is written, if that is not in plain letters and so cannot be English. */
  native?: string;
  endings: string[];
}

/** A known word inside a compound. */
export interface Match extends LexiconEntry {
  start: number;
  end: number;
  /** Where the next word may start: at `end`, or after an ending. */
  stops: number[];
}

/** A trie, so that a name costs the same however many words are known. */
interface TrieNode {
  next?: Map<string, TrieNode>;
  entries?: LexiconEntry[];
}

let root: TrieNode | undefined;

/** From а to я. */
const CYRILLIC = 'a b v g d e zh z i i k l m n o p r s t u f h ts ch sh sch  y  e yu ya'.split(' ');

/** A lower-case word without accents or the Japanese long vowel mark, and with Latin letters for Cyrillic. */
export function transliterate(word: string): string {
  if (!/[^ -~]/.test(word)) return word;
  return word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|ー/g, '')
    .normalize('NFC')
    .replace(/[а-я]/g, (letter) => CYRILLIC[letter.charCodeAt(0) - 'а'.charCodeAt(0)])
    .replaceAll('ß', 'ss')
    .replaceAll('ł', 'l')
    .replaceAll('ı', 'i');
}

function buildTrie(): TrieNode {
  const trie: TrieNode = {};
  function add(list = '', endings: string[], language?: Language, surface?: string): void {
    for (const [, written, given] of list.matchAll(/([^ *.?!~]+)(\S*)/g)) {
      const word = transliterate(written);
      const native = word === written ? undefined : written;
      let node = trie;
      for (const letter of word) {
        node.next ??= new Map();
        if (!node.next.has(letter)) node.next.set(letter, {});
        node = node.next.get(letter) as TrieNode;
      }
      const isLong = word.length >= (language?.long ?? 6) && !/[.?!]/.test(given);
      node.entries ??= [];
      node.entries.push({ language, surface, marks: isLong ? `${given}*` : given, native, endings });
    }
  }
  add(FALSE_FRIENDS, []);
  for (const language of LANGUAGES) {
    const endings = language.endings?.split(' ') ?? [];
    add(language.fillers, endings, language);
    for (const surface of SURFACES) add(language[surface], endings, language, surface);
  }
  return trie;
}

/** Every known word inside a transliterated `compound`, in order of where they start. */
export function matchesIn(compound: string): Match[] {
  root ??= buildTrie();
  const matches: Match[] = [];
  for (let start = 0; start < compound.length; start++) {
    let node = root.next?.get(compound[start]);
    for (let end = start + 1; node; node = node.next?.get(compound[end++])) {
      // Two Latin letters turn up anywhere by chance.
      const isTooShort = end - start < Math.min(3, compound.length) && compound[start] <= 'z';
      if (!node.entries || isTooShort) continue;
      for (const { language, surface, marks, native, endings } of node.entries) {
        const stops = [end];
        for (const ending of endings) if (compound.startsWith(ending, end)) stops.push(end + ending.length);
        matches.push({ language, surface, marks, native, endings, start, end, stops });
      }
    }
  }
  return matches;
}
