import type { Random } from '../../core/random.js';
import { energyOf, fromDecibels, radiansPerSample, toSamples } from '../signal/signal.js';
import { eitherSign } from './chance.js';

/** What bounces off the shoe, the legs and the ground nearby on its way to the ear. Far too brief to be a room. */
export interface Scattering {
  /** Its energy beside the direct sound's. */
  decibels: number;
  decayMs: number;
  /** Cloth and rough ground soak up what is above this. */
  hertz: number;
}

const USUAL: Scattering = { decibels: -13, decayMs: 16, hertz: 5000 };
/** A few paths, each of which is smeared by the same rough ground. */
const PATHS = 20;
const SPAN_DECAYS = 5;
const SMEAR = { samples: [37, 113, 229], gain: 0.62 };

/** Adds the echoes. Without them there is dead silence between one collision and the next, which no real step has. */
export function addScattering(direct: Float32Array, random: Random, around = USUAL): Float32Array {
  const { length } = direct;
  const echoes = new Float32Array(length);
  for (let path = 0; path < PATHS; path++) {
    const decays = (SPAN_DECAYS * (path + random())) / PATHS;
    const delay = toSamples((decays * around.decayMs) / 1000);
    const gain = eitherSign(random) * Math.exp(-decays);
    for (let i = delay; i < length; i++) echoes[i] += gain * direct[i - delay];
  }
  for (const delay of SMEAR.samples) {
    for (let i = delay; i < length; i++) echoes[i] += SMEAR.gain * echoes[i - delay];
    for (let i = length - 1; i >= 0; i--)
      echoes[i] = (i < delay ? 0 : echoes[i - delay]) - SMEAR.gain * echoes[i];
  }
  const gain = fromDecibels(around.decibels) * Math.sqrt(energyOf(direct) / energyOf(echoes));
  const follow = 1 - Math.exp(-radiansPerSample(around.hertz));
  let dulled = 0;
  for (let i = 0; i < length; i++) {
    dulled += follow * (echoes[i] - dulled);
    echoes[i] = direct[i] + gain * dulled;
  }
  return echoes;
}
