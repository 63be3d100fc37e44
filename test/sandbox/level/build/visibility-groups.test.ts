import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { runInSlices } from '../../../../src/library/core/slices.js';
import { createWorld } from '../../../../src/library/world/world.js';
import { buildLevel } from '../../../../src/sandbox/level/build/build-level.js';
import { lodRanges } from '../../../../src/sandbox/level/format/visibility.js';
import { createVisibilityRanges } from '../../../../src/sandbox/scenery/visibility-ranges.js';

const box = (group, surface = 'wood', height = 1) => ({ shape: 'box', size: [2, height, 2], surface, group });
const build = (groups, primitives = Object.keys(groups).map((name) => box(name)), rest = {}) =>
  runInSlices(buildLevel({ version: 1, groups, primitives, ...rest }, 'town.json'));

/** Gives each group's drawn opacity from a distance. */
function watch({ root }) {
  const ranges = createVisibilityRanges(root);
  return (metres) => {
    ranges.update(new Vector3(metres, 0.5, 0));
    const seen = {};
    root.traverseVisible((mesh) => {
      if (mesh.material?.visible && lodRanges.get(mesh.parent))
        seen[mesh.userData.group] = mesh.material.opacity;
    });
    return seen;
  };
}

test('margins are hysteresis without a fade', async () => {
  const at = watch(await build({ a: { begin: 10, beginMargin: 2, end: 30, endMargin: 3 } }));
  const shown = [0, 11.9, 12.1, 8.1, 7.9, 20, 32.9, 33.1, 27.1, 26.9].map((metres) => at(metres).a ?? 0);
  expect(shown).toEqual([0, 0, 1, 1, 0, 1, 1, 0, 0, 1]);
});

test.each([
  ['self', { far: 0.25, near: 1 }],
  ['dependencies', { far: 1, near: 0.75 }],
])('fade %s', async (fade, between) => {
  const at = watch(
    await build({ near: { parent: 'far' }, far: { begin: 20, beginMargin: 4, end: 50, fade } }),
  );
  expect([15, 18, 25, 51].map(at)).toEqual([{ near: 1 }, between, { far: 1 }, {}]);
});

test('along any walk, some level of a chain is solid, and without fades only one is drawn', async () => {
  const fade = fc.constantFrom('none', 'self', 'dependencies');
  const margin = fc.integer({ min: 0, max: 9 });
  const walk = fc.array(fc.double({ min: 0, max: 80, noNaN: true }), { minLength: 30, maxLength: 60 });
  await fc.assert(
    fc.asyncProperty(fade, fade, margin, margin, walk, async (a, b, first, second, distances) => {
      const mid = { begin: 20, beginMargin: first, fade: a, parent: 'far' };
      const at = watch(
        await build({ near: { parent: 'mid' }, mid, far: { begin: 50, beginMargin: second, fade: b } }),
      );
      for (const metres of distances) {
        const opacities = Object.values(at(metres));
        expect(Math.max(...opacities)).toBe(1);
        if (a === 'none' && b === 'none') expect(opacities).toHaveLength(1);
      }
    }),
    { numRuns: 40 },
  );
});

test('a hidden parent drops out, with its ancestors', async () => {
  const groups = {
    near: { parent: 'mid' },
    mid: { begin: 5, parent: 'far', visible: false },
    far: { begin: 9 },
  };
  expect([1, 7, 20].map(watch(await build(groups)))).toEqual([{ near: 1 }, { near: 1 }, { near: 1, far: 1 }]);
});

test('a cycle names its members only, and an unknown group its place', async () => {
  await expect(build({ tail: { parent: 'a' }, a: { parent: 'b' }, b: { parent: 'a' } })).rejects.toThrow(
    /town\.json.*cycle: "a" -> "b" -> "a"/,
  );
  await expect(build({ a: { parent: 'b' } })).rejects.toThrow(/groups\.a\.parent.*unknown group "b"/);
  await expect(build({}, [box('c')])).rejects.toThrow(/primitives\[0\]\.group.*unknown group "c"/);
});

test('hidden detail collides, and its stand-in does not', async () => {
  const level = await build({ near: { parent: 'far' }, far: { begin: 9 } }, [box('near')], {
    prefabs: { block: [box(undefined, 'metal', 1.5)] },
    props: [{ prefab: 'block', group: 'far' }],
  });
  const world = await createWorld(level.root);
  expect(watch(level)(30)).toEqual({ far: 1 });
  expect(world.surfaceAt({ x: 0, y: 1.6, z: 0 }).surface).toBe('wood');
  world.dispose();
});
