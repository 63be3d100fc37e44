import type { Recipe } from '../recipes/recipe.js';
import { mapLayers, powerOf } from './layers.js';

/** Both grounds under one foot. `share` is the second's part of the energy. */
export function mixRecipes(first: Recipe, second: Recipe, share: number): Recipe {
  if (share <= 0) return first;
  if (share >= 1) return second;
  const between = (from: number, to: number): number => from + (to - from) * share;
  const power = between(powerOf(first), powerOf(second));
  const scaled = (recipe: Recipe, part: number): Recipe['layers'] => {
    const by = 10 * Math.log10((part * power) / powerOf(recipe));
    return mapLayers(recipe, (layer) => ({ ...layer, decibels: layer.decibels + by })).layers;
  };
  const others = Object.entries(scaled(second, share)).map(([name, layer]) => [`second ${name}`, layer]);
  return {
    ...(share > 0.5 ? second : first),
    loudness: between(first.loudness, second.loudness),
    tailSeconds: Math.max(first.tailSeconds, second.tailSeconds),
    slap: between(first.slap ?? 1, second.slap ?? 1),
    layers: { ...scaled(first, 1 - share), ...Object.fromEntries(others) },
  };
}
