import { Color, SRGBColorSpace } from 'three';
import type { LookResult } from '../../../library/entries/internal.js';

/** Each up to a hue, in degrees. */
const HUES: [number, string][] = [
  [15, 'red'],
  [45, 'orange'],
  [68, 'yellow'],
  [165, 'green'],
  [255, 'blue'],
  [310, 'purple'],
  [345, 'pink'],
];

/** A colour's name, for where no swatch can be shown. */
export function colourWord(color: string): string {
  const { h, s, l } = new Color(color).getHSL({ h: 0, s: 0, l: 0 }, SRGBColorSpace);
  if (l < 0.08) return 'black';
  if (l > 0.92) return 'white';
  if (s < 0.1) return 'grey';
  const word = HUES.find(([upTo]) => 360 * h < upTo)?.[1] ?? 'red';
  if (word === 'blue' && s < 0.2) return 'blue-grey';
  if (word === 'red' && h > 0.03 && h < 0.5 && l < 0.5) return 'brown';
  if (word !== 'orange' && word !== 'yellow') return word;
  if (l < 0.5) return word === 'orange' ? 'brown' : 'olive';
  return s < 0.55 ? 'beige' : word;
}

export const formatColour = (color: string): string => `${colourWord(color)} ${color}`;

export function formatChance({ surface, probability: chance }: LookResult['best']): string {
  return `${surface} ${Math.round(100 * chance)}%`;
}

/** The verdict with its confidence, and the runner-up. The guess that sounds least wrong is not always the likeliest. */
export function formatSeen({ surface, best, others: [runnerUp] }: LookResult): [string, string] {
  const isLikeliest = best.probability >= runnerUp.probability;
  const verdict = surface ? (isLikeliest ? 'Looks like' : 'Safest guess:') : 'Default kept:';
  return [
    `${verdict} ${formatChance(best)}`,
    `${isLikeliest ? 'runner-up' : 'likeliest'} ${formatChance(runnerUp)}`,
  ];
}

/** The surface that accepting a look gives: the best guess, even where the default was kept. */
export function guessOf({ surface, best }: LookResult): string {
  return surface ?? best.surface;
}
