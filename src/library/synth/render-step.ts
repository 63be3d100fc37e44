import { createRandom, type Random } from '../core/random.js';
import { finishClip } from '../signal/finish-clip.js';
import { energyOf, fromDecibels, toSamples } from '../signal/signal.js';
import { adaptLayer } from './adapt-layer.js';
import { scatter } from './chance.js';
import { type Contact, strengthOf } from './contact.js';
import { type Gait, takeStep } from './foot.js';
import { renderBubbles } from './models/bubbles.js';
import { renderFriction } from './models/friction.js';
import { renderGrains } from './models/grains.js';
import { renderPlate } from './models/plate.js';
import { renderStickSlip } from './models/stick-slip.js';
import { renderThud } from './models/thud.js';
import type { Layer, Recipe } from './recipes/recipe.js';
import { addScattering } from './scattering.js';

/** A clip of the default bank is seeded with this, a slash and its path. */
export const BANK_SEED = 'footfall';

/** No two spots of a floor have quite the same mix. */
const LAYER_OCTAVES = 0.15;
/** A recipe's tail is timed from a faint toe-off. After a hard blow the ground needs this much longer. */
const LEAST_SECONDS = 0.14;

/** One take of a gait on a surface, as mono samples. The same seed gives the same take. */
export function renderStep(recipe: Recipe, gait: Gait, seed: string): Float32Array {
  const step = takeStep(gait, createRandom(seed), recipe.slap);
  const lastSeconds = Math.max(...step.map((contact) => contact.seconds + contact.hold));
  const mix = new Float32Array(toSamples(Math.max(lastSeconds, LEAST_SECONDS) + recipe.tailSeconds));
  for (const [name, written] of Object.entries({ ...recipe.layers, ...gait.layers })) {
    const layer = adaptLayer(written, gait);
    // Scaling by the action that drives the layer lets a gait change the balance, not only the level.
    const drive = strengthOf(step, 'action' in layer ? layer.action : 'strike');
    if (drive === 0) continue;
    const random = createRandom(`${seed}/${name}`);
    const sound = new Float32Array(mix.length);
    renderLayer(sound, step, layer, random);
    const energy = energyOf(sound);
    if (energy === 0) continue;
    const gain = (drive * fromDecibels(layer.decibels) * scatter(random, LAYER_OCTAVES)) / Math.sqrt(energy);
    for (let i = 0; i < mix.length; i++) mix[i] += gain * sound[i];
  }
  return finishClip(addScattering(mix, createRandom(`${seed}:scattering`)), recipe.loudness + gait.decibels);
}

type Model<Ground> = (out: Float32Array, step: readonly Contact[], ground: Ground, random: Random) => void;

const MODELS: { [Name in Layer['model']]: Model<Extract<Layer, { model: Name }>> } = {
  plate: renderPlate,
  thud: renderThud,
  friction: renderFriction,
  grains: renderGrains,
  bubbles: renderBubbles,
  'stick-slip': renderStickSlip,
};

const renderLayer: Model<Layer> = (out, step, layer, random) =>
  (MODELS[layer.model] as Model<Layer>)(out, step, layer, random);
