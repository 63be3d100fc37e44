// What shifts the classifier's odds. The tables are model-labelled judgements of what artists build.
import { splitWords } from '../words.js';
import { FITTED_SHARES, LOOKS, type Look } from './classifier/looks.js';
import { SETTINGS, type Setting } from './setting.js';

/** Logarithms of odds, in the order of `LOOKS`. */
export type Odds = number[];

type Shifts = Partial<Record<Look, number>>;

/** Of a hundred floors in each setting, in the order of `SETTINGS`. */
const MET: Record<Look, number[]> = {
  stone: [26, 38, 22, 34, 22],
  tile: [14, 3, 0.1, 2, 8],
  wood: [32, 7, 0.7, 32, 15],
  metal: [4, 1.5, 0.2, 5, 4],
  carpet: [21, 0.5, 0.05, 0.7, 5],
  grass: [0.12, 18, 29, 12, 12],
  leaves: [0.05, 0.3, 0.7, 0.3, 1],
  dirt: [1.2, 10, 22, 5, 8],
  gravel: [0.5, 2, 2, 1, 4],
  sand: [0.7, 8, 13, 4, 7],
  mud: [0.1, 0.6, 1.5, 0.3, 1.5],
  snow: [0.05, 1.5, 5, 1, 3.5],
  ice: [0.05, 0.5, 0.7, 0.4, 1.5],
  water: [0.25, 9, 5, 1, 7],
};

const SOIL: Shifts = { grass: 0.8, dirt: 1, sand: 0.8, gravel: 0.6, mud: 0.6, snow: 0.6 };
const UNBUILT: Shifts = { wood: -1.2, carpet: -1.5, tile: -1, metal: -1.2 };
/** Words that name a kind of floor but not its surface. */
const FAINT_WORDS: [words: RegExp, shifts: Shifts][] = [
  [/\b(ground|suelo|yard|garden|park)s?\b/, { ...SOIL, wood: -0.4, carpet: -0.6 }],
  [
    /\b(terrain|terreno|landscape|land|island|hill|mountain|field|forest|valley)s?\b/,
    { ...SOIL, ...UNBUILT, water: -0.5 },
  ],
  [
    /\b(path|pathway|track|footpath)s?\b/,
    { dirt: 1.2, gravel: 1.2, sand: 0.5, stone: 0.4, ...UNBUILT, water: -2 },
  ],
  [/\b(bridge|dock|boat|ship|porch|stage|table|bench|board|raft)s?\b/, { wood: 2, stone: 0.5, metal: 0.5 }],
  [
    /\b(floor|flooring|room|stair|step|house)s?\b/,
    { wood: 0.7, tile: 0.6, carpet: 0.6, stone: 0.4, water: -1 },
  ],
  [/\b(bed|sofa|couch|cushion|mattress)s?\b/, { carpet: 2 }],
  [/\b(bath|bathroom|kitchen)s?\b/, { tile: 1.2 }],
  [/\b(wall|roof|building|castle|tower|plaza|temple)s?\b/, { stone: 1, water: -1.5, grass: -0.7 }],
];

export interface Cues {
  setting: Setting;
  /** Whether the classifier saw a pattern, and not only a colour. */
  isPatterned: boolean;
  metalness: number;
  roughness: number;
  isClear: boolean;
  names: string[];
  /** The surface that an ancestor's name suggests. */
  inherited: string | undefined;
}

const ANCESTOR_SHIFT = 2.5;
/** A pattern says more for itself than a colour does. */
const SETTING_WEIGHT = { flat: 1, patterned: 0.65 };
/** Anything can be painted any colour, so the classifier's certainty about a plain one is tempered. */
const FLAT_TRUST = 0.8;

export function shiftOdds(odds: Odds, cues: Cues): Odds {
  const { setting, isPatterned, metalness, roughness, isClear, inherited } = cues;
  const words = cues.names.flatMap(splitWords).join(' ');
  const isMetal = metalness > 0.6 && roughness < 0.85;
  const shifts: Shifts[] = [
    ...FAINT_WORDS.flatMap(([pattern, shift]) => (pattern.test(words) ? [shift] : [])),
    { water: (isPatterned ? 1.5 : 3.5) * (setting.low - 0.75) },
    // Joints tell tile from stone, and a shine tells metal. A plain colour has neither.
    isPatterned ? {} : { tile: -0.8, metal: -1.5 },
    isMetal ? { metal: isPatterned ? 2.2 : 4.2 } : {},
    roughness < 0.25 ? { water: 0.8, tile: 0.6, ice: 0.6, carpet: -0.6 } : {},
    isClear ? { water: 1.5, ice: 0.7 } : {},
    inherited ? { [inherited]: ANCESTOR_SHIFT } : {},
  ];
  const weight = SETTING_WEIGHT[isPatterned ? 'patterned' : 'flat'];
  return LOOKS.map((look, at) => {
    const met = SETTINGS.reduce((sum, kind, column) => sum + setting[kind] * MET[look][column], 0) / 100;
    const shifted = (isPatterned ? 1 : FLAT_TRUST) * odds[at] + weight * Math.log(met / FITTED_SHARES[look]);
    return shifts.reduce((sum, shift) => sum + (shift[look] ?? 0), shifted);
  });
}
