import { foldName } from '../core/fold-name.js';
import { SURFACES } from './names.js';
import { EVERYDAY_WORDS, HINT_WORDS, splitWords } from './words.js';

/** Finds surfaces in names as people write them. */
export interface Vocabulary {
  /** The surface named anywhere in `name`. Own names beat everyday words; of equals, the last wins. */
  find(name: string): string | undefined;
  /** As `find`, but only if `name` ends in a surface or a word for one. */
  findAtEnd(name: string): string | undefined;
}

/** Maps words, joined by spaces, to a surface. */
type Phrases = Map<string, string>;

/**
 * @param ownSurfaces the user's surfaces, which may be several words long
 * @example
 * createVocabulary(['wet_sand']).find('WetSand_02'); // 'wet_sand'
 */
export function createVocabulary(ownSurfaces: readonly string[] = []): Vocabulary {
  const builtIn = phrasesOfNames(SURFACES);
  // Numbers are no part of a phrase, so `wood 2` would take every floor that is called wood.
  const unnumbered = phrasesOfNames([...SURFACES, ...ownSurfaces.filter((name) => !/\d/.test(name))]);
  const variants = ownSurfaces.filter(
    (name) => /\d/.test(name) && unnumbered.has(splitWords(name).join(' ')),
  );
  const own = phrasesOfNames(ownSurfaces.filter((name) => !variants.includes(name)));
  const isVariant = (name: string): boolean => variants.length > 0 && variants.includes(foldName(name));
  const everyday = phrasesOfLists(EVERYDAY_WORDS);
  const hints = phrasesOfLists(HINT_WORDS);

  function find(name: string): string | undefined {
    if (isVariant(name)) return foldName(name);
    const words = splitWords(name);
    for (const phrases of [own, builtIn, everyday, hints]) {
      for (let end = words.length; end > 0; end--) {
        const surface = matchEnd(phrases, words.slice(0, end));
        if (surface) return surface;
      }
    }
    return undefined;
  }

  return {
    find,
    findAtEnd(name) {
      if (isVariant(name)) return foldName(name);
      const words = splitWords(name);
      const named = matchEnd(own, words) ?? matchEnd(builtIn, words);
      return named ?? (matchEnd(everyday, words) && find(name));
    },
  };
}

const MAX_PHRASE_WORDS = 6;

function matchEnd(phrases: Phrases, words: string[]): string | undefined {
  for (let count = Math.min(words.length, MAX_PHRASE_WORDS); count > 0; count--) {
    const phrase = words.slice(-count).join(' ');
    const surface = phrases.get(phrase) ?? phrases.get(phrase.replace(/s$/, ''));
    if (surface) return surface;
  }
  return undefined;
}

function phrasesOfNames(names: readonly string[]): Phrases {
  return new Map(names.map((name) => [splitWords(name).join(' '), name]));
}

function phrasesOfLists(lists: Record<string, string>): Phrases {
  return new Map(
    Object.entries(lists).flatMap(([surface, list]) =>
      list.split(' ').map((word) => [word, surface] as const),
    ),
  );
}
