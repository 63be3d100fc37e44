import fc from 'fast-check';
import { Box3, BoxGeometry, Mesh, Triangle, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { readTags } from '../../../../src/library/surfaces/tags.js';
import { materialSpecs } from '../../../../src/sandbox/level/build/material-spec.js';
import { box, build, hitBelow, meshesOf } from '../helpers.js';

const spawn = { position: [0, 0, 0] };
const SHAPES = ['box', 'cylinder', 'cone', 'sphere', 'rock', 'ramp', 'stairs', 'roof', 'arc', 'patch'];

test.each(SHAPES)('a %s stays within its size and faces outward', (shape) => {
  const side = fc.double({ min: 0.1, max: 9, noNaN: true });
  const property = fc.property(fc.tuple(side, side, side), fc.nat(), (size, seed) => {
    const { root } = build({ spawn, primitives: [{ shape, size, seed }] });
    const room = new Box3().setFromCenterAndSize(new Vector3(0, size[1] / 2, 0), new Vector3(...size));
    expect(room.expandByScalar(1e-4).containsBox(new Box3().setFromObject(root))).toBe(true);
    const positions = meshesOf(root)[0].geometry.getAttribute('position');
    let volume = 0;
    for (let first = 0; first < positions.count; first += 3) {
      const { a, b, c } = new Triangle().setFromAttributeAndIndices(positions, first, first + 1, first + 2);
      volume += a.dot(b.cross(c)) / 6;
    }
    expect(volume / (size[0] * size[1] * size[2])).toBeGreaterThan(0.1);
  });
  fc.assert(property, { numRuns: 10 });
});

test('stairs and ramps rise toward -z, and turn with their rotation', () => {
  const heightAt = (solid, x, z) => hitBelow(build({ spawn, primitives: [solid] }).root, x, 9, z).point.y;
  const stairs = { shape: 'stairs', size: [2, 0.68, 4] };
  expect(heightAt(stairs, 0, 1.5)).toBeCloseTo(0.17);
  expect(heightAt(stairs, 0, -1.5)).toBeCloseTo(0.68);
  expect(heightAt({ shape: 'ramp', size: [2, 1, 4], rotation: 90 }, -1, 0)).toBeCloseTo(0.75);
});

test('UVs are in metres whatever the size', () => {
  const { root } = build({ spawn, primitives: [box([5, 0, 0], [8, 1, 3])] });
  expect(hitBelow(root, 7, 9, 1).uv.toArray()).toEqual([expect.closeTo(7), expect.closeTo(1)]);
});

test('fixed solids merge by surface; named, moving and area ones stay apart', () => {
  const wood = (x, more) => box([x, 0, 0], [1, 1, 1], { surface: 'wood', ...more });
  const { root } = build({
    primitives: [
      wood(0, { repeat: { count: 3, step: [2, 0, 0] } }),
      wood(6, { surface: 'ice' }),
      wood(8, { name: 'Crate' }),
      wood(10, { body: 'moving' }),
    ],
    areas: [wood(12, { reverb: 'hall' })],
  });
  const at = (x) => hitBelow(root, x, 9, 0.1).object;
  expect(meshesOf(root)).toHaveLength(5);
  expect(at(4)).toBe(at(0));
  expect(readTags(at(6)).surface).toBe('ice');
  expect(at(10).position.x).toBe(10);
  expect(readTags(at(12))).toMatchObject({ area: true, reverb: 'hall', surface: 'wood' });
  expect(at(12).material.visible).toBe(false);
});

test('a prop places, turns and scales its prefab', () => {
  const prefabs = { post: [box([0, 0, -1], [0.2, 1, 0.2])] };
  const { root } = build({
    spawn,
    prefabs,
    props: [{ prefab: 'post', position: [5, 0, 0], rotation: 90, scale: 2 }],
  });
  expect(hitBelow(root, 3, 9, 0.05).point.y).toBeCloseTo(2);
  expect(() => build({ prefabs, props: [{ prefab: 'pots' }] })).toThrow(
    /test\.json, props\[0\]\.prefab.*"post"/,
  );
});

test('too many primitives are refused before they are built', () => {
  const repeat = { count: 1000, step: [1, 0, 0] };
  const file = {
    prefabs: { row: [box([0, 0, 0], [1, 1, 1], { repeat })] },
    props: [{ prefab: 'row', repeat }],
  };
  expect(() => build(file)).toThrow(/test\.json: has more than 20,000/);
});

test('an own surface looks like its parent, and an unknown one is a warning', () => {
  const primitives = ['heather', 'gras'].map((surface) => box([0, 0, 0], [1, 1, 1], { surface }));
  const level = build({ spawn, surfaces: { heather: 'lawn' }, primitives });
  expect(materialSpecs.get(meshesOf(level.root)[0].material)).toEqual({ surface: 'grass' });
  expect(level.warnings).toEqual(['test.json: unknown surface "gras". Did you mean "grass"?']);
});

test('dispose frees geometries and materials', () => {
  const level = build({ spawn, primitives: [box([0, 0, 0], [1, 1, 1])] });
  const [{ geometry, material }] = meshesOf(level.root);
  const freed = vi.fn();
  for (const resource of [geometry, material]) resource.addEventListener('dispose', freed);
  level.dispose();
  expect(freed).toHaveBeenCalledTimes(2);
});

test('a slip in a material’s tag or a paint list is a warning', () => {
  const model = new Mesh(new BoxGeometry());
  model.geometry.setAttribute('color', model.geometry.attributes.normal);
  model.userData.paint = 'grass, drit';
  model.material.userData.surface = 'wod';
  expect(build({ spawn }, 'hill.glb', model).warnings).toEqual([
    'hill.glb: unknown surface "wod". Did you mean "wood"?',
    'hill.glb: unknown surface "drit". Did you mean "dirt"?',
  ]);
});
