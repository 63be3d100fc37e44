import type { Color } from 'three';
import { softmax } from '../../core/network.js';
import { finish } from '../../core/shared-work.js';
import { impressionOf } from './judge.js';
import { type Cues, shiftOdds } from './odds.js';
import { decide } from './verdict.js';

/** A plain sheet in the open, with nothing lower around it. */
const POND: Cues = {
  setting: { indoors: 0, level: 1, uneven: 0, raised: 0, bare: 0, low: 1 },
  isPatterned: false,
  metalness: 0,
  roughness: 1,
  isClear: false,
  names: [],
  inherited: undefined,
};

/** Whether a nameless floor of this colour sounds as water, if it lies as water does. For those with no ground to ask yet. */
export function isWaterColour(colour: Color): boolean {
  const { odds } = finish(impressionOf(colour.toArray()));
  return decide(softmax(shiftOdds(odds, POND)), false).surface === 'water';
}
