import { transliterate } from './lexicon.js';

/** Vessels, pipes, beds and banks. Short words must stand alone. */
const NOT_WATER = new RegExp(
  '(water|sea|ocean|river|lake|pond)(floor|ground|wall|bridge|land)|' +
    'tank|tanque|botell|garraf|bouteille|bottigli|serbatoio|cistern|deposito|chateau|' +
    'flasche|turm|rohr|hahn|boden|bett|ufer|butelk|butyl|[瓶杯桶箱塔管槽底]|タンク|ボトル|병|탱크|' +
    '\\b(vaso|copo|torre|bomba|moulin|verre|f[ou]ndo?|sisesi|bak|dno|truba)\\b',
);

/**
 * Whether a name speaks of what holds water or lies under it, in a compound or another language.
 *
 * @param words the name's words, joined by spaces
 */
export function isNotWater(words: string): boolean {
  return NOT_WATER.test(transliterate(words));
}
