import { expect, test } from 'vitest';
import { createWorld } from '../../../../../src/library/entries/index.js';
import { box, build, hitBelow, settle } from '../../helpers.js';

const size = [40, 40];
const rolling = { size, relief: { height: 2, wavelength: 15 } };
const heightAt = (level, x, z) => hitBelow(level.root, x, 99, z).point.y;

test('relief follows its seed', () => {
  const [first, again, other] = [1, 1, 2].map((seed) =>
    heightAt(build({ terrain: { ...rolling, seed } }), 3.2, 4.1),
  );
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test('hills add height, and pads level both hills and relief', () => {
  const hills = [{ points: [[0, 0]], radius: 10, height: 4 }];
  const hilly = build({ terrain: { size, hills } });
  for (const [x, y] of [
    [0, 4],
    [5, 2],
    [11, 0],
  ])
    expect(heightAt(hilly, x, 0.001)).toBeCloseTo(y);
  const pads = [
    {
      points: [
        [-10, 1, 0],
        [10, 3, 0],
      ],
      radius: 3,
    },
  ];
  const ramp = build({ terrain: { ...rolling, hills, pads } });
  for (const x of [-8.3, 0.4, 7.7]) expect(heightAt(ramp, x, 1.2)).toBeCloseTo(2 + x / 10);
});

test('paint goes by stroke, height and slope, and steps across an edge carry both surfaces', async () => {
  const hills = [{ points: [[0, -12]], radius: 7, height: 6 }];
  const paint = [
    { surface: 'sand', points: [[10, 10]], radius: 6, fade: 4 },
    { surface: 'dirt', steeper: 30 },
    { surface: 'snow', above: 5, fade: 0.5 },
  ];
  const level = build({ terrain: { size, hills, paint } });
  const world = await createWorld(level.root);
  for (const [x, z, surface] of [
    [-9, 9, 'grass'],
    [10, 10, 'sand'],
    [3.5, -12.2, 'dirt'],
    [0.2, -12.1, 'snow'],
  ]) {
    expect(world.surfaceAt({ x, y: heightAt(level, x, z), z })).toMatchObject({ surface, source: 'paint' });
  }
  const walker = world.addWalker({ position: { x: 0, y: 0, z: 10 } });
  const steps = [];
  walker.on('footstep', (step) => steps.push(step));
  walker.move({ x: 1.4, z: 0 });
  for (let tick = 0; tick < 420; tick++) world.step(1 / 60);
  world.dispose();
  expect(steps.some(({ blend }) => blend?.grass > 0.2 && blend?.sand > 0.2)).toBe(true);
});

test('a wash brightens or darkens by channel, and mid grey changes nothing', () => {
  const tintOf = (wash) =>
    build({ terrain: { size: [2, 2], wash } }).root.getObjectByName('terrain').geometry.attributes.color
      .array;
  const [plain, washed] = [undefined, '#ff8040'].map(tintOf);
  expect(washed[0]).toBeGreaterThan(plain[0]);
  expect(washed[1]).toBeCloseTo(plain[1]);
  expect(washed[2]).toBeLessThan(plain[2]);
});

test('scattered prefabs stand on the ground, and keep off pads', () => {
  const pads = [{ points: [[0, 0, 0]], radius: 6 }];
  const scatter = [{ prefab: 'post', points: [[0, 0]], radius: 15, count: 40 }];
  const prefabs = { post: [box([0, 0, 0], [0.1, 1, 0.1], { name: 'post' })] };
  const { root } = build({ terrain: { ...rolling, cell: 0.5, pads, scatter }, prefabs });
  const posts = root.getObjectsByProperty('name', 'post');
  expect(posts.length).toBeGreaterThan(25);
  for (const {
    position: { x, y, z },
  } of posts) {
    expect(Math.hypot(x, z)).toBeGreaterThanOrEqual(6);
    expect(y).toBeCloseTo(hitBelow(root.getObjectByName('terrain'), x, 99, z).point.y, 1);
  }
});

test.each([
  [{ size, paint: ['dirt', 'sand', 'snow', 'mud'].map((surface) => ({ surface })) }, /four surfaces/],
  [{ size: [5000, 5000] }, /250,000 cells/],
  [{ size, scatter: [{ prefab: 'oak', points: [[0, 0]] }] }, /scatter\[0\]\.prefab.*unknown prefab "oak"/],
])('a bad terrain is refused by name: %#', async (terrain, cause) => {
  const { message } = await settle({ terrain }).catch((error) => error);
  expect(message).toContain('test.json');
  expect(message).toMatch(cause);
});
