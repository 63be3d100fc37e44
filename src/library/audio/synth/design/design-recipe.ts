import { DEFAULT_MIX, type Design, type Slider } from '../../../surfaces/design.js';
import { RECIPES } from '../recipes/index.js';
import type { Recipe } from '../recipes/recipe.js';
import { coarsen, deepen, wet } from './loose-sliders.js';
import { mixRecipes } from './mix-recipes.js';
import { creak, harden, hollow } from './solid-sliders.js';

/** In the order of use: the ground itself first, so that its sliders leave the cavity, the water and the joint alone. */
const CHANGES: Record<Slider, (recipe: Recipe, amount: number) => Recipe> = {
  depth: deepen,
  grainSize: coarsen,
  hardness: harden,
  hollowness: hollow,
  wetness: wet,
  creak,
};

/**
 * The recipe of a design. With every slider at rest it is the base's own.
 *
 * @example
 * renderStep(designRecipe({ base: 'wood', hollowness: 0.6, creak: 0.4 }), GAITS.walk, 'seed');
 */
export function designRecipe(design: Design): Recipe {
  const { base, second, mix = DEFAULT_MIX } = design;
  let recipe = second && second !== base ? mixRecipes(RECIPES[base], RECIPES[second], mix) : RECIPES[base];
  for (const [slider, change] of Object.entries(CHANGES)) {
    const amount = design[slider as Slider];
    if (amount) recipe = change(recipe, amount);
  }
  return recipe;
}
