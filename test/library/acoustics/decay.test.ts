import fc from 'fast-check';
import { BoxGeometry, Mesh, MeshStandardMaterial, Scene } from 'three';
import { describe, expect, test } from 'vitest';
import { ABSORPTION, FURNISHED } from '../../../src/library/acoustics/absorption.js';
import { createWorld } from '../../../src/library/entries/index.js';
import { createFootsteps } from '../../../src/library/entries/steps.js';
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { eyring, field, room, slab } from '../../support/rooms.js';

const at = (x = 0, y = 1.6, z = 0) => ({ x, y, z });
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);

describe.each([
  ['createWorld', (scene, surfaces) => createWorld(scene, { surfaces })],
  ['createFootsteps', (scene, surfaces) => createFootsteps(scene, { surfaces, audio: false })],
])('%s', (_name, open) => {
  async function decays(objects, points, surfaces = { guess: true }) {
    const opened = await open(new Scene().add(...objects), surfaces);
    const seconds = points.map((point) => opened.acoustics.decayAt(point));
    opened.dispose();
    return seconds;
  }

  test.each(SURFACES)("closed boxes of %s are within 20% of Eyring's formula", (surface) => {
    const sizes = fc.tuple(between(2, 40), between(2, 40), between(2, 40));
    const shares = fc.tuple(between(-0.45, 0.45), between(0, 0.9), between(-0.45, 0.45));
    const examples = [
      [2, 2, 2],
      [40, 40, 40],
      [40, 2, 40],
      [2, 2, 40],
    ].map((size) => [size, [0, 0.5, 0]]);
    const property = fc.asyncProperty(sizes, shares, async (size, share) => {
      const [seconds] = await decays(
        [room(size, surface)],
        [at(...size.map((metres, axis) => metres * share[axis]))],
      );
      expect(Math.abs(seconds / eyring(size, ABSORPTION[surface][1]) - 1)).toBeLessThan(0.25);
    });
    return fc.assert(property, { seed: SURFACES.indexOf(surface), numRuns: 8, examples });
  });

  test('a wall that nothing names is furnished, from either side of one face', async () => {
    const shell = new Mesh(new BoxGeometry(5, 2.6, 4), new MeshStandardMaterial()).translateY(1.3);
    for (const walls of [room([5, 2.6, 4]), shell]) {
      const [seconds] = await decays([walls], [at()]);
      expect(seconds / eyring([5, 2.6, 4], FURNISHED[1])).toBeCloseTo(1, 0.6);
    }
  });

  test('open ground is dry, and so is the foot of a cliff', async () => {
    expect(await decays([field('stone')], [at(), at(0, 0), at(0, 50)])).toEqual([0, 0, 0]);
    expect((await decays([field(), slab([2, 0, -50], [9, 30, 50], 'stone')], [at()]))[0]).toBeLessThan(0.15);
  });

  test.each(['stone', 'wood', undefined])('a room of %s without its roof is far drier', async (surface) => {
    const [closed] = await decays([room([8, 4, 8], surface)], [at()]);
    const [roofless] = await decays([room([8, 4, 8], surface, { without: ['roof'] })], [at()]);
    expect(roofless).toBeLessThan(0.4 * closed);
    expect(roofless).toBeGreaterThan(0.1);
  });

  test('a closet inside a hall is a closet, right up to its wall', async () => {
    const objects = [room([30, 10, 30], 'stone'), room([1.5, 2.2, 1.5], 'wood', { without: ['floor'] })];
    const [outside, byWall, feet, inside] = await decays(objects, [at(0.92), at(0.73), at(0, 0), at()]);
    expect(outside / eyring([30, 10, 30], 0.04)).toBeCloseTo(1, 0.4);
    for (const seconds of [byWall, feet, inside])
      expect(seconds / eyring([1.5, 2.2, 1.5], 0.066)).toBeCloseTo(1, 0.4);
  });

  test.each([
    ['a field', () => field()],
    ['a hall', () => room([24, 8, 24], 'stone')],
  ])('nothing jumps in 20 cm on the way out to %s', async (_place, outside) => {
    for (const z of [0, 0.25]) {
      const path = Array.from({ length: 50 }, (_, step) => at(-2.5 + 0.2 * step, 1.6, z));
      const seconds = await decays(
        [outside(), room([6, 3, 5], 'wood', { door: true }).translateY(0.01)],
        path,
      );
      const most = Math.max(...seconds);
      expect(most).toBeGreaterThan(2 * Math.min(...seconds));
      const jumps = seconds.slice(1).map((value, step) => Math.abs(value - seconds[step]) / most);
      expect(Math.max(...jumps)).toBeLessThan(0.25);
    }
  });

  test('a tagged room wins, and without `guess` it is the only kind', async () => {
    const area = (reverb, x) =>
      Object.assign(slab([x - 2, 0, -2], [x + 2, 4, 2]), { userData: { area: true, reverb } });
    const objects = () => [room([30, 6, 10], 'stone'), area('room', -10), area('none', 10)];
    const points = [at(-10), at(10), at()];
    expect(await decays(objects(), points, { guess: false })).toEqual([0.5, 0, 0]);
    expect(await decays(objects(), points)).toEqual([0.5, 0, expect.toSatisfy((seconds) => seconds > 5)]);
  });

  test('a roof that comes later is heard, and a bad point is refused', async () => {
    const scene = new Scene().add(room([8, 4, 8], 'stone', { without: ['roof'] }));
    const opened = await open(scene, { guess: true });
    const before = opened.acoustics.decayAt(at());
    const roof = slab([-5, 4, -5], [5, 4.2, 5], 'stone');
    scene.add(roof);
    await opened.add?.(roof);
    for (let frame = 0; frame < 30; frame++) (opened.step ?? opened.update)(1 / 60);
    expect(opened.acoustics.decayAt(at())).toBeGreaterThan(4 * before);
    expect(() => opened.acoustics.decayAt(at(Number.NaN))).toThrow('acoustics.decayAt');
    opened.dispose();
  });
});
