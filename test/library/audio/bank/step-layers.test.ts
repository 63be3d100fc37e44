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

async function layersWith(more) {
  const set = (name) => ({ variants: [name], volume: [1, 1], pitch: [1, 1] });
  const entry = (name) => [name, { walk: set(name), scuff: set(`${name}-scuff`) }];
  const surfaces = Object.fromEntries(['sand', 'water', 'leaves'].map(entry));
  const sounds = createStepSounds(
    { default: 'sand', surfaces },
    { load: async (path) => path, onError() {} },
  );
  await sounds.preload();
  const all = layersOf({ kind: 'walk', intensity: 1, ...more }, sounds);
  return Object.fromEntries(all.map((layer) => [layer.clip, layer]));
}

test('deeper water is lower, washes more and hides its bed', async () => {
  const wade = (depth) => layersWith({ surface: 'water', bed: 'sand', depth });
  const [ankle, knee] = [await wade(0.1), await wade(0.6)];
  expect(Object.keys(ankle)).toEqual(['water', 'sand', 'water-scuff']);
  expect(Object.keys(knee)).toEqual(['water', 'water-scuff']);
  expect(knee.water.rate).toBeLessThan(0.85 * ankle.water.rate);
  expect(knee['water-scuff'].gain).toBeGreaterThan(4 * ankle['water-scuff'].gain);
});

test('foliage rustles after the step, as leaves if the bank lacks its own surface', async () => {
  const heard = await layersWith({ surface: 'sand', rustle: { surface: 'grass', amount: 0.5 } });
  expect(heard).toMatchObject({ sand: { delay: 0 }, 'leaves-scuff': { gain: 0.4, delay: 0.12 } });
});
