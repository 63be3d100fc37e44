import { clamp } from '../../core/math.js';
import { WEIGHT, type Wearer } from '../../surfaces/wearer.js';
import { mapLayers } from './design/layers.js';
import type { GaitProfile, Phase } from './foot.js';
import type { Recipe, RecipeLayer } from './recipes/recipe.js';
import { SHOES, type Shoe } from './shoes.js';
import { onSlope } from './slopes.js';

/** A surface and a gesture, as one person meets and makes them. */
export interface StepModel {
  recipe: Recipe;
  gait: GaitProfile;
}

/** What goes as which power of a body's mass. A blow lasts by Hertz's law, and a foot grows as the body does. */
const POWERS = { contact: 0.4, length: 1 / 3, area: 2 / 3, sinking: 0.3 };
/** A plate is left this much quieter by a blow that lasts twice as long. */
const RING_DB_PER_DOUBLING = 4;
/** The fraction of a shoe's own loudness that shows on soft ground. */
const SOFT_FRACTION = 0.4;

const stretch = (phase: Phase, factor: number): Phase['after'] => [
  phase.after[0] * factor,
  phase.after[1] * factor,
];

function underShoe(layer: RecipeLayer, shoe: Shoe): RecipeLayer {
  const { sole } = shoe;
  if (layer.model === 'plate') {
    const roughness = layer.roughness * shoe.tread;
    if (!layer.striker)
      return { ...layer, roughness, decibels: layer.decibels - RING_DB_PER_DOUBLING * Math.log2(shoe.heel) };
    const [lowestHz, decayMs] = [layer.lowestHz * sole.pitch, layer.decayMs * sole.ringing];
    return { ...layer, roughness, lowestHz, decayMs, decibels: layer.decibels + sole.decibels };
  }
  if (layer.model === 'thud') return { ...layer, roughness: layer.roughness * shoe.tread };
  if (layer.model !== 'grains' || layer.action === 'swing') return layer;
  if (layer.shoe)
    return { ...layer, hertz: layer.hertz * sole.pitch, decibels: layer.decibels + sole.decibels };
  return { ...layer, perSecond: layer.perSecond * shoe.area, riseMs: layer.riseMs * Math.sqrt(shoe.heel) };
}

function applyShoe({ recipe, gait }: StepModel, shoe: Shoe): StepModel {
  const isHard = Object.values(recipe.layers).some(({ model }) => model === 'plate');
  const phases = gait.phases.map((phase, at) => ({
    ...phase,
    after: stretch(phase, at < 3 ? shoe.roll : 1),
    softness: phase.softness * (at === 0 ? shoe.heel : shoe.ball),
    slap: phase.slap && phase.slap * shoe.slap,
    slide: (phase.slide ?? 0) * shoe.grinding,
    drag: (phase.drag ?? 0) * shoe.grinding,
  }));
  const layers = {
    ...mapLayers(recipe, (layer) => underShoe(layer, shoe)).layers,
    ...(isHard && shoe.layers),
  };
  const decibels = gait.decibels + shoe.decibels * (isHard ? 1 : SOFT_FRACTION);
  return { recipe: { ...recipe, layers }, gait: { ...gait, phases, decibels, mass: gait.mass * shoe.mass } };
}

/** A heavier body rolls a longer foot, squeezes its sole for longer, sinks further, and wakes more creaks. */
function applyWeight({ recipe, gait }: StepModel, weightRatio: number): StepModel {
  const phases = gait.phases.map((phase) => ({
    ...phase,
    after: stretch(phase, weightRatio ** POWERS.length),
    softness: phase.softness * weightRatio ** POWERS.contact,
    press: (phase.press ?? 0) * weightRatio ** POWERS.sinking,
  }));
  const loaded = mapLayers(recipe, (layer) => ({
    ...layer,
    ...('perSecond' in layer &&
      layer.model !== 'stick-slip' && { perSecond: layer.perSecond * weightRatio ** POWERS.area }),
    ...(layer.chance && { chance: layer.chance * weightRatio }),
  }));
  const [mass, pace] = [gait.mass * weightRatio, gait.pace / weightRatio ** POWERS.sinking];
  return {
    recipe: loaded,
    gait: { ...gait, phases, mass, pace, decibels: gait.decibels + 10 * Math.log10(weightRatio) },
  };
}

/** Changes the model of the foot, and what the ground does under it, for footwear, weight and slope. */
export function applyWearer(
  recipe: Recipe,
  gait: GaitProfile,
  { footwear, weight, slope }: Wearer,
): StepModel {
  if (gait.isFootless) return { recipe, gait };
  let model = { recipe, gait: slope ? onSlope(gait, slope) : gait };
  if (footwear && footwear !== 'shoes') model = applyShoe(model, SHOES[footwear]);
  const weightRatio = clamp(weight ?? WEIGHT.usual, WEIGHT.least, WEIGHT.most) / WEIGHT.usual;
  return weightRatio === 1 ? model : applyWeight(model, weightRatio);
}
