/** Matches any of these words, or its plural, among words that are joined by spaces. */
export const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(' ', '|')})(e?s)?\\b`);

/** Things that are named after a plant or the sky, and are neither. */
export const SOLID_THING = anyOf(
  'trunk bark stump log pot planter vase box bed rock stone cliff ground terrain floor roof table curtain',
);
