import { type ImageReader, MAX_SAMPLES, type Texels } from './image-reader.js';
import { cachePage, evictPage, type PageSlots, type TexelPage, touchPage } from './page-cache.js';
import { LINEAR } from './srgb.js';

/** A page is 2 to this power texels each way. */
export const PAGE_BITS = 6;
export const PAGE_SIDE = 1 << PAGE_BITS;
const MAX_PER_TEXEL = MAX_SAMPLES / PAGE_SIDE;
const UINT16_MAX = 65535;
const BYTE_TO_UNIT = Float32Array.from(LINEAR, (_, byte) => byte / 255);

export interface MipLevel {
  width: number;
  height: number;
  pagesPerRow: number;
  slots: PageSlots;
}

/** An image at every half size down to one texel, read a page at a time. */
export interface MipPyramid {
  levels: MipLevel[];
  /** The page that holds a texel. */
  pageAt(level: number, x: number, y: number): TexelPage;
  /** For when the image has changed. */
  invalidate(): void;
}

/** The texels of the page being made. */
const sums = new Float32Array(4 * PAGE_SIDE * PAGE_SIDE);

export function createPyramid(
  reader: ImageReader,
  width: number,
  height: number,
  isSrgb: boolean,
): MipPyramid {
  const levels = Array.from({ length: 32 - Math.clz32(Math.max(width, height)) }, (_, level): MipLevel => {
    const columns = width >> level || 1;
    const rows = height >> level || 1;
    const pagesPerRow = Math.ceil(columns / PAGE_SIDE);
    const slots = Array<undefined>(pagesPerRow * Math.ceil(rows / PAGE_SIDE)).fill(undefined);
    return { width: columns, height: rows, pagesPerRow, slots };
  });

  function sample(level: MipLevel, left: number, top: number, columns: number, rows: number): void {
    const spanX = width / level.width;
    const spanY = height / level.height;
    const perX = Math.min(MAX_PER_TEXEL, Math.ceil(spanX));
    const perY = Math.min(MAX_PER_TEXEL, Math.ceil(spanY));
    const samples = reader({
      x: left * spanX,
      y: top * spanY,
      width: columns * spanX,
      height: rows * spanY,
      columns: columns * perX,
      rows: rows * perY,
    });
    sums.fill(0);
    if (!samples) return;
    const table = samples.BYTES_PER_ELEMENT > 1 ? undefined : isSrgb ? LINEAR : BYTE_TO_UNIT;
    for (let y = 0; y < rows * perY; y++) {
      const row = samples.subarray(4 * y * columns * perX, 4 * (y + 1) * columns * perX);
      addRow(row, table, perX, 1 / (perX * perY), 4 * columns * Math.floor(y / perY));
    }
  }

  function load(level: number, left: number, top: number): TexelPage {
    const columns = Math.min(PAGE_SIDE, levels[level].width - left);
    const rows = Math.min(PAGE_SIDE, levels[level].height - top);
    // A few samples of the image would be no fair mean of it, so the smallest levels come from a whole page.
    if (levels[level - 1]?.slots.length === 1) downsample(pageAt(level - 1, 0, 0), columns, rows);
    else sample(levels[level], left, top, columns, rows);
    return pack(columns, rows);
  }

  function pageAt(level: number, x: number, y: number): TexelPage {
    const { pagesPerRow, slots } = levels[level];
    const index = (y >> PAGE_BITS) * pagesPerRow + (x >> PAGE_BITS);
    const page = slots[index];
    return page ? touchPage(page) : cachePage(load(level, x & -PAGE_SIDE, y & -PAGE_SIDE), slots, index);
  }

  function invalidate(): void {
    for (const { slots } of levels) slots.forEach(evictPage);
  }

  return { levels, pageAt, invalidate };
}

/** Adds each `per` samples to one texel of `sums`, from `start`. The JIT soon compiles a function this short. */
function addRow(
  row: Texels,
  table: Float32Array | undefined,
  per: number,
  weight: number,
  start: number,
): void {
  for (let from = 0, to = start; from < row.length; to += 4) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (const end = from + 4 * per; from < end; from += 4) {
      red += table ? table[row[from]] : row[from];
      green += table ? table[row[from + 1]] : row[from + 1];
      blue += table ? table[row[from + 2]] : row[from + 2];
      alpha += table ? BYTE_TO_UNIT[row[from + 3]] : row[from + 3];
    }
    sums[to] += weight * red;
    sums[to + 1] += weight * green;
    sums[to + 2] += weight * blue;
    sums[to + 3] += weight * alpha;
  }
}

/** Each texel is the mean of the area that it covers in the larger page. */
function downsample({ values, unit, columns: width }: TexelPage, columns: number, rows: number): void {
  const spanX = width / columns;
  const spanY = values.length / 4 / width / rows;
  const overlap = (texel: number, cell: number, span: number): number =>
    Math.min(texel + 1, (cell + 1) * span) - Math.max(texel, cell * span);
  sums.fill(0);
  for (let from = 0; from < values.length; from += 4) {
    const x = (from / 4) % width;
    const y = Math.floor(from / 4 / width);
    for (let row = Math.floor(y / spanY); row < rows && row * spanY < y + 1; row++) {
      for (let column = Math.floor(x / spanX); column < columns && column * spanX < x + 1; column++) {
        const weight = (unit * overlap(x, column, spanX) * overlap(y, row, spanY)) / (spanX * spanY);
        for (let i = 0; i < 4; i++) sums[4 * (row * columns + column) + i] += weight * values[from + i];
      }
    }
  }
}

/** Sixteen bits tell the darkest sRGB bytes apart, in half the room of floats. */
function pack(columns: number, rows: number): TexelPage {
  const values = new Uint16Array(4 * columns * rows);
  let max = 1;
  for (let i = 0; i < values.length; i++) if (sums[i] > max && sums[i] < Infinity) max = sums[i];
  // The array stores what is not finite as zero.
  for (let i = 0; i < values.length; i++) values[i] = (Math.max(0, sums[i]) * UINT16_MAX) / max + 0.5;
  return { values, unit: max / UINT16_MAX, columns, lastUsed: 0 };
}
