import { expect, test } from 'vitest';
import { createStepSounds } from '../../src/audio/step-sounds.js';

const set = (...variants) => ({ variants });
const surfaces = {
  stone: { walk: set('stone-walk'), land: set('stone-land') },
  wood: { walk: set('wood-walk'), run: set('wood-run') },
  ice: { scuff: set('ice-scuff') },
  deck: { parent: 'wood' },
  hen: { parent: 'egg' },
  egg: { parent: 'hen' },
  mud: { walk: set('bad-1', 'mud-walk') },
  rot: { parent: 'wood', walk: set('bad-1', 'bad-2') },
};

function setUp() {
  const errors = [];
  const sounds = createStepSounds(
    { default: 'stone', surfaces: new Map(Object.entries(surfaces)) },
    {
      load: (path) => (path.startsWith('bad') ? Promise.reject(path) : Promise.resolve(path)),
      onError: (error) => errors.push(error),
      parentOf: (surface) => ({ pier: 'Deck' })[surface],
    },
  );
  return { sounds, errors };
}

test.each([
  ['WOOD', 'walk', 'wood-walk'],
  ['wood', 'land', 'wood-run'],
  ['wood', 'sneak', 'wood-walk'],
  ['ice', 'walk', 'ice-scuff'],
  ['deck', 'run', 'wood-run'],
  ['pier', 'walk', 'wood-walk'],
  ['lava', 'land', 'stone-land'],
  ['hen', 'run', 'stone-walk'],
  ['mud', 'walk', 'mud-walk'],
  ['rot', 'walk', 'wood-walk'],
])('%s %s sounds as %s', async (surface, kind, clip) => {
  const { sounds } = setUp();
  await sounds.load(surface);
  expect([1, 2, 3].map(() => sounds.choose(surface, kind).clip)).toEqual([clip, clip, clip]);
});

test('the default stands in while a surface loads', async () => {
  const { sounds } = setUp();
  await sounds.load('stone');
  expect(sounds.choose('wood', 'walk').clip).toBe('stone-walk');
  await expect.poll(() => sounds.choose('wood', 'walk').clip).toBe('wood-walk');
});

test('a clip that fails is reported once', async () => {
  const { sounds, errors } = setUp();
  for (const surface of ['mud', 'rot', 'mud']) await sounds.load(surface);
  expect(errors).toEqual(['bad-1', 'bad-2']);
});
