import { createRandom, type Random } from '../core/random.js';
import { scatter } from './chance.js';
import { finishClip } from './finish.js';
import { type Contact, type Gait, strengthOf, takeStep } from './foot.js';
import { renderBubbles } from './models/bubbles.js';
import { renderGrains } from './models/grains.js';
import { renderPlate } from './models/plate.js';
import { renderStickSlip } from './models/stick-slip.js';
import { renderThud } from './models/thud.js';
import type { Layer, Recipe } from './recipes/recipe.js';
import { addScattering } from './scattering.js';
import { energyOf, fromDecibels, toSamples } from './signal.js';

/** No two spots of a floor have quite the same mix. */
const LAYER_OCTAVES = 0.15;

/** One take of a gait on a surface, as mono samples. The same seed gives the same take. */
export function renderStep(recipe: Recipe, gait: Gait, seed: string): Float32Array {
  const step = takeStep(gait, createRandom(seed));
  const mix = new Float32Array(toSamples(step[step.length - 1].seconds + recipe.tailSeconds));
  for (const [name, layer] of Object.entries(recipe.layers)) {
    const random = createRandom(`${seed}/${name}`);
    const sound = new Float32Array(mix.length);
    renderLayer(sound, step, layer, random);
    const energy = energyOf(sound);
    if (energy === 0) continue;
    // Scaling by the action that drives the layer lets a gait change the balance, not only the level.
    const drive = strengthOf(step, 'action' in layer ? layer.action : 'strike');
    const gain = (drive * fromDecibels(layer.decibels) * scatter(random, LAYER_OCTAVES)) / Math.sqrt(energy);
    for (let i = 0; i < mix.length; i++) mix[i] += gain * sound[i];
  }
  return finishClip(addScattering(mix, createRandom(`${seed}:scattering`)), recipe.loudness + gait.decibels);
}

type Model<Ground> = (out: Float32Array, step: readonly Contact[], ground: Ground, random: Random) => void;

const MODELS: { [Name in Layer['model']]: Model<Extract<Layer, { model: Name }>> } = {
  plate: renderPlate,
  thud: renderThud,
  grains: renderGrains,
  bubbles: renderBubbles,
  'stick-slip': renderStickSlip,
};

const renderLayer: Model<Layer> = (out, step, layer, random) =>
  (MODELS[layer.model] as Model<Layer>)(out, step, layer, random);
