import { clamp } from '../../core/math.js';
import { FOOTWEAR, type Footwear, WEIGHT, type Wearer } from '../../surfaces/wearer.js';

/** A wearer as clips are rendered for it. */
export interface WearerClass extends Wearer {
  footwear: Footwear;
  weight: number;
}

/** In kilograms. People of about one weight share their clips. */
export const WEIGHT_CLASSES = [35, 55, WEIGHT.usual, 95, 120];

const SLOPES = [undefined, 'up', 'down'] as const;

const shown = (value: unknown): string => (typeof value === 'string' ? `"${value}"` : String(value));

/** The nearest first. Weights are heard by their ratio. */
function weightsNear(weight: number): number[] {
  const apart = (other: number): number => Math.abs(Math.log(other / weight));
  return [...WEIGHT_CLASSES].sort((a, b) => apart(a) - apart(b));
}

/** The variant that sounds a wearer, with a word to `warn` for each value that cannot be used. */
export function wearerClassOf(wearer: Wearer, warn: (message: string) => void): WearerClass {
  let footwear = wearer.footwear ?? 'shoes';
  let weight = wearer.weight ?? WEIGHT.usual;
  let slope = wearer.slope ?? undefined;
  if (!FOOTWEAR.includes(footwear)) {
    warn(
      `A step's footwear must be one of ${FOOTWEAR.join(', ')}, not ${shown(footwear)}. It sounds as shoes.`,
    );
    footwear = 'shoes';
  }
  if (!(Number.isFinite(weight) && weight >= WEIGHT.least && weight <= WEIGHT.most)) {
    const used = Number.isFinite(weight) ? clamp(weight, WEIGHT.least, WEIGHT.most) : WEIGHT.usual;
    warn(
      `A step's weight must be ${WEIGHT.least} to ${WEIGHT.most} kilograms, not ${shown(weight)}. It sounds as ${used}.`,
    );
    weight = used;
  }
  if (!SLOPES.includes(slope)) {
    warn(`A step's slope must be "up" or "down", not ${shown(slope)}. It sounds as level.`);
    slope = undefined;
  }
  return { footwear, weight: weightsNear(weight)[0], slope };
}

/** What follows a clip's path to name its variant, such as `?footwear=boots&weight=95`. Empty for the clip itself. */
export function suffixOf({ footwear, weight, slope }: WearerClass): string {
  const parts = [
    footwear !== 'shoes' && `footwear=${footwear}`,
    weight !== WEIGHT.usual && `weight=${weight}`,
    slope && `slope=${slope}`,
  ].filter(Boolean);
  return parts.length > 0 ? `?${parts.join('&')}` : '';
}

/** A variant, and then those of its footwear that may stand in for it, the nearest first. */
export function* wearerClassesNear({ footwear, weight, slope }: WearerClass): Generator<WearerClass> {
  for (const near of weightsNear(weight)) {
    for (const grade of new Set([slope, ...SLOPES])) yield { footwear, weight: near, slope: grade };
  }
}
