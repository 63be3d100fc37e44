import { sumOf } from '../statistics.js';

/** Lengths in a scene, and what such lengths are in the world. */
export interface SizeCue {
  name: string;
  lengths: number[];
  metres: number;
  /** Natural logarithms of the factors by which it is commonly less, and more. */
  spread: [number, number];
  /**
   * The most that it adds to the log likelihood, as what it found may be something else.
   * Without it, the cue is certain, and objects more and more to a scale the further off that is.
   */
  trust?: number;
}

/** Metres to each unit, and the log odds by which it is preferred to a scale near it. */
const UNITS = [
  { name: 'centimetres', scale: 0.01, odds: 1.3 },
  { name: 'millimetres', scale: 0.001, odds: 1.5 },
  { name: 'inches', scale: 0.0254, odds: 0.3 },
  { name: 'feet', scale: 0.3048, odds: 0.15 },
];
/** The log odds by which a scene is taken to be right as it is. */
const AS_IT_IS = 3.15;
/** As that, where nothing built for people speaks for shrinking it: a vast place can still be walked. */
const MERELY_LARGE = 6;
/** Scales that are tried, 5% apart, within the limits of the level file. */
const SCALES = Array.from({ length: 461 }, (_, step) => 1e-6 * Math.exp(0.05 * step));
/** The logarithm of the factor within which scales are rivals of the likeliest. */
const NEAR_PEAK = 0.55;
/** A single peak that is merely lopsided pulls the mean by less. */
const LEAST_PULL = 0.08;
/** Of one cue's lengths. */
const MOST_LENGTHS = 50;

/** The name of the real unit that a scale stands for. */
export const unitOf = (scale: number): string | undefined => UNITS.find((unit) => unit.scale === scale)?.name;

/** The log likelihood of a cue's lengths at a scale, give or take a constant. */
export function weigh({ lengths, metres, spread, trust }: SizeCue, scale: number): number {
  const stride = Math.ceil(lengths.length / MOST_LENGTHS);
  let agreeing = 0;
  for (let at = 0; at < lengths.length; at += stride) {
    const ratio = Math.log((lengths[at] * scale) / metres);
    const miss = (ratio / spread[ratio < 0 ? 0 : 1]) ** 2 / 2;
    if (trust === undefined) return -miss;
    agreeing += Math.exp(-miss);
  }
  return Math.log1p((Math.expm1(trust ?? 0) * agreeing) / Math.ceil(lengths.length / stride));
}

const weighAll = (cues: SizeCue[], scale: number): number => sumOf(cues, (cue) => weigh(cue, scale));

/** How well the cues agree on any one scale, as a log likelihood. */
export const agreementOf = (cues: SizeCue[]): number =>
  Math.max(...SCALES.map((scale) => weighAll(cues, scale)));

/** Doors of two heights make two peaks, and a scale between them is less wrong than the wrong one. */
function meanNear(cues: SizeCue[], peak: number): number {
  const top = weighAll(cues, peak);
  const near = SCALES.filter((scale) => Math.abs(Math.log(scale / peak)) < NEAR_PEAK).map((scale) => ({
    log: Math.log(scale),
    weight: Math.exp(weighAll(cues, scale) - top),
  }));
  const mean = sumOf(near, ({ log, weight }) => log * weight) / sumOf(near, ({ weight }) => weight);
  return Math.abs(mean - Math.log(peak)) < LEAST_PULL ? peak : Number(Math.exp(mean).toPrecision(2));
}

/** Metres to a unit of the scene. Exactly 1 unless the cues are clearly against that. */
export function guessScale(cues: SizeCue[]): number {
  const best = [...UNITS, ...SCALES.map((scale) => ({ scale: Number(scale.toPrecision(2)), odds: 0 }))]
    .map(({ scale, odds }) => ({ scale, score: odds + weighAll(cues, scale) }))
    .reduce((most, choice) => (choice.score > most.score ? choice : most));
  const human = cues.filter(({ name, trust }) => trust !== undefined || name === 'room');
  const isMerelyLarge = best.scale < 1 && weighAll(human, best.scale) < weighAll(human, 1) + 1;
  if (best.score <= weighAll(cues, 1) + (isMerelyLarge ? MERELY_LARGE : AS_IT_IS)) return 1;
  return unitOf(best.scale) ? best.scale : meanNear(cues, best.scale);
}
