import { describe, expect, test } from 'vitest';
import { bake, bakeCorpusScene, errorsIn, loadPlain, sourceOf, trianglesIn } from '../support/baking.js';
import { corpus } from '../support/corpus.js';

/** A palette with water and an animation, one baked texture, Draco with WebP, and side files with physics. */
const SCENES = [
  'scenes/fantasy-book/medieval_fantasy_book.glb',
  'more-scenes/pool-day.glb',
  'more-scenes/xr-room.glb',
  'levels/truck-town/town_model.gltf',
];

describe.skipIf(!corpus)("other authors' scenes", () => {
  test.each(SCENES)('%s sounds the same when baked, with guesses off', async (path) => {
    const { bytes, agreement, triangles } = await bakeCorpusScene(`${corpus}/${path}`, 500);
    expect(Math.min(agreement.sandbox, agreement.app)).toBeGreaterThan(0.98);
    expect(agreement.stated).toBe(1);
    expect(trianglesIn((await loadPlain(bytes)).scene)).toBe(triangles);
    // The book is published with this one.
    expect((await errorsIn(bytes)).filter((code) => !code.endsWith('WITH_BYTESTRIDE'))).toEqual([]);
    expect(Buffer.compare((await bake(sourceOf(bytes))).bytes, bytes)).toBe(0);
  });
});
