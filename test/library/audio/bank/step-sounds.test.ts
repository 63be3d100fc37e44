import { expect, test } from 'vitest';
import { createStepSounds } from '../../../../src/library/audio/bank/step-sounds.js';
import { createRandom } from '../../../../src/library/core/random.js';

const set = (...variants) => ({ variants });
const many = (name, count) => set(...Array.from({ length: count }, (_, index) => `${name}${index}`));
const settle = () => new Promise(setImmediate);
const mainOf = (take) => take?.layers[0].clip;
const surfaces = {
  stone: { walk: set('stone-walk'), land: set('stone-land') },
  Wood: { walk: set('wood-walk'), run: set('wood-run') },
  ice: { scuff: set('ice-scuff') },
  deck: { parent: 'WOOD' },
  hen: { parent: 'egg' },
  egg: { parent: 'hen' },
  mud: { walk: set('bad-1', 'mud-walk') },
  rot: { parent: 'wood', walk: set('bad-1', 'bad-2') },
};

/** With `isHeld`, clips arrive only when `arrive` is called, the oldest request first. */
function setUp(bank = { surfaces }, { isHeld = false } = {}) {
  const [errors, asked, released, held] = [[], [], [], []];
  const sounds = createStepSounds(bank, {
    async load(path) {
      asked.push(path);
      if (isHeld) await new Promise((resolve) => held.push(resolve));
      if (path.startsWith('bad')) throw path;
      return path;
    },
    onError: (error) => errors.push(error),
    release: (clip) => released.push(clip),
    parentOf: (surface) => ({ pier: 'Deck' })[surface],
    random: createRandom('bank'),
  });
  async function arrive(count = Infinity) {
    await settle();
    for (let left = count; left > 0 && held.length > 0; left--) {
      held.shift()();
      await settle();
    }
  }
  return { sounds, errors, asked, released, held, arrive };
}

test.each([
  ['WOOD', 'walk', 'wood-walk'],
  ['wood', 'land', 'wood-run'],
  ['wood', 'sneak', 'wood-walk'],
  ['stone', 'impact', 'stone-land'],
  ['ice', 'walk', 'ice-scuff'],
  ['deck', 'run', 'wood-run'],
  ['pier', 'walk', 'wood-walk'],
  ['lava', 'land', 'stone-land'],
  ['hen', 'run', 'stone-walk'],
  ['mud', 'walk', 'mud-walk'],
  ['rot', 'walk', 'wood-walk'],
])('%s %s sounds as %s', async (surface, kind, clip) => {
  const { sounds } = setUp();
  await sounds.preload([surface]);
  expect([1, 2, 3].map(() => mainOf(sounds.choose(surface, kind)))).toEqual([clip, clip, clip]);
  expect(mainOf(sounds.chooseNamed(`${surface}/${kind}`))).toBe(clip);
});

test('the default stands in while a surface loads', async () => {
  const { sounds, asked } = setUp();
  await sounds.whenAudible();
  expect(sounds.choose('wood', 'walk').name).toBe('stone/walk');
  await settle();
  expect(sounds.choose('wood', 'walk').name).toBe('wood/walk');
  expect(asked).toEqual(['stone-walk', 'wood-walk']);
});

test('any surface stands in for a default that fails, and a bank of failures settles', async () => {
  const { sounds } = setUp({ surfaces: { stone: { walk: set('bad') }, ice: surfaces.ice } });
  await sounds.whenAudible();
  expect(mainOf(sounds.choose('lava', 'run'))).toBe('ice-scuff');
  const broken = setUp({ surfaces: { stone: { walk: set('bad') } } }).sounds;
  await broken.whenAudible();
  expect(broken.choose('stone', 'walk')).toBeUndefined();
});

test('a clip that fails is reported once', async () => {
  const { sounds, errors } = setUp();
  for (const surface of ['mud', 'rot', 'mud']) await sounds.preload([surface]);
  sounds.choose('rot', 'walk');
  await settle();
  expect(errors).toEqual(['bad-1', 'bad-2']);
});

test('the nearest setting wins, and named sounds take none from the bank', async () => {
  const run = { ...set('b'), volume: 0.1, layers: [{ ...set('c'), pitch: 3, delay: 0.2 }] };
  const { sounds } = setUp({
    pitch: 2,
    volume: 0.5,
    surfaces: { stone: { walk: set('a') }, wood: { pitch: 0.5, run } },
    sounds: { Wind: { ...set('d'), loop: true, bus: 'ambience', polyphony: 1 } },
  });
  await sounds.preload();
  expect(sounds.choose('stone', 'walk').layers).toMatchObject([{ rate: 2, gain: 0.5 }]);
  expect(sounds.choose('wood', 'run').layers).toMatchObject([
    { clip: 'b', rate: 0.5, gain: 0.1, delay: 0 },
    { clip: 'c', rate: 3, gain: 0.1, delay: 0.2 },
  ]);
  const layers = [{ clip: 'd', rate: 1, gain: 1 }];
  expect(sounds.chooseNamed('wind')).toMatchObject({ loop: true, bus: 'ambience', polyphony: 1, layers });
});

