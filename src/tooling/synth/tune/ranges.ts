import type { Recipe } from '../../../library/audio/synth/recipes/recipe.js';
import { clamp } from '../../../library/core/math.js';

/** A parameter's physical range, and how far one move takes it: in decibels, or else in octaves. */
type ParameterRange = [least: number, most: number, move: number];

const YIELDING: Record<string, ParameterRange> = {
  riseMs: [2, 120, 0.6],
  settleMs: [5, 160, 0.45],
  creep: [0.02, 0.35, 0.6],
};

const RANGES: Record<string, Record<string, ParameterRange>> = {
  grains: {
    ...YIELDING,
    perSecond: [15, 6000, 0.7],
    hertz: [180, 7500, 0.35],
    quality: [1.5, 60, 0.4],
    rangeDb: [8, 30, 0.25],
  },
  bubbles: { ...YIELDING, perSecond: [20, 900, 0.5], radiusMm: [0.8, 12, 0.3] },
  friction: { ...YIELDING, hertz: [400, 4500, 0.35] },
  'stick-slip': { hertz: [250, 2500, 0.3] },
  thud: {
    hertz: [60, 260, 0.25],
    quality: [1.3, 4.5, 0.3],
    contactMs: [1, 10, 0.4],
    roughness: [0.03, 0.6, 0.6],
  },
  plate: {
    lowestHz: [60, 900, 0.25],
    decayMs: [1, 90, 0.35],
    contactMs: [0.15, 4, 0.45],
    roughness: [0.05, 0.6, 0.5],
  },
  scattering: { decayMs: [10, 36, 0.35], hertz: [1500, 8000, 0.4] },
};
const LEVELS: Record<string, ParameterRange> = {
  layer: [-42, 4, 3],
  clothes: [-36, -18, 2],
  scattering: [-18, -8, 1.5],
};

/** The classifier favours a shoe with no floor, so the ground's loudest layer may fall only this far under any other. */
const VOICE_DB = 4;

/** A walk hardly excites these actions, so it cannot tune them. */
const UNHEARD = ['drag', 'fling'];

/** `recipe` with each parameter moved by the next of `moves`, and kept in its range. */
export function moveRecipe(recipe: Recipe, moves: () => number): Recipe {
  const moved = structuredClone(recipe);
  function move(part: object, model: string, [least, most, decibels]: ParameterRange): void {
    const values = part as Record<string, number>;
    values.decibels = clamp(values.decibels + decibels * moves(), least, most);
    for (const [key, [low, high, octaves]] of Object.entries(RANGES[model]))
      if (key in values) values[key] = clamp(values[key] * 2 ** (octaves * moves()), low, high);
  }
  for (const layer of Object.values(moved.layers)) {
    const action = 'action' in layer ? layer.action : 'strike';
    if (!UNHEARD.includes(action) && !layer.chance)
      move(layer, layer.model, LEVELS[action === 'swing' ? 'clothes' : 'layer']);
  }
  const loudest = (layers: Recipe['layers']): string =>
    Object.keys(layers).reduce((best, name) => (layers[name].decibels > layers[best].decibels ? name : best));
  const voice = moved.layers[loudest(recipe.layers)];
  voice.decibels = Math.max(voice.decibels, moved.layers[loudest(moved.layers)].decibels - VOICE_DB);
  if (moved.scattering) move(moved.scattering, 'scattering', LEVELS.scattering);
  moved.slap = clamp((moved.slap ?? 1) * 2 ** (0.4 * moves()), 0.3, 2.5);
  return moved;
}
