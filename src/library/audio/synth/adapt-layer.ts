import type { GaitProfile } from './foot.js';
import type { RecipeLayer } from './recipes/recipe.js';

/** A body's bounce and its own ringing fall in pitch as its size, the cube root of its mass, grows. */
const PITCH_POWER = -1 / 3;
/** How much more a soft ground booms for each doubling of the mass that hits it. */
const THUD_DB_PER_DOUBLING = 3;

/** A recipe's layer, which is written for a walking foot, as a gait's mass and pace change it. */
export function adaptLayer(layer: RecipeLayer, { mass, pace }: GaitProfile): RecipeLayer {
  const pitch = mass ** PITCH_POWER;
  if (layer.model === 'thud') {
    const decibels = layer.decibels + THUD_DB_PER_DOUBLING * Math.log2(mass);
    return { ...layer, hertz: layer.hertz * pitch, decibels };
  }
  if (layer.model === 'plate') return layer.striker ? { ...layer, lowestHz: layer.lowestHz * pitch } : layer;
  // What is thrown falls in its own time.
  if (layer.action === 'fling') return layer;
  return {
    ...layer,
    riseMs: layer.riseMs / pace,
    settleMs: layer.settleMs / pace,
    delayMs: (layer.delayMs ?? 0) / pace,
  };
}
