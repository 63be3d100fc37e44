import { between, createRandom, type Random } from '../../core/random.js';
import type { Wearer } from '../../surfaces/wearer.js';
import { finishClip } from '../signal/finish-clip.js';
import { energyOf, fromDecibels, toSamples } from '../signal/signal.js';
import { adaptLayer } from './adapt-layer.js';
import { applyWearer } from './apply-wearer.js';
import { randomFactor } from './chance.js';
import { type Contact, strengthOf } from './contact.js';
import { drawContacts, type GaitProfile } from './foot.js';
import { renderBubbles } from './models/bubbles.js';
import { renderFriction } from './models/friction.js';
import { renderGrains } from './models/grains.js';
import { renderPlate } from './models/plate.js';
import { renderStickSlip } from './models/stick-slip.js';
import { renderThud } from './models/thud.js';
import type { Recipe, RecipeLayer } from './recipes/recipe.js';
import { addScattering } from './scattering.js';

/** A clip of the default bank is seeded with this, a slash and its path. */
export const BANK_SEED = 'footfall';

/** In octaves. No two spots of a floor have quite the same mix, nor as many grains of the same size. */
const SPOT_OCTAVES = { level: 0.3, count: 0.4, size: 0.12 };
/** A recipe's tail is timed from the last weight on the ground. After a hard blow the ground needs this much longer. */
const LEAST_SECONDS = 0.14;
/** By then the next step covers what is left. */
const LONGEST_SECONDS = 0.62;

function atOneSpot(layer: RecipeLayer, random: Random): RecipeLayer {
  if (layer.model !== 'grains') return layer;
  const perSecond = layer.perSecond * randomFactor(random, SPOT_OCTAVES.count);
  return { ...layer, perSecond, hertz: layer.hertz * randomFactor(random, SPOT_OCTAVES.size) };
}

/** One step of a gait on a surface, as mono samples. The same seed gives the same samples. */
export function renderStep(
  ground: Recipe,
  gesture: GaitProfile,
  seed: string,
  wearer: Wearer = {},
): Float32Array {
  const { recipe, gait } = applyWearer(ground, gesture, wearer);
  const stepRandom = createRandom(seed);
  const step = drawContacts(gait, stepRandom, recipe.slap);
  const lastSeconds = Math.max(LEAST_SECONDS, ...step.map((contact) => contact.seconds + contact.hold));
  const mix = new Float32Array(toSamples(Math.min(lastSeconds + recipe.tailSeconds, LONGEST_SECONDS)));
  const sound = new Float32Array(mix.length);
  for (const [name, written] of Object.entries({ ...recipe.layers, ...gait.layers })) {
    const random = createRandom(`${seed}/${name}`);
    // Scaling by the action that drives the layer lets a gait change the balance, not only the level.
    const drive = strengthOf(step, 'action' in written ? written.action : 'strike');
    if (drive === 0 || random() > (written.chance ?? 1)) continue;
    const layer = atOneSpot(adaptLayer(written, gait), random);
    const level = drive * fromDecibels(layer.decibels) * randomFactor(random, SPOT_OCTAVES.level);
    const renderLayer = MODELS[layer.model] as Model<RecipeLayer>;
    renderLayer(sound.fill(0), step, layer, random);
    const energy = energyOf(sound);
    if (energy === 0) continue;
    const gain = level / Math.sqrt(energy);
    for (let i = 0; i < mix.length; i++) mix[i] += gain * sound[i];
  }
  const heard = addScattering(mix, createRandom(`${seed}:scattering`), recipe.scattering);
  return finishClip(
    heard,
    recipe.loudness + gait.decibels + (gait.spreadDb ?? 0) * between(stepRandom, -1, 1),
  );
}

type Model<Ground> = (out: Float32Array, step: readonly Contact[], ground: Ground, random: Random) => void;

const MODELS: { [Name in RecipeLayer['model']]: Model<Extract<RecipeLayer, { model: Name }>> } = {
  plate: renderPlate,
  thud: renderThud,
  friction: renderFriction,
  grains: renderGrains,
  bubbles: renderBubbles,
  'stick-slip': renderStickSlip,
};
