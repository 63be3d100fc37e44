import { resume, type SharedWork } from '../../core/shared-work.js';
import { finish } from '../../core/slices.js';
import { buildBvh, type Search, type WriteBox } from './box-bvh.js';

/** Finds the items near a line. Its trees are built where they are first searched, each in about a millisecond. */
export interface BoxIndex {
  search: Search;
  /** Does the one long part of that, which is to sort many items into buckets, in short steps. */
  prepare(): Generator<void>;
}

const FEW_ITEMS = 12;
const BUCKET = { items: 384, most: 1024, cells: 4096 };
const BATCH = 8192;

export function createBoxIndex(count: number, writeBox: WriteBox): BoxIndex {
  if (count > FEW_ITEMS) return indexOf(() => new Uint32Array(count).map((_, at) => at), writeBox);
  return {
    search(_, visit) {
      for (let item = 0; item < count; item++) visit(item);
    },
    *prepare() {},
  };
}

function indexOf(list: () => Uint32Array, writeBox: WriteBox): BoxIndex {
  const job: SharedWork<Search> = {};
  const open = (): Generator<void, Search> => resume(job, () => build(list(), writeBox));
  return {
    search: (segment, visit) => (job.result ?? finish(open()))(segment, visit),
    *prepare() {
      yield* open();
    },
  };
}

function* build(all: Uint32Array, writeBox: WriteBox): Generator<void, Search> {
  const boxes = new Float32Array(6 * all.length);
  let count = 0;
  for (let at = 0; at < all.length; at++) {
    writeBox(all[at], boxes, 6 * count);
    let sum = 0;
    for (let k = 0; k < 6; k++) sum += boxes[6 * count + k];
    // A broken vertex would spoil every box above it.
    if (Number.isFinite(sum)) all[count++] = all[at];
    if (at % BATCH === BATCH - 1) yield;
  }
  const items = all.subarray(0, count);
  if (count === 0) return () => {};
  if (count <= BUCKET.most) return buildBvh(items, writeBox);

  const cells = yield* sortIntoCells(boxes, count);
  const buckets = new Map<number, { items: Uint32Array; count: number; box: Float32Array }>();
  const sizes = new Uint32Array(BUCKET.cells);
  for (let at = 0; at < count; at++) sizes[cells[at]]++;
  for (const [cell, size] of sizes.entries()) {
    if (size > 0) buckets.set(cell, { items: new Uint32Array(size), count: 0, box: emptyBox() });
  }
  const byCell = Array.from(sizes, (_, cell) => buckets.get(cell));
  for (let at = 0; at < count; at++) {
    const bucket = byCell[cells[at]];
    if (!bucket) continue;
    bucket.items[bucket.count++] = items[at];
    growBox(bucket.box, boxes, 6 * at);
    if (at % BATCH === BATCH - 1) yield;
  }
  return overBuckets([...buckets.values()], writeBox);
}

/** Apart from `build`, so that its closures do not keep every item's box. */
function overBuckets(buckets: { items: Uint32Array; box: Float32Array }[], writeBox: WriteBox): Search {
  const indices = buckets.map(({ items }) => indexOf(() => items, writeBox));
  const search = buildBvh(Uint32Array.from(buckets.keys()), (at, boxes, to) =>
    boxes.set(buckets[at].box, to),
  );
  let sought: Parameters<Search>[0];
  let visitor: Parameters<Search>[1];
  const enter = (at: number): void => {
    if (sought.intersectsBox(buckets[at].box, 0)) indices[at].search(sought, visitor);
  };
  return (segment, visit) => {
    sought = segment;
    visitor = visit;
    search(segment, enter);
  };
}

const emptyBox = (): Float32Array => new Float32Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);

function growBox(box: Float32Array, boxes: Float32Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (boxes[at + axis] < box[axis]) box[axis] = boxes[at + axis];
    if (boxes[at + 3 + axis] > box[3 + axis]) box[3 + axis] = boxes[at + 3 + axis];
  }
}

/** The cell of each box's middle, in a grid of near cubes. */
function* sortIntoCells(boxes: Float32Array, count: number): Generator<void, Uint16Array> {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < count; at++) {
    for (let axis = 0; axis < 3; axis++) {
      const sum = boxes[6 * at + axis] + boxes[6 * at + 3 + axis];
      if (sum < low[axis]) low[axis] = sum;
      if (sum > high[axis]) high[axis] = sum;
    }
  }
  yield;
  const cells = new Uint16Array(count);
  // Items that share a middle cannot be told apart by place.
  if (low.every((value, axis) => value === high[axis])) return cells.map((_, at) => at % 8);
  const cuts = [1, 1, 1];
  for (let total = 1; total < Math.min(BUCKET.cells, count / BUCKET.items); total *= 2) {
    const widths = cuts.map((cut, axis) => (high[axis] - low[axis]) / cut);
    cuts[widths.indexOf(Math.max(...widths))] *= 2;
  }
  const scales = cuts.map((cut, axis) => (cut - 1e-6) / (high[axis] - low[axis] || 1));
  for (let at = 0; at < count; at++) {
    for (let axis = 0; axis < 3; axis++) {
      const sum = boxes[6 * at + axis] + boxes[6 * at + 3 + axis];
      cells[at] = cells[at] * cuts[axis] + Math.floor((sum - low[axis]) * scales[axis]);
    }
    if (at % (4 * BATCH) === 0) yield;
  }
  return cells;
}
