import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { finish } from '../../../../src/library/core/slices.js';
import { BoxIndex } from '../../../../src/library/ground/bvh/box-index.js';
import { RaySegment } from '../../../../src/library/ground/bvh/ray-segment.js';

function createItems(count, random, metres = 100) {
  const boxes = new Float32Array(6 * count);
  const place = (item, x = metres * random(), z = metres * random()) =>
    boxes.set([x, 0, z, x + 1, random() + 0.1, z + 1], 6 * item);
  for (let item = 0; item < count; item++) place(item);
  const items = { boxes, place, reads: 0 };
  const index = new BoxIndex(count, (item, target, at) => {
    items.reads++;
    for (let k = 0; k < 6; k++) target[at + k] = boxes[6 * item + k];
  });
  finish(index.fit());
  finish(index.sort());
  return Object.assign(items, { index });
}

function search(index, segment) {
  const found = [];
  index.search(segment, (item) => found.push(item));
  return found.sort((a, b) => a - b);
}

test('it finds what trying every item finds, before and after items move or break', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 0, max: 9000 }), fc.nat(2), (seed, count, changes) => {
      const random = createRandom(seed);
      const { boxes, place, index } = createItems(count, random);
      for (let moves = count && [0, 3, count][changes]; moves > 0; moves--)
        place(Math.floor(random() * count));
      if (count > 0) boxes[6 * Math.floor(random() * count)] = Number.NaN;
      index.invalidate();
      finish(index.fit());
      finish(index.sort());
      for (let line = 0; line < 20; line++) {
        const segment = new RaySegment();
        segment.origin.set(100 * random(), 1, 100 * random());
        segment.delta.set(line % 2 ? 60 * random() - 30 : 0, -1, line % 2 ? 60 * random() - 30 : 0);
        segment.update(line % 3 ? 0 : 2);
        const all = Array.from({ length: count }, (_, item) => item);
        expect(search(index, segment)).toEqual(all.filter((item) => segment.intersectsBox(boxes, 6 * item)));
      }
    }),
    { numRuns: 30, seed: 24 },
  );
});

test('a fit ends, although the items never rest', () => {
  const { index } = createItems(20_000, createRandom(2));
  index.invalidate();
  let steps = 0;
  for (const _ of index.fit()) if (++steps < 1000) index.invalidate();
  expect(steps).toBeLessThan(30);
});

test('an edit near someone is found before the rest is read, and no step reads much', () => {
  const items = createItems(100_000, createRandom(1), 300);
  const { boxes, index } = items;
  const [x, , z] = boxes.subarray(6 * 777);
  boxes.set([x, 9, z, x + 1, 10, z + 1], 6 * 777);
  index.invalidate();
  items.reads = 0;
  const work = index.fit(() => [new RaySegment().setAround({ x, y: 0, z }, 1)]);
  work.next();
  work.next();
  expect(items.reads).toBeLessThan(2500);
  expect(search(index, new RaySegment().setAround({ x, y: 10, z }, 0.5))).toEqual([777]);
});
