import type { Random } from '../core/random.js';
import { energyOf, fromDecibels, radiansPerSample, toSamples } from '../signal/signal.js';
import { eitherSign } from './chance.js';

/** The echoes' energy beside the direct sound's, and how they die. Far too brief to be heard as a room. */
const ECHOES_DB = -13;
const DECAY_SECONDS = 0.016;
const SPAN_SECONDS = 6 * DECAY_SECONDS;
const SPACING_SECONDS = 0.0004;
/** Cloth and rough ground soak up what is above this. */
const ABSORBED_HZ = 5000;

/**
 * Adds what bounces off the shoe, the legs and the ground nearby on its way to the ear.
 * Without it there is dead silence between one collision and the next, which no real step has.
 */
export function addScattering(direct: Float32Array, random: Random): Float32Array {
  const echoes = new Float32Array(direct.length);
  for (let slot = SPACING_SECONDS; slot < SPAN_SECONDS; slot += SPACING_SECONDS) {
    const delay = toSamples(slot + SPACING_SECONDS * random());
    const gain = eitherSign(random) * Math.exp(-slot / DECAY_SECONDS);
    for (let i = delay; i < direct.length; i++) echoes[i] += gain * direct[i - delay];
  }
  const gain = fromDecibels(ECHOES_DB) * Math.sqrt(energyOf(direct) / energyOf(echoes));
  const follow = 1 - Math.exp(-radiansPerSample(ABSORBED_HZ));
  let dulled = 0;
  return direct.map((value, i) => {
    dulled += follow * (echoes[i] - dulled);
    return value + gain * dulled;
  });
}
