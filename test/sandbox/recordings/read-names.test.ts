import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNames } from '../../../src/sandbox/recordings/read-names.js';
import { corpus } from '../../support/corpus.js';

const read = (...paths) =>
  readNames(paths, ['wet_sand', 'lava']).map((slot) => slot && `${slot.surface}/${slot.kind}`);

test.each([
  ['footstep_wood_003.ogg', 'wood/walk'],
  ['Gravel/Run 2.WAV', 'gravel/run'],
  ['default_grass_footstep.1.ogg', 'grass/walk'],
  ['metalbar_wander1.ogg', 'metal/walk'],
  ['woodstep3.mp3', 'wood/walk'],
  ['FSGRAVELRUN01.flac', 'gravel/run'],
  ['Footsteps_Tile_Jump_Land_02.wav', 'tile/land'],
  ['Wood/Run/concrete_sneak.wav', 'stone/sneak'],
  ['Pack\\Snow\\Sprint\\01.wav', 'snow/run'],
  ['metal boots on concrete.wav', 'stone/walk'],
  ['Concrete_WoodShoes_1.wav', 'stone/walk'],
  ['impactMetal_heavy_000.ogg', 'metal/impact'],
  ['Impact Sounds/footstep_wood.ogg', 'wood/walk'],
  ['Snow/hard_1.wav', 'snow/walk'],
  ['wetsand2.wav', 'wet_sand/walk'],
  ['lavastep.wav', 'lava/walk'],
  ['Textile_01.wav', undefined],
  ['sandals_1.wav', undefined],
  ['service.wav', undefined],
  ['wood_door_open.wav', undefined],
  ['Iron Wolf Audio/step1.wav', undefined],
])('%s is %s', (path, slot) => expect(read(path)).toEqual([slot]));

test("a pack's name is no surface", () => {
  expect(read('Snow/wood/1.wav', 'Snow/mud/1.wav', 'Snow/misc/1.wav')).toEqual([
    'wood/walk',
    'mud/walk',
    undefined,
  ]);
  expect(read('IceCo_oak.wav', 'IceCo_rug.wav', 'IceCo_x.wav')).toEqual([
    'wood/walk',
    'carpet/walk',
    undefined,
  ]);
  expect(read('Run/wood.wav', 'Run/mud.wav')).toEqual(['wood/run', 'mud/run']);
});

test.skipIf(!corpus)("other authors' packs are assigned as their index says", () => {
  const lines = readFileSync(`${corpus}/recordings/index.tsv`, 'utf8').trim().split('\n');
  const rows = lines.slice(1).map((line) => line.split('\t'));
  for (const pack of new Set(rows.map(([name]) => name))) {
    const files = rows.filter(([name]) => name === pack);
    const slots = readNames(files.map(([, path]) => path));
    const right = files.filter(([, , surface], i) => slots[i]?.surface === surface).length;
    console.log(`${pack}: ${right} of ${files.length}`);
    expect(right / files.length, pack).toBeGreaterThanOrEqual(0.9);
    expect(slots.filter(Boolean), pack).toHaveLength(right);
  }
});

test.each([
  ['boots_gravel_01.wav', 'gravel/walk/boots'],
  ['Sneakers/Wood/run 2.wav', 'wood/run/trainers'],
  ['running shoes on concrete.wav', 'stone/walk/trainers'],
  ['Bare Feet - Tile - Sneak.ogg', 'tile/sneak/barefoot'],
  ['fs_barefeet_sand.wav', 'sand/walk/barefoot'],
  ['highheels_marble3.mp3', 'tile/walk/heels'],
  ['Boots/stilettos_wood.wav', 'wood/walk/heels'],
  ['Boots/shoes_wood.wav', 'wood/walk'],
  ['wood_heel_1.wav', 'wood/walk'],
  ['boot_hit_metal.wav', 'metal/impact'],
  ['booth_wood.wav', 'wood/walk'],
])('%s is sorted by footwear as %s', (path, slot) => {
  expect(Object.values(readNames([path])[0]).join('/')).toBe(slot);
});
