import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { openGltf } from '../../../src/sandbox/level/gltf/gltf-bytes.js';
import { isSameLevel, isSameModel } from '../../../src/sandbox/project/intake/same-level.js';
import { corpus } from '../../support/corpus.js';
import { block, city, ground, house, mountains, toDocument, toGlb } from '../level/scenes.js';

const jsonOf = async (parts, options = {}) => openGltf(await toGlb(toDocument(parts, options)), 'a.glb').json;
const crate = block([3, 0, 3], [1, 1, 2], 'Crate');

test.each([
  ['moved', house(), house(), { at: [30, 0, 0] }, true],
  ['added to', house(), [...house(), crate], {}, true],
  ['renamed', [ground(20, 'Floor_wood')], [ground(20, 'Floor_stone')], {}, true],
  ['a floor made larger', [ground(20, 'Floor')], [ground(24, 'Floor')], {}, true],
  ['a floor with a crate on it', [ground(20, 'Floor')], [ground(20, 'Floor'), crate], {}, true],
  ['exported in centimetres', mountains(), mountains(), { perMetre: 100 }, true],
  ['another scene', house(), city(), {}, false],
  ['another floor', [ground(20, 'Deck')], [ground(24, 'Lawn')], {}, false],
  ['another scene with the default names', [ground(20, 'Cube')], [ground(24, 'Cube.001')], {}, false],
  ['a hall and a cupboard', [ground(60, 'Floor')], [ground(3, 'Floor')], {}, false],
])('a model is a new version or not: %s', async (_, before, after, options, isSame) => {
  expect(isSameModel(await jsonOf(before), await jsonOf(after, options))).toBe(isSame);
});

test('level files without a model go by their name, and else by what they place', () => {
  const level = (name, from) => ({
    file: { name, primitives: Array.from({ length: 6 }, (_, i) => ({ size: [from + i, 1, 1] })) },
  });
  const pairs = [
    [level('Yard', 1), level('Yard', 20)],
    [level('Yard', 1), level('Court', 2)],
    [level('Yard', 1), level('Cave', 20)],
    [level(undefined, 1), level(undefined, 20)],
  ];
  expect(pairs.map(([a, b]) => isSameLevel(a, b))).toEqual([true, true, false, false]);
});

describe.skipIf(!corpus)('real scenes', () => {
  const read = () =>
    ['levels', 'scenes', 'more-scenes', 'characters', 'rigs'].flatMap((folder) =>
      readdirSync(join(corpus, folder), { recursive: true })
        .filter((name) => /\.gl(b|tf)$/.test(name))
        .map((name) => [name, openGltf(readFileSync(join(corpus, folder, name)), name).json]),
    );

  test('no two are taken for versions of each other', () => {
    const all = read();
    const pairs = all.flatMap(([a, one], i) =>
      all.slice(i + 1).flatMap(([b, other]) => (isSameModel(one, other) ? `${a} ${b}` : [])),
    );
    expect([all.length > 20, pairs]).toEqual([true, []]);
  });

  const VERSIONS = {
    'a third of its meshes deleted': ({ nodes }, random) => {
      for (const node of nodes.filter(({ mesh }) => mesh !== undefined).slice(1))
        if (random() < 1 / 3) delete node.mesh;
    },
    'a third of its meshes reshaped': ({ accessors }, random) => {
      for (const accessor of accessors.slice(1)) if (random() < 1 / 3) accessor.count += 3;
    },
    'everything renamed': ({ nodes, meshes, materials = [] }) => {
      for (const part of [...nodes, ...meshes, ...materials]) part.name = `new ${part.name}`;
    },
  };
  test.each(Object.keys(VERSIONS))('a version with %s is known', (change) => {
    const missed = read().filter(([name, json]) => {
      const later = structuredClone(json);
      VERSIONS[change](later, createRandom(name));
      return !isSameModel(json, later);
    });
    expect(missed.map(([name]) => name)).toEqual([]);
  });
});
