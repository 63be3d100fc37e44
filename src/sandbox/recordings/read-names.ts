import type { Footwear } from '../../library/entries/index.js';
import { createVocabulary, type SoundKind, splitWords } from '../../library/entries/internal.js';
import { commonPrefixLength } from '../files/file-set.js';
import { type Slot, slotOf } from '../project/bank/slot.js';
import {
  FOOTWEAR_PHRASES,
  hasWord,
  KIND_WORDS,
  NOT_STEPS,
  PLAIN_WORDS,
  SOUND_WORDS,
  STEP_WORDS,
  VAGUE_WORDS,
  WORN_WORDS,
} from './words.js';

const LEXICON = [STEP_WORDS, WORN_WORDS, PLAIN_WORDS, SOUND_WORDS, ...KIND_WORDS.map(([, words]) => words)];
const LONGEST_COMPOUND = 40;

/**
 * The slot that each path of one drop names, if any. The paths are read together, since only the
 * others show that a word belongs to the pack's name.
 *
 * @example
 * readNames(['Gravel/Run 2.WAV']); // [{ surface: 'gravel', kind: 'run' }]
 */
export function readNames(
  paths: readonly string[],
  ownSurfaces: readonly string[] = [],
): (Slot | undefined)[] {
  const vocabulary = createVocabulary(ownSurfaces);
  const ownWords = new Set(ownSurfaces.flatMap(splitWords));
  const joined = new Map(ownSurfaces.map(splitWords).map((words) => [words.join(''), words]));
  const isKnown = (word: string): boolean =>
    ownWords.has(word) || LEXICON.some((words) => hasWord(words, word)) || !!vocabulary.find(word);

  /** A compound word is split only if every piece is known, which rules out `textile` and `sandwich`. */
  function splitCompound(word: string): string[] | undefined {
    if (isKnown(word)) return [word];
    if (joined.has(word) || word.length > LONGEST_COMPOUND) return joined.get(word);
    for (let cut = word.length - 2; cut >= 2; cut--) {
      const rest = isKnown(word.slice(0, cut)) && splitCompound(word.slice(cut));
      if (rest) return [word.slice(0, cut), ...rest];
    }
    return undefined;
  }

  function surfaceIn(words: string[]): string | undefined {
    const find = (among: string[]): string | undefined => vocabulary.find(among.join(' '));
    const floor = words.filter((_, i) => !hasWord(WORN_WORDS, words[i + 1] ?? ''));
    return (
      find(words.slice(words.indexOf('on') + 1 || words.length)) ??
      find(floor) ??
      // In `wood_boots` nothing else can be the floor.
      find(words) ??
      find(words.map((word) => SOUND_WORDS.get(word) ?? ''))
    );
  }

  const parsed = paths.map((path) =>
    path
      .replace(/\.\w+$/, '')
      .split(/[/\\]/)
      .map((part) => splitWords(part).flatMap((word) => splitCompound(word) ?? [word])),
  );
  const folders = parsed.map((parts) => parts.slice(0, -1));
  const names = parsed.map((parts) => parts[parts.length - 1]);
  const variety = (all: string[][]): number => new Set(all.map(surfaceIn).filter(Boolean)).size;
  const prefix = commonPrefixLength(names);
  const tails = names.map((name) => name.slice(prefix));
  const hasPackPrefix = variety(tails) > 1;
  const root = commonPrefixLength(folders.map((parts) => parts.map(String)));
  const isMixed = variety(parsed.flatMap((parts) => parts.slice(root))) > 1;

  return names.map((name, i) => {
    // `Gravel Footsteps` describes what it holds; `Iron Wolf Audio` is a title.
    const telling = folders[i].filter(
      (words, depth) => (depth > 0 && !(isMixed && depth < root)) || words.every(isKnown),
    );
    const nearest = telling.toReversed();
    const own = isMixed ? nearest.filter((words) => folders[i].indexOf(words) >= root) : nearest;
    const places = [hasPackPrefix ? tails[i] : name, ...own];
    const surface =
      places.map(surfaceIn).find(Boolean) ??
      places
        .flat()
        .map((word) => VAGUE_WORDS.get(word))
        .find(Boolean);
    const isStep = name.some((word) => hasWord(STEP_WORDS, word));
    const kindsIn = (words: string[]): SoundKind[] =>
      KIND_WORDS.filter(([, known]) =>
        words.some(
          (word, at) => hasWord(known, word) && !(word === 'running' && /^shoes?$/.test(words[at + 1])),
        ),
      )
        .map(([kind]) => kind)
        .filter((kind) => !(isStep && kind === 'impact'));
    const footwear = [places[0], name, ...folders[i].toReversed()].map(footwearIn).find(Boolean);
    const [named] = [...kindsIn(places[0]), ...kindsIn(name)];
    const isOther = !isStep && !named && places.flat().some((word) => hasWord(NOT_STEPS, word));
    const kind = named ?? nearest.map(kindsIn).find((kinds) => kinds.length === 1)?.[0] ?? 'walk';
    return surface && !isOther
      ? slotOf(surface, kind, footwear === 'shoes' ? undefined : footwear)
      : undefined;
  });
}

/** `shoes` if those are all that is named, so that a file's own name still beats its folder's. */
function footwearIn(words: string[]): Footwear | undefined {
  const text = words.join(' ');
  return (
    FOOTWEAR_PHRASES.find(([, phrase]) => phrase.test(text))?.[0] ??
    (/\bshoes?\b/.test(text) ? 'shoes' : undefined)
  );
}
