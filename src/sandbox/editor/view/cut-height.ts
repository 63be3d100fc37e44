import { positionOf, type Standing } from '../../../library/entries/internal.js';

/** A piece of floor, and the ceiling that hides it from above. Heights are the world's. */
export interface FloorSample {
  y: number;
  /** Infinity under the sky. */
  ceiling: number;
  squareMetres: number;
}

/** A cut is this far over a floor, and at least `clear` under its ceiling. */
const CUT_METRES = { over: 2, clear: 0.15 };
/** Heights are tried to this. */
const STEP_METRES = 0.25;
/** Another cut must show this much more floor to be worth the change. */
const LEAST_GAIN = 1.08;

export const samplesOf = ({ places, squareMetres }: Standing): FloorSample[] =>
  places.map(({ spot, headroom }) => {
    const { y } = positionOf(spot);
    return { y, ceiling: y + headroom, squareMetres: squareMetres / places.length };
  });

const isSeen = ({ y, ceiling }: FloorSample, cut: number): boolean => y < cut && cut <= ceiling;

/**
 * The height above which to cut a level away so that most of these floors show from above. Infinity is no cut.
 *
 * @param present it stays, unless another is clearly better
 * @param needed a floor that must show
 */
export function bestCut(samples: readonly FloorSample[], present: number, needed?: FloorSample): number {
  const cutOver = ({ y, ceiling }: FloorSample): number =>
    Math.min(y + CUT_METRES.over, ceiling - CUT_METRES.clear);
  const covered = samples.filter(({ ceiling }) => ceiling < Infinity);
  const heights = new Set(covered.map((sample) => STEP_METRES * Math.floor(cutOver(sample) / STEP_METRES)));
  const tried = [
    present,
    Infinity,
    ...[...heights].sort((a, b) => b - a),
    ...(needed ? [cutOver(needed)] : []),
  ];
  const scored = tried
    .filter((cut) => !needed || isSeen(needed, cut))
    .map((cut) => ({
      cut,
      area: samples.reduce((sum, each) => sum + (isSeen(each, cut) ? each.squareMetres : 0), 0),
    }));
  const most = Math.max(...scored.map(({ area }) => area));
  return scored.find(({ area }) => LEAST_GAIN * area >= most)?.cut ?? present;
}
