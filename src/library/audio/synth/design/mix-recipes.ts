import { lerp } from '../../../core/math.js';
import type { Recipe } from '../recipes/recipe.js';
import { mapLayers, powerOf } from './layers.js';

/** Both grounds under one foot. `weight` is the second's part of the energy. */
export function mixRecipes(first: Recipe, second: Recipe, weight: number): Recipe {
  if (weight <= 0) return first;
  if (weight >= 1) return second;
  const power = lerp(powerOf(first), powerOf(second), weight);
  const scaled = (recipe: Recipe, part: number): Recipe['layers'] => {
    const by = 10 * Math.log10((part * power) / powerOf(recipe));
    return mapLayers(recipe, (layer) => ({ ...layer, decibels: layer.decibels + by })).layers;
  };
  const others = Object.entries(scaled(second, weight)).map(([name, layer]) => [`second ${name}`, layer]);
  return {
    ...(weight > 0.5 ? second : first),
    loudness: lerp(first.loudness, second.loudness, weight),
    tailSeconds: Math.max(first.tailSeconds, second.tailSeconds),
    slap: lerp(first.slap ?? 1, second.slap ?? 1, weight),
    layers: { ...scaled(first, 1 - weight), ...Object.fromEntries(others) },
  };
}
