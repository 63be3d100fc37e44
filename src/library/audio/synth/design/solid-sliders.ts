// The sliders that change the body of a floor.

import type { Recipe, RecipeLayer } from '../recipes/recipe.js';
import { addLayers, isWalked, lackOf, mapLayers, withTail } from './layers.js';

/** A stiffer ground is touched more briefly, and rings higher and for longer. */
export function harden(recipe: Recipe, amount: number): Recipe {
  const by = (octaves: number): number => 2 ** (octaves * amount);
  const changed = mapLayers(recipe, (layer): RecipeLayer => {
    switch (layer.model) {
      case 'thud': {
        const decibels = layer.decibels - 5 * amount;
        return { ...layer, decibels, contactMs: layer.contactMs * by(-1), hertz: layer.hertz * by(0.5) };
      }
      case 'plate': {
        const contactMs = layer.contactMs * by(-1.4);
        if (layer.striker) return { ...layer, contactMs };
        return { ...layer, contactMs, lowestHz: layer.lowestHz * by(0.4), decayMs: layer.decayMs * by(0.6) };
      }
      case 'bubbles':
        // A sharper slap traps smaller pockets of air.
        return { ...layer, riseMs: layer.riseMs * by(-0.7), radiusMm: layer.radiusMm * by(-0.5) };
      default: {
        const riseMs = layer.riseMs * (isWalked(layer) ? by(-0.7) : 1);
        return {
          ...layer,
          riseMs,
          hertz: layer.hertz * by(amount < 0 ? 1.1 : 0.6),
          quality: layer.quality * by(0.6),
        };
      }
    }
  });
  const voiced = { ...changed, loudness: recipe.loudness + (amount > 0 ? 1 : 4) * amount };
  if (amount < 0) {
    return addLayers(voiced, -amount * lackOf(changed, ({ model }) => model === 'thud'), {
      cushion: { model: 'thud', decibels: -3, hertz: 105, quality: 2, contactMs: 6, roughness: 0.15 },
    });
  }
  return addLayers(voiced, amount * lackOf(changed, ({ model }) => model === 'plate'), {
    crust: {
      model: 'plate',
      decibels: -6,
      lowestHz: 1100,
      aspect: 1.3,
      radiatesHz: 4000,
      decayMs: 2.5,
      damping: 0.5,
      contactMs: 0.12,
      roughness: 0.25,
    },
  });
}

/** Air under the floor: the deck is free to ring, and the cavity booms, lower as it grows. */
export function hollow(recipe: Recipe, amount: number): Recipe {
  const freed = mapLayers(recipe, (layer): RecipeLayer => {
    if (layer.model === 'thud') return { ...layer, quality: layer.quality * (1 + amount) };
    if (layer.model !== 'plate' || layer.striker) return layer;
    return { ...layer, decayMs: layer.decayMs * (1 + 0.6 * amount) };
  });
  return addLayers(withTail(freed, 0.1 * amount), amount ** 0.75, {
    cavity: {
      model: 'thud',
      decibels: 2,
      hertz: 190 - 60 * amount,
      quality: 10 + 12 * amount,
      contactMs: 3,
      roughness: 0.08,
    },
    deck: {
      model: 'plate',
      decibels: -4,
      lowestHz: 210,
      aspect: 1.7,
      radiatesHz: 80,
      decayMs: 9,
      damping: 0.9,
      contactMs: 1.8,
      roughness: 0.08,
    },
  });
}

/** A joint that slips as the weight comes on to it: slowly at first, and then into a groan. */
export function creak(recipe: Recipe, amount: number): Recipe {
  return addLayers(withTail(recipe, 0.12 * amount), amount ** 0.75, {
    joint: {
      model: 'stick-slip',
      decibels: 1,
      action: 'press',
      delayMs: 30,
      riseMs: 70,
      settleMs: 60 + 40 * amount,
      perSecond: 70 + 50 * amount,
      unevenness: 0.08,
      hertz: 600,
      glide: 0.3,
      quality: 24,
    },
  });
}
