import { expect, test } from 'vitest';
import { readBank } from '../../../src/library/audio/bank/read-bank.js';
import { SAMPLE_RATE } from '../../../src/library/audio/signal/signal.js';
import { kitBank } from '../../../src/sandbox/bake/kit/kit-bank.js';
import { kitFiles } from '../../../src/sandbox/bake/kit/kit-files.js';
import { clipPaths } from '../../../src/sandbox/project/bank/bank-clips.js';
import { bake, sourceOf } from '../../support/baking.js';
import { IN_METRES, modelOf, sheet } from './models.js';

const BANK = {
  version: 1,
  pitch: [0.9, 1.1],
  surfaces: {
    stone: { walk: { variants: ['s.mp3'] } },
    Wood: {
      volume: 0.5,
      walk: {
        variants: ['a.mp3', { clip: 'off.mp3', weight: 0 }, { clip: 'b.mp3', weight: 2 }],
        layers: [{ variants: ['creak.mp3'], chance: 0.2, pitch: 2 }],
      },
      land: { variants: ['broken.mp3'], mode: 'shuffle' },
      footwear: { heels: { walk: { variants: ['heel.mp3'] } } },
    },
  },
  sounds: { wind: { variants: ['wind.mp3'] } },
};

test('every surface gets every kind, with its tuning spelled out', () => {
  const { bank, clips } = kitBank(BANK, { deck: 'wood' }, ['snow']);
  expect(bank.surfaces.wood.walk).toMatchObject({
    variants: ['wood/walk/wood_walk_01.wav', { clip: 'wood/walk/wood_walk_02.wav', weight: 2 }],
    pitch: [0.9, 1.1],
    volume: 0.5,
    layers: [{ variants: ['wood/walk_layer1/wood_walk_layer1_01.wav'], chance: 0.2, pitch: 2, volume: 0.5 }],
  });
  const sources = [
    'wood/walk/wood_walk_02',
    'deck/run/deck_run_01',
    'snow/land/snow_land_01',
    'wood/heels_walk/wood_heels_walk_01',
  ];
  expect(sources.map((path) => clips.get(`${path}.wav`))).toEqual(['b.mp3', 'a.mp3', 's.mp3', 'heel.mp3']);
  expect([...clips.values()]).not.toContain('wind.mp3');
});

test('folders are safe and distinct, whatever the surfaces are called', () => {
  const { clips } = kitBank(BANK, {}, ['../a b', 'a/b', 'CON']);
  const folders = new Set([...clips.keys()].map((path) => path.split('/')[0]));
  expect([...folders]).toEqual(['stone', 'wood', 'a_b', 'a_b_2', 'con_2']);
});

test('a kit holds the model, a sound bank of mono WAV files that start at once, and a README', async () => {
  const baked = await bake(sourceOf(await modelOf([sheet('Snow')]), IN_METRES));
  const loud = Float32Array.from({ length: SAMPLE_RATE }, (_, at) => (at < SAMPLE_RATE / 2 ? 0 : 1.5));
  const readClip = async (path) => new TextEncoder().encode(path);
  const decode = async (bytes) => {
    if (new TextDecoder().decode(bytes) === 'broken.mp3') throw new Error('no sound');
    return [loud, loud];
  };
  const { files, warnings } = await kitFiles(baked, { bank: BANK, readClip }, { name: 'My yard', decode });
  const bytesAt = (path) => files.find((file) => file.path === path)?.bytes;
  expect(bytesAt('my_yard.glb')).toBe(baked.bytes);
  expect(new TextDecoder().decode(bytesAt('README.txt'))).toContain('Its floors are: snow.');
  const named = clipPaths(readBank(bytesAt('sounds/bank.json'), 'bank.json')).map((path) => `sounds/${path}`);
  expect(named.sort()).toEqual(files.flatMap(({ path }) => (path.endsWith('.wav') ? path : [])).sort());
  const wav = Buffer.from(bytesAt('sounds/snow/walk/snow_walk_01.wav'));
  expect([wav.readUInt16LE(22), wav.readInt16LE(wav.length - 2)]).toEqual([1, 32767]);
  expect(wav.readUInt32LE(40) / 2 / SAMPLE_RATE).toBeCloseTo(0.5);
  expect(warnings).toEqual(['Left out of the kit: broken.mp3, which could not be read as a sound.']);
});
