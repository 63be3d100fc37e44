import { LOOKS, type Look } from './classifier/classes.js';
import type { LookResult } from './look-result.js';

/** How alike two surfaces sound, from 0 to 1. Other pairs sound nothing alike. */
const SIMILARITIES: [Look, Look, number][] = [
  ['stone', 'tile', 0.5],
  ['stone', 'gravel', 0.15],
  ['stone', 'ice', 0.3],
  ['stone', 'dirt', 0.1],
  ['stone', 'wood', 0.1],
  ['stone', 'metal', 0.1],
  ['tile', 'ice', 0.3],
  ['tile', 'wood', 0.1],
  ['grass', 'leaves', 0.5],
  ['grass', 'dirt', 0.3],
  ['grass', 'carpet', 0.2],
  ['dirt', 'sand', 0.45],
  ['dirt', 'mud', 0.4],
  ['dirt', 'gravel', 0.35],
  ['dirt', 'leaves', 0.3],
  ['dirt', 'carpet', 0.15],
  ['sand', 'gravel', 0.3],
  ['sand', 'snow', 0.3],
];

/** A guess must be expected to sound this much better than the default. */
const MIN_GAIN = 0.04;
/** A splash on dry ground is the worst of mistakes. */
const RISKS: Partial<Record<Look, number>> = { water: 0.1, metal: 0.05, ice: 0.05 };
const MIN_STONE_PROBABILITY = 0.5;

function expectedGain(look: Look, probabilities: readonly number[]): number {
  const probabilityOf = (other: Look): number => probabilities[LOOKS.indexOf(other)];
  return SIMILARITIES.reduce(
    (sum, [one, other, similarity]) =>
      sum + similarity * (one === look ? probabilityOf(other) : other === look ? probabilityOf(one) : 0),
    probabilityOf(look) - (RISKS[look] ?? 0),
  );
}

/** Chooses the surface that is expected to sound least wrong. Plain grey is no reason to claim stone. */
export function decide(
  probabilities: readonly number[],
  isPatterned: boolean,
): Omit<LookResult, 'color' | 'patch'> {
  const ranked = LOOKS.map((surface, at) => ({
    surface,
    probability: probabilities[at],
    gain: expectedGain(surface, probabilities),
  }));
  const [best, ...others] = ranked.sort((one, other) => other.gain - one.gain);
  others.sort((one, other) => other.probability - one.probability);
  const isSure =
    best.surface === 'stone'
      ? isPatterned && best.probability >= MIN_STONE_PROBABILITY
      : best.gain >= expectedGain('stone', probabilities) + MIN_GAIN;
  return {
    surface: isSure ? best.surface : undefined,
    best: { surface: best.surface, probability: best.probability },
    others: others.map(({ surface, probability }) => ({ surface, probability })),
  };
}
