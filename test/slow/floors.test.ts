import { describe, expect, test } from 'vitest';
import { listTextures } from '../../src/tooling/looks/textures.js';
import { corpus } from '../support/corpus.js';
import { namePoints, readPoints, scorePoints } from '../support/floor-points.js';
import { nameTexture } from '../support/texture-floors.js';

describe.skipIf(!corpus)("other authors' floors", { timeout: 300_000 }, () => {
  test('labelled points are named', async () => {
    const points = [`${corpus}/scenes/floors.tsv`, 'test/support/floor-points.tsv'].flatMap(readPoints);
    const { stone, other } = scorePoints(await namePoints(points, corpus));
    expect(stone[0] / stone[1]).toBeGreaterThanOrEqual(0.8);
    expect(other[0] / other[1]).toBeGreaterThanOrEqual(0.7);
  });

  test('over half of the textures that were kept out of the fitting are named', async () => {
    const textures = listTextures(`${corpus}/textures`).filter(({ isKeptOut }) => isKeptOut);
    let right = 0;
    for (const { path, look } of textures) if ((await nameTexture(path)) === look) right++;
    expect(right / textures.length).toBeGreaterThan(0.55);
  });
});
