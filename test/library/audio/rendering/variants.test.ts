import { expect, test } from 'vitest';
import { layersOf } from '../../../../src/library/audio/bank/step-layers.js';
import { createStepSounds } from '../../../../src/library/audio/bank/step-sounds.js';
import { createVariants } from '../../../../src/library/audio/rendering/variants.js';
import { createRandom } from '../../../../src/library/core/random.js';
import { FOOTWEAR } from '../../../../src/library/surfaces/wearer.js';

const settle = () => new Promise(setImmediate);
const surfaceOf = (name) => ({
  walk: { variants: [`${name}/walk-01`, `${name}/walk-02`], mode: 'sequence', pitch: 1.5 },
  run: { variants: [`${name}/run-01`] },
  land: { variants: [`${name}/land-01`], layers: [{ variants: [`${name}/creak-01`] }] },
});
const surfaces = { stone: surfaceOf('stone'), wood: surfaceOf('wood'), mine: surfaceOf('mine') };

/** Every rendered clip takes one byte. `mine` is recorded. */
async function setUp({ mostBytes = 100, nearest = [], fails = false } = {}) {
  const [made, held, warnings, lifetime] = [[], new Set(), [], new AbortController()];
  const sounds = createStepSounds({ surfaces }, { load: async (path) => path, onError() {} });
  await sounds.preload();
  const host = {
    sounds,
    signal: lifetime.signal,
    nearest: () => nearest,
    jobOf: (path) => (path.startsWith('mine') ? undefined : { path }),
    async make(job) {
      made.push(job);
      if (fails) throw new Error('No memory.');
      held.add(job);
      return job;
    },
    bytesOf: () => 1,
    release: (clip) => held.delete(clip),
    warn: (message) => warnings.push(message),
  };
  const variants = createVariants(host, mostBytes);
  function play(given) {
    const step = { surface: 'wood', kind: 'walk', intensity: 1, ...given };
    const layers = layersOf(step, sounds);
    variants.swap(step, layers);
    variants.want(step);
    return layers;
  }
  return { variants, play, made, held, warnings, lifetime };
}

test('the default clip stands in, then the same footwear, then the variant plays by the rules of the bank', async () => {
  const { play } = await setUp();
  const heavy = { footwear: 'boots', weight: 90, slope: 'up' };
  expect(play({ footwear: 'boots' })[0].clip).toBe('wood/walk-01');
  await settle();
  expect(play(heavy)[0].variant).toBe('wood/walk-02?footwear=boots');
  expect(play({ footwear: 'heels' })[0].variant).toBe('wood/walk-01');
  await settle();
  expect(play(heavy)).toMatchObject([
    {
      variant: 'wood/walk-02?footwear=boots&weight=95&slope=up',
      clip: { path: 'wood/walk-02', wearer: { ...heavy, weight: 95 } },
      rate: 1.5,
    },
  ]);
});

test('nothing is rendered for a recording, a creak, a near weight or the slope of a landing', async () => {
  const { play, made } = await setUp();
  play({ surface: 'mine', footwear: 'boots' });
  play({ weight: 70 });
  play({ kind: 'land', slope: 'up' });
  play({ kind: 'land', footwear: 'heels' });
  await settle();
  expect(made.map(({ path }) => path)).toEqual(['wood/land-01']);
});

test('the nearest surface is rendered first, after what a step is waiting for', async () => {
  const { variants, play, made } = await setUp({ nearest: ['wood', 'mine', 'stone'] });
  await variants.plan({ footwear: 'boots' });
  expect(made.map(({ path }) => path).slice(0, 4)).toEqual([
    'wood/walk-01',
    'wood/walk-02',
    'wood/run-01',
    'stone/walk-01',
  ]);
  made.length = 0;
  play({ surface: 'stone', kind: 'run', footwear: 'heels' });
  await settle();
  expect(made.map(({ path }) => path).slice(0, 2)).toEqual(['stone/run-01', 'wood/walk-01']);
});

test.each([1, 2, 3])('a crowd stays under the cap, and what is in use is kept (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const { play, held, made } = await setUp({ mostBytes: 24, nearest: ['wood', 'stone'] });
  const own = { kind: 'run', footwear: 'boots' };
  play(own);
  for (let i = 0; i < 200; i++) {
    await settle();
    expect(held.size).toBeLessThanOrEqual(24);
    expect(held.has(play(own)[0].clip)).toBe(true);
    const other = { footwear: FOOTWEAR[Math.floor(5 * random())], weight: 25 + 105 * random() };
    const [{ clip }] = play(other);
    expect(typeof clip === 'string' || held.has(clip)).toBe(true);
  }
  expect(made.length).toBeGreaterThan(100);
});

test.each([
  [{ footwear: 'clogs' }, /footwear must be one of shoes, .*not "clogs"/],
  [{ weight: 900 }, /25 to 130 kilograms, not 900\. It sounds as 130/],
  [{ weight: '90' }, /not "90"\. It sounds as 75/],
  [{ slope: 0.3 }, /slope must be "up" or "down", not 0\.3/],
])('%o sounds, with one warning', async (wearer, message) => {
  const { play, warnings } = await setUp();
  expect([...play(wearer), ...play(wearer)]).toHaveLength(2);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test('a clip that fails is named once and not tried again, and nothing is made after disposal', async () => {
  const { play, made, warnings, lifetime } = await setUp({ fails: true });
  for (let i = 0; i < 3; i++) {
    expect(play({ footwear: 'boots' })).toHaveLength(1);
    await settle();
  }
  lifetime.abort();
  play({ footwear: 'heels' });
  await settle();
  expect([made.length, warnings]).toEqual([2, [expect.stringContaining('No memory.')]]);
});
