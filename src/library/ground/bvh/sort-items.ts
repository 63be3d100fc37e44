import { clearBox, growBox, hasExtent, type WriteBox } from './box.js';

/** A pass cuts its items into at most 2 to the `bits` cells, of about `items` each. One of over `crowded` is cut again. */
const CELLS = { bits: 14, items: 48, crowded: 384, depth: 5 };
/** Items between pauses. */
const BATCH = 1024;

const box = new Float64Array(6);

/** Leaves twice the middle of an item in `box`, as a box of no size. */
function readMiddle(item: number, writeBox: WriteBox): boolean {
  writeBox(item, box, 0);
  if (!hasExtent(box)) return false;
  for (let k = 0; k < 3; k++) box[k] = box[k + 3] += box[k];
  return true;
}

function* inBatches(from: number, to: number, work: (from: number, to: number) => void): Generator<void> {
  for (let at = from; at < to; at += BATCH) yield work(at, Math.min(to, at + BATCH));
}

/** For each axis, the bits that a place along it gives its cell's number. Each bit halves the widest side. */
function interleave(bounds: Float64Array, bits: number): number[][] {
  const widths = [0, 1, 2].map((k) => bounds[k + 3] - bounds[k]);
  const cuts: number[] = [];
  while (cuts.length < bits) {
    cuts.unshift(widths.indexOf(Math.max(...widths)));
    widths[cuts[0]] /= 2;
  }
  const tables = [[0], [0], [0]];
  cuts.forEach((k, bit) => {
    tables[k] = tables[k].concat(tables[k].map((low) => low | (1 << bit)));
  });
  return tables;
}

/** The numbers up to `count`, in an order that keeps neighbours together. */
export function* sortItems(count: number, writeBox: WriteBox): Generator<void, Uint32Array> {
  const items = new Uint32Array(count);
  const spare = new Uint32Array(count);
  const cells = new Uint16Array(count);
  yield* inBatches(0, count, (from, to) => {
    for (let at = from; at < to; at++) items[at] = at;
  });

  function* sort(start: number, end: number, depth: number): Generator<void> {
    const bounds = new Float64Array(6);
    clearBox(bounds, 0);
    yield* inBatches(start, end, (from, to) => {
      for (let at = from; at < to; at++) if (readMiddle(items[at], writeBox)) growBox(bounds, 0, box, 0);
    });
    if (!hasExtent(bounds)) return;
    const bits = Math.min(CELLS.bits, Math.ceil(Math.log2((end - start) / CELLS.items)));
    const tables = interleave(bounds, bits);
    const scales = tables.map(({ length }, k) => (length - 1e-6) / (bounds[k + 3] - bounds[k] || 1));
    const ends = new Uint32Array(2 ** bits + 1);
    yield* inBatches(start, end, (from, to) => {
      for (let at = from; at < to; at++) {
        let cell = 0;
        // An item that has left the bounds since they were taken finds no bits.
        if (readMiddle(items[at], writeBox))
          for (let k = 0; k < 3; k++) cell |= tables[k][Math.floor((box[k] - bounds[k]) * scales[k])];
        cells[at] = cell;
        spare[at] = items[at];
        ends[cell + 1]++;
      }
    });
    ends[0] = start;
    for (let cell = 1; cell < ends.length; cell++) ends[cell] += ends[cell - 1];
    yield* inBatches(start, end, (from, to) => {
      for (let at = from; at < to; at++) items[ends[cells[at]]++] = spare[at];
    });
    for (let cell = 0, from = start; cell < 2 ** bits && depth < CELLS.depth; from = ends[cell++])
      if (ends[cell] - from > CELLS.crowded) yield* sort(from, ends[cell], depth + 1);
  }

  yield* sort(0, count, 1);
  return items;
}
