import { expect, test } from 'vitest';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { createWorld } from '../../../src/library/world/world.js';
import { createPatchLevel } from '../../../src/sandbox/headset/patch-level.js';
import { levelSchema } from '../../../src/sandbox/level/format/schema.js';
import { build } from '../level/helpers.js';

test('every surface is underfoot within a two-metre square, and there is floor beyond', async () => {
  const world = await createWorld(build(levelSchema.parse(createPatchLevel()), 'patches').root);
  const offsets = [-0.75, -0.25, 0.25, 0.75];
  expect(offsets.flatMap((z) => offsets.map((x) => world.surfaceAt({ x, y: 0, z }).surface))).toEqual(
    SURFACES,
  );
  expect(world.surfaceAt({ x: 20, y: 0, z: 0 })).not.toBeNull();
  world.dispose();
});
