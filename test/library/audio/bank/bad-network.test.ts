import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SLOW_LOAD_MS } from '../../../../src/library/audio/bank/clip-store.js';
import { createStepSounds } from '../../../../src/library/audio/bank/step-sounds.js';
import { createUrlClips } from '../../../../src/library/audio/bank/url-clips.js';
import { ConnectionError } from '../../../../src/library/core/files/connection-error.js';
import { STEP_KINDS } from '../../../../src/library/surfaces/footstep.js';
import { useFakeTime } from '../../../support/fake-time.js';

const pass = useFakeTime();
const NAMES = ['stone', 'gravel', 'snow'];
const set = (name, count = 8) => ({ variants: Array.from({ length: count }, (_, i) => `${name}-${i}`) });
const surface = (name) => ({ walk: set(`${name}/walk`), impact: set(`${name}/impact`, 2) });
const BANK = {
  surfaces: Object.fromEntries(NAMES.map((name) => [name, surface(name)])),
  sounds: { wind: set('wind', 1) },
};

/** `network.fault` gives what becomes of a request: 'cut', 'stall', 'gone', or nothing if it gets through. */
function setUp(fault = undefined, bank = BANK) {
  const network = { fault };
  const [asked, errors] = [[], []];
  const source = {
    async load(path) {
      asked.push(path);
      const outcome = network.fault?.(path);
      if (outcome === 'gone') throw path;
      if (outcome === 'stall') await new Promise((resolve) => setTimeout(resolve, 6000));
      if (outcome) throw new ConnectionError(path, outcome);
      return path;
    },
    onError: (error) => errors.push(error),
  };
  return { network, asked, errors, source, sounds: createStepSounds(bank, source) };
}

test('whatever fails and whenever, no step is an impact, and in the end each floor has its own clips', async () => {
  const outcomes = fc.array(fc.constantFrom(undefined, 'cut', 'cut', 'stall'), {
    maxLength: 120,
    size: 'max',
  });
  const steps = fc.array(fc.tuple(fc.constantFrom(...NAMES), fc.constantFrom(...STEP_KINDS)), {
    minLength: 5,
  });
  const property = fc.asyncProperty(outcomes, steps, async (given, walked) => {
    const left = [...given];
    const { network, sounds, errors } = setUp(() => left.shift());
    void sounds.preload();
    for (const [name, kind] of walked) {
      expect(sounds.choose(name, kind)?.name ?? '').not.toMatch(/impact/);
      await pass(0.5);
    }
    network.fault = undefined;
    await pass(60);
    expect(NAMES.map((name) => sounds.choose(name, 'walk').name)).toEqual(
      NAMES.map((name) => `${name}/walk`),
    );
    expect([errors, vi.getTimerCount()]).toEqual([[], 0]);
  });
  await fc.assert(property, { seed: 13, numRuns: 60 });
});

test('a surface or a bank with nothing but impacts makes no step of them', async () => {
  const snow = { impact: set('snow/impact') };
  const mixed = setUp(undefined, { surfaces: { stone: surface('stone'), snow } }).sounds;
  const bare = setUp(undefined, { surfaces: { snow } }).sounds;
  await Promise.all([mixed.preload(), bare.preload()]);
  expect([mixed, bare].map((sounds) => sounds.choose('snow', 'land')?.name)).toEqual([
    'stone/walk',
    undefined,
  ]);
  expect(bare.chooseNamed('snow/impact').name).toBe('snow/impact');
});

test('stalled requests do not hold up another surface', async () => {
  const { sounds } = setUp((path) => path.startsWith('gravel') && 'stall');
  sounds.prepare('gravel', 'walk');
  sounds.prepare('snow', 'walk');
  await pass(SLOW_LOAD_MS / 1000);
  expect(sounds.choose('snow', 'walk').name).toBe('snow/walk');
  sounds.dispose();
});

test('a clip that is gone is named once, and never asked for again', async () => {
  const { sounds, asked, errors } = setUp((path) => path === 'wind-0' && 'gone');
  expect(await sounds.whenArrived('wind')).toBe(false);
  await pass(600);
  expect([asked, errors]).toEqual([['wind-0'], ['wind-0']]);
});

test('in a cut a preload ends without asking for the whole bank, and disposing ends the tries', async () => {
  const { sounds, asked } = setUp(() => 'cut');
  await sounds.preload(['gravel']);
  expect(asked.filter((path) => !path.startsWith('gravel'))).toEqual([]);
  sounds.dispose();
  await pass();
  expect(vi.getTimerCount()).toBe(0);
});

test('a loop’s clip, a file by address and a new bank all wait out a cut', async () => {
  const { network, sounds, source } = setUp(() => 'cut');
  const files = createUrlClips(source);
  const other = setUp().sounds;
  const waits = [
    sounds.whenArrived('wind'),
    other.replace({ surfaces: { ice: surface('ice') } }, source.load),
  ];
  await files.load('hum.mp3').tried;
  await pass(20);
  network.fault = undefined;
  await pass(10);
  expect([...(await Promise.all(waits)), files.get('hum.mp3')]).toEqual([true, true, 'hum.mp3']);
});
