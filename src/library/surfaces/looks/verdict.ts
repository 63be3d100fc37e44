import { LOOKS, type Look } from './classifier/looks.js';
import type { Seen } from './seen.js';

/** How much of a right answer a wrong one is to the ear. Other pairs sound nothing alike. */
const ALIKE: [Look, Look, number][] = [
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
const LEAST_GAIN = 0.04;
/** A splash on dry ground is the worst of mistakes. */
const RISKS: Partial<Record<Look, number>> = { water: 0.1, metal: 0.05, ice: 0.05 };
const SURE_OF_STONE = 0.5;

function gainOf(look: Look, chances: readonly number[]): number {
  const chanceOf = (other: Look): number => chances[LOOKS.indexOf(other)];
  return ALIKE.reduce(
    (sum, [one, other, share]) =>
      sum + share * (one === look ? chanceOf(other) : other === look ? chanceOf(one) : 0),
    chanceOf(look) - (RISKS[look] ?? 0),
  );
}

/** Chooses the surface that is expected to sound least wrong. Plain grey is no reason to claim stone. */
export function decide(chances: readonly number[], isPatterned: boolean): Omit<Seen, 'color' | 'patch'> {
  const ranked = LOOKS.map((surface, at) => ({
    surface,
    chance: chances[at],
    gain: gainOf(surface, chances),
  }));
  const [best, ...others] = ranked.sort((one, other) => other.gain - one.gain);
  const [second] = others.sort((one, other) => other.chance - one.chance);
  const isSure =
    best.surface === 'stone'
      ? isPatterned && best.chance >= SURE_OF_STONE
      : best.gain >= gainOf('stone', chances) + LEAST_GAIN;
  return {
    surface: isSure ? best.surface : undefined,
    best: { surface: best.surface, chance: best.chance },
    runnerUp: { surface: second.surface, chance: second.chance },
  };
}