test('modes, weights, chances and delays come from the bank', async () => {
  const layers = [
    { ...set('creak'), chance: 0.25, delay: [0.1, 0.2] },
    set('bad'),
    { ...set('never'), chance: 0 },
  ];
  const walk = { ...set('a', { clip: 'off', weight: 0 }, { clip: 'b' }, 'c'), layers };
  const { sounds, asked } = setUp({ mode: 'sequence', surfaces: { stone: { walk } } });
  await sounds.preload();
  const takes = Array.from({ length: 2000 }, () => sounds.choose('stone', 'walk'));
  expect(takes.slice(0, 6).map(mainOf).join('')).toBe('abcabc');
  expect(asked).not.toContain('off');
  const extras = takes.flatMap((take) => take.layers.slice(1));
  expect(extras.length / takes.length).toBeCloseTo(0.25, 1);
  expect(extras.filter(({ clip, delay }) => clip !== 'creak' || delay < 0.1 || delay > 0.2)).toEqual([]);
});

test('a named sound loads with its layers on demand, and no floor stands in for it', async () => {
  const hum = { ...set('hum'), layers: [set('buzz')] };
  const { sounds } = setUp({ surfaces, sounds: { hum, gone: set('bad') } });
  await sounds.whenAudible();
  const names = ['HUM', 'Wood/Impact', 'wood', 'wood/walk-01.mp3', 'a/wood/walk', 'constructor'];
  expect(names.filter(sounds.has)).toEqual(['HUM', 'Wood/Impact']);
  expect(sounds.chooseNamed('gone')).toBeUndefined();
  expect(await Promise.all(['hum', 'gone', 'none'].map(sounds.whenPlayable))).toEqual([true, false, false]);
  expect(sounds.chooseNamed('hum').layers.map(({ clip }) => clip)).toEqual(['hum', 'buzz']);
});

const floors = Object.fromEntries(
  ['stone', 'wood', 'ice'].map((name) => [name, { walk: many(name, 3), run: set(`${name}-run`) }]),
);

test('the first step waits for one clip', async () => {
  const { sounds, arrive } = setUp({ surfaces: floors }, { isHeld: true });
  await Promise.all([sounds.whenAudible(), arrive(1)]);
  expect(mainOf(sounds.choose('ice', 'run'))).toBe('stone0');
});

test('walk clips load first, nearest surface first, four at a time', async () => {
  const { sounds, asked, held, arrive } = setUp({ surfaces: floors }, { isHeld: true });
  const done = sounds.preload(['ice', 'wood']);
  await arrive(1);
  expect(held.length).toBe(4);
  await Promise.all([done, arrive()]);
  expect(asked.join(' ')).toBe('ice0 ice1 wood0 wood1 ice2 wood2 ice-run wood-run');
});

test('a step starts its clips at once, and a later preload goes ahead of an earlier', async () => {
  const { sounds, asked, arrive } = setUp({ surfaces: floors }, { isHeld: true });
  sounds.preload();
  sounds.preload(['wood']);
  sounds.choose('ice', 'walk');
  await arrive(0);
  expect(asked.slice(4)).toEqual(['ice0', 'ice1']);
  await arrive();
  expect(asked.slice(6, 9)).toEqual(['ice2', 'wood2', 'wood-run']);
  expect(asked.length).toBe(12);
});

test('a retuned bank plays at once, keeps its clips and frees the rest', async () => {
  const { sounds, asked, released } = setUp({ surfaces: { stone: surfaces.stone } });
  await sounds.preload();
  const tuned = { surfaces: { stone: { pitch: 2, walk: surfaces.stone.walk } } };
  sounds.replace(tuned);
  expect(sounds.choose('stone', 'walk').layers[0].rate).toBe(2);
  expect(sounds.bank).toBe(tuned);
  expect([asked.length, released]).toEqual([2, ['stone-land']]);
});

test('the old bank plays until one from memory can, and the latest replacement wins', async () => {
  const { sounds, released } = setUp();
  await sounds.whenAudible();
  const overtaken = sounds.replace({ surfaces }, async (path) => `slow ${path}`);
  const done = sounds.replace({ surfaces }, async (path) => `my ${path}`);
  expect(mainOf(sounds.choose('stone', 'walk'))).toBe('stone-walk');
  await Promise.all([overtaken, done]);
  expect(mainOf(sounds.choose('stone', 'walk'))).toBe('my stone-walk');
  expect(released.toSorted()).toEqual(['slow stone-walk', 'stone-walk']);
});

test('a replacement with no usable clip leaves the old bank playing', async () => {
  const { sounds, errors } = setUp();
  await sounds.whenAudible();
  expect(await sounds.replace({ surfaces: { stone: { walk: set('bad') } } })).toBe(false);
  expect([mainOf(sounds.choose('stone', 'walk')), errors]).toEqual(['stone-walk', ['bad']]);
});

test('disposing stops the queue and frees every clip, late ones too', async () => {
  const { sounds, asked, released, arrive } = setUp({ surfaces: floors }, { isHeld: true });
  const done = sounds.preload();
  await arrive(1);
  sounds.dispose();
  await Promise.all([done, arrive()]);
  expect(asked.length).toBe(5);
  expect(released).toEqual(asked);
});
