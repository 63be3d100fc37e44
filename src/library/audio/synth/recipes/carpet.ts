import { WALK_LOUDNESS } from '../../signal/loudness.js';
import type { Recipe } from './recipe.js';
import { skid } from './shared-layers.js';

export const carpet: Recipe = {
  loudness: WALK_LOUDNESS.carpet,
  tailSeconds: 0.12,
  slap: 0.5,
  scattering: { decibels: -11, decayMs: 21, hertz: 8000 },
  layers: {
    underlay: { model: 'thud', decibels: 1, hertz: 89, quality: 2.8, contactMs: 6.8, roughness: 0.2 },
    sole: {
      model: 'grains',
      decibels: -7,
      action: 'strike',
      riseMs: 10,
      settleMs: 26,
      perSecond: 910,
      hertz: 470,
      octaves: 0.85,
      quality: 2.5,
      rangeDb: 8,
      creep: 0.078,
    },
    pile: {
      model: 'grains',
      decibels: -23,
      action: 'press',
      riseMs: 31,
      settleMs: 45,
      perSecond: 2500,
      hertz: 3500,
      octaves: 1.4,
      quality: 1.5,
      rangeDb: 8,
      creep: 0.067,
    },
    skid: skid({ textureMm: 0.05, rangeDb: 5, hertz: 1300, quality: 2 }),
    clothes: {
      model: 'grains',
      decibels: -33,
      action: 'swing',
      riseMs: 47,
      settleMs: 32,
      perSecond: 1600,
      hertz: 1400,
      octaves: 1.1,
      quality: 1.6,
      rangeDb: 8.8,
    },
  },
};
