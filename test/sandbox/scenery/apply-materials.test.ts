import { Mesh, MeshStandardMaterial, Texture } from 'three';
import { expect, test, vi } from 'vitest';
import { LOCAL_POOL } from '../../../src/library/core/pool.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { applyMaterials } from '../../../src/sandbox/scenery/apply-materials.js';
import { createTextureFactory } from '../../../src/sandbox/scenery/texture-factory.js';
import { TEXTURE_PIXELS } from '../../../src/sandbox/scenery/textures/raster.js';
import { box, build, meshesOf } from '../level/helpers.js';

const factory = createTextureFactory(LOCAL_POOL);

test.each(SURFACES)('the texture of %s has a pattern and no seam', async (surface) => {
  const { image } = factory.surfaceArray([surface]);
  await factory.painted();
  const size = TEXTURE_PIXELS;
  const data = image.data.subarray(4 * size * size * SURFACES.indexOf(surface));
  const red = (x, y) => data[((y % size) * size + (x % size)) * 4];
  const along = Array.from({ length: size }, (_, index) => index);
  for (const read of [red, (x, y) => red(y, x)]) {
    const jumps = along.map((x) => along.reduce((sum, y) => sum + Math.abs(read(x + 1, y) - read(x, y)), 0));
    const across = jumps.pop();
    expect(Math.max(...jumps)).toBeGreaterThan(size / 4);
    expect(across).toBeLessThan(1.25 * Math.max(...jumps));
  }
});

test('marked meshes share a textured material, which undressing frees', () => {
  const solid = (more) => box([0, 0, 0], [1, 1, 1], { surface: 'snow', ...more });
  const { root } = build({
    primitives: [solid({ name: 'A' }), solid({ body: 'moving' }), solid({ color: '#ff0000' })],
  });
  const [fixed, moving, painted] = meshesOf(root);
  const standIn = fixed.material;
  const restoreMaterials = applyMaterials(root, new Texture(), factory);
  expect(moving.material).toBe(fixed.material);
  expect(painted.geometry.attributes.spec.getX(0)).toBe(-1);
  expect(fixed.geometry.attributes.spec.getX(0)).toBe(SURFACES.indexOf('snow'));
  expect([fixed.castShadow, moving.castShadow]).toEqual([true, false]);
  const freed = vi.fn();
  fixed.material.addEventListener('dispose', freed);
  restoreMaterials();
  expect(freed).toHaveBeenCalledOnce();
  expect(fixed.material).toBe(standIn);
});

test("a model's metal gets a sky to reflect", () => {
  const mesh = new Mesh(undefined, new MeshStandardMaterial({ metalness: 1 }));
  const sky = new Texture();
  applyMaterials(mesh, sky, factory);
  expect(mesh.material.envMap).toBe(sky);
});

test('fixed solids of every surface are drawn as two meshes that do not collide', () => {
  const { root } = build({
    primitives: SURFACES.map((surface, x) => box([x, 0, 0], [1, 1, 1], { surface })),
  });
  const drawn = () => meshesOf(root).filter(({ layers }) => layers.isEnabled(0));
  const restoreMaterials = applyMaterials(root, new Texture(), factory);
  expect(drawn().map(({ userData }) => userData)).toEqual([{ body: 'none' }, { body: 'none' }]);
  expect(drawn().reduce((sum, { geometry }) => sum + geometry.attributes.position.count, 0)).toBe(16 * 36);
  expect(meshesOf(root).flatMap(({ userData }) => userData.surface ?? [])).toEqual(SURFACES);
  restoreMaterials();
  expect([drawn().length, meshesOf(root).length]).toEqual([16, 16]);
});
