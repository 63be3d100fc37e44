import { expect, test } from 'vitest';
import { checkBank } from '../../../../src/library/audio/bank/read-bank.js';
import { createStepSounds } from '../../../../src/library/audio/bank/step-sounds.js';

const set = (clip) => ({ variants: [clip] });
const bank = {
  version: 1,
  surfaces: {
    stone: { walk: set('stone'), footwear: { heels: { walk: set('stone heels') } } },
    wood: {
      volume: 0.5,
      walk: set('wood'),
      run: set('wood run'),
      footwear: { boots: { pitch: 2, walk: set('wood boots') } },
    },
    deck: { parent: 'wood' },
    lava: { parent: 'wood', footwear: { barefoot: { run: set('lava barefoot') } } },
  },
};
const open = () => createStepSounds(checkBank(bank), { load: async (path) => path, onError() {} });

test.each([
  ['wood', 'walk', 'boots', 'wood boots'],
  ['wood', 'run', 'boots', 'wood boots'],
  ['wood', 'run', 'heels', 'wood run'],
  ['wood', 'walk', undefined, 'wood'],
  ['wood', 'impact', 'boots', 'wood run'],
  ['deck', 'walk', 'boots', 'wood boots'],
  ['lava', 'walk', 'boots', 'lava barefoot'],
  ['snow', 'walk', 'heels', 'stone heels'],
])('%s/%s in %s sounds as "%s"', async (surface, kind, footwear, clip) => {
  const sounds = open();
  await sounds.preload([surface]);
  // A cue that has sounded is known to be loaded, and takes the short way.
  sounds.choose(surface, kind);
  expect(sounds.choose(surface, kind, undefined, footwear).layers[0].clip).toBe(clip);
});

test("a footwear's clips are waited for, and inherit their tuning", async () => {
  const sounds = open();
  await sounds.whenReady('wood', 'walk');
  expect([sounds.prepare('wood', 'walk'), sounds.prepare('wood', 'walk', 'boots')]).toEqual([true, false]);
  await sounds.whenReady('wood', 'walk', 'boots');
  expect(sounds.choose('wood', 'walk', undefined, 'boots').layers).toMatchObject([{ rate: 2, gain: 0.5 }]);
});

test('an unknown footwear is refused by name', () => {
  const surfaces = { wood: { footwear: { boot: { walk: set('a') } } } };
  expect(() => checkBank({ version: 1, surfaces })).toThrow(/surfaces\.wood\.footwear.*"boots"/);
});
