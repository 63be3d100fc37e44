import type { Footwear } from '../../library/entries/index.js';
import type { SoundKind } from '../../library/entries/internal.js';

const setOf = (words: string): Set<string> => new Set(words.split(' '));

/** The strongest first: `jump_land` is a landing, and `run_scuff` a scuff. */
export const KIND_WORDS: readonly (readonly [SoundKind, Set<string>])[] = [
  ['land', setOf('land landing landed fall')],
  ['scuff', setOf('scuff scuffing scrape slide sliding skid shuffle drag pivot')],
  ['jump', setOf('jump jumping hop leap takeoff')],
  ['sneak', setOf('sneak sneaking crouch crouched crouching creep creeping tiptoe stealth')],
  ['run', setOf('run running sprint sprinting jog jogging dash')],
  ['walk', setOf('walk walking wander stroll wade wading')],
  ['impact', setOf('impact hit knock strike bullet')],
];

/** These say that a file is a step, but not of which gait. */
export const STEP_WORDS = setOf('step footstep foot feet footfall fs');

/** The material before one of these is worn, not walked on. */
export const WORN_WORDS = setOf(
  'shoe boot sole soled clog sandal sneaker slipper heel armor armour trainer stiletto',
);

/**
 * Tested on a name's words, joined by spaces, in order. Plain shoes are left out: their clips serve all footwear.
 * A lone `heel` is the part of a step that goes with `toe`.
 */
export const FOOTWEAR_PHRASES: readonly (readonly [Footwear, RegExp])[] = [
  ['barefoot', /\b(bare(f(oot|eet)(ed)?)?|socks?|no shoes?|shoeless|unshod)\b/],
  ['heels', /\b(high ?heel(s|ed)?|heels|heeled|stilettos?|pumps)\b/],
  ['boots', /\b((work|combat|hiking|army)?boots?|wellies|wellingtons?)\b/],
  ['trainers', /\b(trainers?|sneakers?|plimsolls?|(tennis|sports?|gym|running|athletic) ?shoes?)\b/],
];

/** Other sounds of a game, which name a material without being a step on it. */
export const NOT_STEPS = setOf(
  'door dig dug break breaking shatter place chop mining chest drawer music ambience ambient ui menu click',
);

/** Words that recordists use and modellers do not, each with a word that the vocabulary knows. */
export const SOUND_WORDS = new Map(
  Object.entries({
    splash: 'puddle',
    splashing: 'puddle',
    wade: 'puddle',
    wading: 'puddle',
    squelch: 'muddy',
    twig: 'leaf',
    chainlink: 'grating',
  }),
);

/** Tried last, when nothing in the path names a material. */
export const VAGUE_WORDS = new Map(Object.entries({ hard: 'stone', ground: 'dirt', forest: 'leaves' }));

/** Words that describe a recording and name no surface. */
export const PLAIN_WORDS = setOf(
  'sound sfx fx audio foley pack sample recording clip take set vol my wav ogg mp flac mono stereo bit khz ' +
    'surface material floor flooring path stair ladder board bar box plate sheet panel block chip bridge ' +
    'roof walkway hard soft wet dry deep shallow light heavy thin thick loose solid hollow old fine coarse ' +
    'tall long short slow fast squeaky creaky crunchy broken left right bare barefoot high sock player single loop ' +
    'on in and',
);

/** Whether `words` has `word`, or its singular. */
export function hasWord(words: { has(word: string): boolean }, word: string): boolean {
  return words.has(word) || words.has(word.replace(/s$/, ''));
}
