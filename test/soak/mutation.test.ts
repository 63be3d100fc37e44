import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SOUND_KINDS } from '../../src/library/audio/bank/bank.js';
import { readBank } from '../../src/library/audio/bank/read-bank.js';
import { createStepSounds } from '../../src/library/audio/bank/step-sounds.js';
import { createRandom } from '../../src/library/core/random.js';
import { accepts, FIELD_ROWS } from '../../src/sandbox/settings/fields.js';
import { createSettings } from '../../src/sandbox/settings/settings.js';
import { requireFinite } from './finite.js';
import { createLevelTrial, shrunkLevel } from './level-mutants.js';
import { tryMutants } from './mutate.js';
import { LEVELS } from './soak.js';

function expectSound({ used, refused, faults }) {
  expect(faults).toEqual([]);
  expect(Math.min(used, refused)).toBeGreaterThan(0);
}

test.each(LEVELS)('a damaged %s is walked or clearly refused', async (name) => {
  expectSound(await tryMutants(name, shrunkLevel(name), 80, await createLevelTrial(name)));
});

test('a damaged bank sounds every step or is clearly refused', async () => {
  const { surfaces, sounds, ...rest } = JSON.parse(readFileSync('sounds/bank.json', 'utf8'));
  const layers = [{ variants: ['c.mp3'], delay: [0, 0.1], chance: 0.5 }];
  const walk = { mode: 'shuffle', variants: ['a.mp3', { clip: 'b.mp3', weight: 2 }], layers };
  const original = {
    ...rest,
    surfaces: { stone: surfaces.stone, moss: { parent: 'stone', walk }, peat: { parent: 'moss' } },
    sounds: Object.fromEntries(Object.entries(sounds).slice(0, 3)),
  };
  async function play(bytes) {
    const bank = readBank(bytes, 'bank.json');
    const steps = createStepSounds(bank, { load: async (path) => path, random: createRandom(1) });
    await steps.preload();
    const takes = Object.keys(bank.sounds ?? {}).map(steps.chooseNamed);
    for (const surface of [...Object.keys(bank.surfaces), 'constructor'])
      for (const kind of SOUND_KINDS) takes.push(steps.choose(surface, kind));
    for (const take of takes) expect(take.layers.length).toBeGreaterThan(0);
    requireFinite(takes, 'a take');
  }
  expectSound(await tryMutants('bank.json', original, 500, play));
});

test('damaged stored settings give allowed values, and can be stored again', async () => {
  const values = Object.fromEntries(FIELD_ROWS.map(([key, field]) => [key, field.default]));
  const { faults } = await tryMutants('settings', { version: 1, values }, 500, (bytes) => {
    let text = new TextDecoder().decode(bytes);
    const storage = { getItem: () => text, setItem: (_key, value) => (text = value) };
    const settings = createSettings(() => storage);
    expect(FIELD_ROWS.filter(([key, field]) => !accepts(field, settings.values[key]))).toEqual([]);
    settings.set('masterVolume', 0.25);
    expect(createSettings(() => storage).values).toEqual(settings.values);
  });
  expect(faults).toEqual([]);
});
