import type { Recipe, RecipeLayer } from '../recipes/recipe.js';

export function mapLayers(recipe: Recipe, change: (layer: RecipeLayer) => RecipeLayer): Recipe {
  const entries = Object.entries(recipe.layers).map(([name, layer]) => [name, change(layer)]);
  return { ...recipe, layers: Object.fromEntries(entries) };
}

/** Skids and thrown pieces need a harder step than a walk's. */
export function isWalked(layer: RecipeLayer): boolean {
  return !('action' in layer) || (layer.action !== 'drag' && layer.action !== 'fling');
}

/** The energy of the chosen layers in a walking step. */
export function powerOf({ layers }: Recipe, isChosen: (layer: RecipeLayer) => boolean = () => true): number {
  return Object.values(layers)
    .filter((layer) => isWalked(layer) && isChosen(layer))
    .reduce((sum, { decibels, chance = 1 }) => sum + chance * 10 ** (decibels / 10), 0);
}

/** With this fraction of a step's energy, a kind of layer is plain to hear. */
const AUDIBLE_FRACTION = 0.5;

/** 1 where a recipe has none of the chosen layers, and 0 where they are plain to hear. */
export function lackOf(recipe: Recipe, isChosen: (layer: RecipeLayer) => boolean): number {
  return Math.max(0, 1 - powerOf(recipe, isChosen) / powerOf(recipe) / AUDIBLE_FRACTION);
}

/**
 * Adds layers whose decibels are written beside the whole of `recipe`.
 *
 * @param amount their amplitude, so that they fade in as a slider leaves its rest
 */
export function addLayers(recipe: Recipe, amount: number, added: Record<string, RecipeLayer>): Recipe {
  if (amount <= 0) return recipe;
  const by = 10 * Math.log10(powerOf(recipe) * amount ** 2);
  const entries = Object.entries(added).map(([name, layer]) => [
    `designed ${name}`,
    { ...layer, decibels: layer.decibels + by },
  ]);
  return { ...recipe, layers: { ...recipe.layers, ...Object.fromEntries(entries) } };
}

export function withTail(recipe: Recipe, moreSeconds: number): Recipe {
  return { ...recipe, tailSeconds: recipe.tailSeconds + moreSeconds };
}
