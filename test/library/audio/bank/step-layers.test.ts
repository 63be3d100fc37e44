import { expect, test } from 'vitest';
import { layersOf } from '../../../../src/library/audio/bank/step-layers.js';
import { createStepSounds } from '../../../../src/library/audio/bank/step-sounds.js';

async function layers(wet) {
  const entry = (name) => [name, { walk: { variants: [name], volume: [1, 1] } }];
  const bank = { default: 'stone', surfaces: Object.fromEntries(['stone', 'wood', 'water'].map(entry)) };
  const sounds = createStepSounds(bank, { load: async (path) => path, onError() {} });
  await sounds.preload();
  const step = { kind: 'walk', surface: 'wood', intensity: 0.8, wet };
  return layersOf(step, sounds).map(({ clip, gain }) => `${clip} ${gain}`);
}

test('a wet sole sounds under the ground, as loud as it is wet', async () => {
  expect(await layers(undefined)).toEqual(['wood 0.8']);
  expect(await layers({ surface: 'water', amount: 0.5 })).toEqual(['wood 0.8', 'water 0.2']);
  expect(await layers({ surface: 'water', amount: 0.25 })).toEqual(['wood 0.8', 'water 0.1']);
  expect(await layers({ surface: 'water', amount: NaN })).toEqual(['wood 0.8', 'water 0']);
});

test('the default surface does not stand in for a layer that the bank lacks', async () => {
  expect(await layers({ surface: 'mud', amount: 0.5 })).toEqual(['wood 0.8']);
});
