import { checkOneOf } from '../../core/checks.js';
import { FOOTWEAR, type Footwear, WEIGHT } from '../../surfaces/wearer.js';

/** What someone wears and weighs. Either may be changed at any time, and holds from the next step. */
export interface Outfit {
  /** Default `shoes`. */
  footwear: Footwear;
  /** Kilograms, 25 to 130. Default 75. */
  weight: number;
}

/** An outfit that throws on bad values, both now and when they are set. */
export function createOutfit({ footwear = 'shoes', weight = WEIGHT.usual }: Partial<Outfit>): Outfit {
  const outfit: Outfit = {
    get footwear() {
      return footwear;
    },
    set footwear(value) {
      checkOneOf(value, 'footwear', FOOTWEAR);
      footwear = value;
    },
    get weight() {
      return weight;
    },
    set weight(value) {
      if (!(Number.isFinite(value) && value >= WEIGHT.least && value <= WEIGHT.most))
        throw new RangeError(
          `weight must be a number from ${WEIGHT.least} to ${WEIGHT.most} kg, not ${value}.`,
        );
      weight = value;
    },
  };
  return Object.assign(outfit, { footwear, weight });
}
