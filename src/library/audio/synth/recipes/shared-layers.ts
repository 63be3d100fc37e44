import type { Friction } from '../models/friction.js';
import type { Grains } from '../models/grains.js';
import type { RecipeLayer } from './recipe.js';

/** The sound of a sole that skids. A walk does not wake it. */
export function skid(texture: Pick<Friction, 'textureMm' | 'rangeDb' | 'hertz' | 'quality'>): RecipeLayer {
  return {
    model: 'friction',
    decibels: -2,
    action: 'drag',
    riseMs: 28,
    settleMs: 22,
    octaves: 2.4,
    ...texture,
  };
}

/** Pieces thrown up by a hard step or a blow, pattering down after it. */
export function debris(
  decibels: number,
  pieces: Pick<Grains, 'perSecond' | 'hertz' | 'quality'>,
): RecipeLayer {
  const flight = { delayMs: 45, riseMs: 45, settleMs: 60 };
  return {
    model: 'grains',
    decibels,
    action: 'fling',
    ...flight,
    octaves: 0.7,
    rangeDb: 18,
    avalanche: 1,
    ...pieces,
  };
}
