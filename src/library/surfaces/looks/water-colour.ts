import type { Color } from 'three';
import { softmax } from '../../core/network.js';
import { finish } from '../../core/slices.js';
import { scoreColour } from './classify.js';
import { decide } from './decide.js';
import { applyPriors, type FloorEvidence } from './priors.js';

/** A plain sheet in the open, with nothing lower around it. */
const POND: FloorEvidence = {
  context: { indoors: 0, level: 1, uneven: 0, raised: 0, bare: 0, low: 1 },
  isPatterned: false,
  metalness: 0,
  roughness: 1,
  isClear: false,
  names: [],
  inherited: undefined,
};

/** Whether a nameless floor of this colour would be water, if it lay as water does. For callers with no ground yet. */
export function isWaterColour(colour: Color): boolean {
  const { logits } = finish(scoreColour(colour.toArray()));
  return decide(softmax(applyPriors(logits, POND)), false).surface === 'water';
}
