// The sliders that change what lies on a floor.

import { clamp } from '../../../core/math.js';
import type { Recipe, RecipeLayer } from '../recipes/recipe.js';
import { addLayers, isWalked, lackOf, mapLayers, withTail } from './layers.js';

/** Events a second: fewer may leave a step with none, and more cost time and sound no smoother. */
const FEWEST_EVENTS = 150;
const MOST_EVENTS = 9000;

const isLoose = ({ model }: RecipeLayer): boolean => model === 'grains' || model === 'bubbles';

/** Bigger pieces are fewer, lower and more distinct. A bare floor is strewn with some. */
export function coarsen(recipe: Recipe, amount: number): Recipe {
  const by = (octaves: number): number => 2 ** (octaves * amount);
  const fewer = (rate: number): number =>
    clamp(rate * by(-2), Math.min(rate, FEWEST_EVENTS), Math.max(rate, MOST_EVENTS));
  const strewn = addLayers(recipe, Math.abs(amount) ** 0.75 * lackOf(recipe, isLoose), {
    grit: {
      model: 'grains',
      decibels: -5,
      action: 'press',
      riseMs: 6,
      settleMs: 30,
      perSecond: 1400,
      hertz: 2800,
      octaves: 0.6,
      quality: 6,
      rangeDb: 18,
      avalanche: 1,
    },
  });
  return mapLayers(strewn, (layer): RecipeLayer => {
    switch (layer.model) {
      case 'grains':
        return {
          ...layer,
          perSecond: fewer(layer.perSecond),
          hertz: layer.hertz * by(-0.8),
          quality: layer.quality * by(0.4),
          rangeDb: layer.rangeDb * by(0.3),
        };
      case 'bubbles':
        return { ...layer, perSecond: fewer(layer.perSecond), radiusMm: layer.radiusMm * by(0.7) };
      case 'friction':
        return { ...layer, textureMm: layer.textureMm * by(1.5), rangeDb: layer.rangeDb * by(0.3) };
      default:
        return layer;
    }
  });
}

/** The foot sinks for longer, and less of its blow reaches what is firm beneath. A bare floor gets a cover. */
export function deepen(recipe: Recipe, amount: number): Recipe {
  const covered = addLayers(recipe, amount ** 0.75 * lackOf(recipe, isLoose), {
    cover: {
      model: 'grains',
      decibels: -4,
      action: 'press',
      riseMs: 14,
      settleMs: 32,
      perSecond: 1800,
      hertz: 800,
      octaves: 0.9,
      quality: 2.5,
      rangeDb: 16,
      avalanche: 1,
    },
  });
  return mapLayers(withTail(covered, 0.2 * amount), (layer): RecipeLayer => {
    if (layer.model === 'plate' || layer.model === 'thud') {
      const decibels = layer.decibels - (layer.model === 'plate' ? 7 : 2) * amount;
      return { ...layer, decibels, contactMs: layer.contactMs * (1 + 0.7 * amount) };
    }
    if (!isWalked(layer)) return layer;
    const slowed = {
      riseMs: layer.riseMs * (1 + 1.2 * amount),
      settleMs: layer.settleMs * (1 + 2.4 * amount),
      creep: (layer.creep ?? 0.1) + 0.15 * amount,
    };
    if (layer.model === 'bubbles')
      return { ...layer, ...slowed, radiusMm: layer.radiusMm * (1 + 0.5 * amount) };
    return { ...layer, ...slowed };
  });
}

/** Water damps what rings, squirts from under the sole, traps air, and drips as the foot leaves. */
export function wet(recipe: Recipe, amount: number): Recipe {
  const damped = mapLayers(recipe, (layer): RecipeLayer => {
    if (layer.model === 'plate') return { ...layer, decayMs: layer.decayMs / (1 + 0.5 * amount) };
    if (layer.model !== 'grains') return layer;
    return { ...layer, quality: Math.max(Math.min(layer.quality, 2), layer.quality / (1 + amount)) };
  });
  return addLayers(withTail(damped, 0.1 * amount), amount ** 0.75, {
    squirt: {
      model: 'grains',
      decibels: -4,
      action: 'strike',
      riseMs: 5,
      settleMs: 24,
      perSecond: 2400,
      hertz: 3400,
      octaves: 1,
      quality: 3.5,
      rangeDb: 22,
    },
    film: {
      model: 'bubbles',
      decibels: 1,
      action: 'slide',
      riseMs: 20,
      settleMs: 30 + 50 * amount,
      perSecond: 220,
      radiusMm: 1.2 + 0.8 * amount,
      octaves: 0.8,
      viscosity: 1.8,
    },
    drips: {
      model: 'bubbles',
      decibels: -9,
      action: 'lift',
      riseMs: 20,
      settleMs: 60,
      perSecond: 130,
      radiusMm: 1.4,
      octaves: 0.6,
      viscosity: 1.4,
    },
  });
}
