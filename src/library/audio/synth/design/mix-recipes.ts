import type { Recipe } from '../recipes/recipe.js';
import { mapLayers, powerOf } from './layers.js';

/** Both grounds under one foot. `weight` is the second's part of the energy. */
export function mixRecipes(first: Recipe, second: Recipe, weight: number): Recipe {
  if (weight <= 0) return first;
  if (weight >= 1) return second;
  const between = (from: number, to: number): number => from + (to - from) * weight;
  const power = between(powerOf(first), powerOf(second));
  const scaled = (recipe: Recipe, part: number): Recipe['layers'] => {
    const by = 10 * Math.log10((part * power) / powerOf(recipe));
    return mapLayers(recipe, (layer) => ({ ...layer, decibels: layer.decibels + by })).layers;
  };
  const others = Object.entries(scaled(second, weight)).map(([name, layer]) => [`second ${name}`, layer]);
  return {
    ...(weight > 0.5 ? second : first),
    loudness: between(first.loudness, second.loudness),
    tailSeconds: Math.max(first.tailSeconds, second.tailSeconds),
    slap: between(first.slap ?? 1, second.slap ?? 1),
    layers: { ...scaled(first, 1 - weight), ...Object.fromEntries(others) },
  };
}
