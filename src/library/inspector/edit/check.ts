import { clamp } from '../../core/math.js';
import type { LookResult } from '../../surfaces/looks/look-result.js';
import type { Floor } from '../survey/floors.js';

/** A name is this sure. Only what is less so is doubtful. */
const SURE = 0.9;
/** A floor is tiny if it is under `fraction` of all, within these square metres. In a doll's house `least` gives way. */
const TINY = { fraction: 0.002, least: 1, most: 20, dollsFraction: 0.02 };
const ANSWERS = 3;

export const totalArea = (floors: readonly Floor[]): number =>
  floors.reduce((sum, { squareMetres }) => sum + squareMetres, 0);

/** The floors that are guessed and can be stood on, largest first. */
export const guessedFloors = (floors: readonly Floor[]): Floor[] =>
  floors.filter(({ isGuessed, squareMetres }) => isGuessed && squareMetres > 0);

/** Those of them that are worth a look: no name says what they are, and they are not tiny. */
export function doubtfulFloors(floors: readonly Floor[]): Floor[] {
  const all = totalArea(floors);
  const least = clamp(TINY.fraction * all, Math.min(TINY.least, TINY.dollsFraction * all), TINY.most);
  return guessedFloors(floors).filter(
    ({ source, confidence, squareMetres }) =>
      (source === 'look' || confidence < SURE) && squareMetres >= least,
  );
}

/** The floor's present surface, and then the likeliest others. */
export function likeliestAnswers(
  { surface }: Pick<Floor, 'surface'>,
  look: LookResult | undefined,
): { surface: string; probability?: number }[] {
  const ranked = look ? [look.best, ...look.others].sort((a, b) => b.probability - a.probability) : [];
  const present = ranked.find((each) => each.surface === surface) ?? { surface };
  return [present, ...ranked.filter((each) => each !== present)].slice(0, ANSWERS);
}
