// The priors that are added to the network's scores. The tables are model-labelled estimates of what artists build.
import { splitWords } from '../words.js';
import { LOOKS, type Look, TRAINING_PRIORS } from './classifier/classes.js';
import { CONTEXTS, type FloorContext } from './floor-context.js';

/** Unnormalised log probabilities, in the order of `LOOKS`. */
export type Logits = number[];

type LogitShifts = Partial<Record<Look, number>>;

/** Per cent of the floors in each context, in the order of `CONTEXTS`. */
const CONTEXT_PRIORS: Record<Look, number[]> = {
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

const SOIL: LogitShifts = { grass: 0.8, dirt: 1, sand: 0.8, gravel: 0.6, mud: 0.6, snow: 0.6 };
const UNBUILT: LogitShifts = { wood: -1.2, carpet: -1.5, tile: -1, metal: -1.2 };
/** Words that name a kind of floor but not its surface. */
const WEAK_WORDS: [words: RegExp, shifts: LogitShifts][] = [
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

export interface FloorEvidence {
  context: FloorContext;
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
/** A pattern is stronger evidence than a colour, so its context counts for less. */
const CONTEXT_WEIGHT = { flat: 1, patterned: 0.65 };
/** Anything can be painted any colour, so the classifier's certainty about a plain one is tempered. */
const FLAT_TRUST = 0.8;
/** The roughness below which a floor is glossy, and what makes a material metal. */
const SHINE = { glossy: 0.25, minMetalness: 0.6, maxMetalRoughness: 0.85 };
/** Water gains this for each unit of `low` above `neutral`, and loses it below. */
const WATER_LEVEL = { neutral: 0.75, flat: 3.5, patterned: 1.5 };

export function applyPriors(logits: Logits, evidence: FloorEvidence): Logits {
  const { context, isPatterned, metalness, roughness, isClear, inherited } = evidence;
  const words = evidence.names.flatMap(splitWords).join(' ');
  const isMetal = metalness > SHINE.minMetalness && roughness < SHINE.maxMetalRoughness;
  const shifts: LogitShifts[] = [
    ...WEAK_WORDS.flatMap(([pattern, shift]) => (pattern.test(words) ? [shift] : [])),
    { water: (isPatterned ? WATER_LEVEL.patterned : WATER_LEVEL.flat) * (context.low - WATER_LEVEL.neutral) },
    // Joints tell tile from stone, and a shine tells metal. A plain colour has neither.
    isPatterned ? {} : { tile: -0.8, metal: -1.5 },
    isMetal ? { metal: isPatterned ? 2.2 : 4.2 } : {},
    roughness < SHINE.glossy ? { water: 0.8, tile: 0.6, ice: 0.6, carpet: -0.6 } : {},
    isClear ? { water: 1.5, ice: 0.7 } : {},
    inherited ? { [inherited]: ANCESTOR_SHIFT } : {},
  ];
  const weight = CONTEXT_WEIGHT[isPatterned ? 'patterned' : 'flat'];
  return LOOKS.map((look, at) => {
    const prior =
      CONTEXTS.reduce((sum, kind, column) => sum + context[kind] * CONTEXT_PRIORS[look][column], 0) / 100;
    const shifted =
      (isPatterned ? 1 : FLAT_TRUST) * logits[at] + weight * Math.log(prior / TRAINING_PRIORS[look]);
    return shifts.reduce((sum, shift) => sum + (shift[look] ?? 0), shifted);
  });
}
