import { drop, keep, type Page, type Slots, touch } from './page-cache.js';
import { MOST_SAMPLES, type Samples, type Source } from './source.js';
import { LINEAR } from './srgb.js';

/** A page is 2 to this power texels each way. */
export const PAGE_BITS = 6;
export const PAGE = 1 << PAGE_BITS;
const MOST_PER_TEXEL = MOST_SAMPLES / PAGE;
const STEPS = 65535;
const PLAIN = Float32Array.from(LINEAR, (_, byte) => byte / 255);

export interface Level {
  width: number;
  height: number;
  /** Pages to a row. */
  across: number;
  slots: Slots;
}

/** An image at every half size down to one texel, read a page at a time. */
export interface Pyramid {
  levels: Level[];
  /** The page that holds a texel. */
  pageAt(level: number, x: number, y: number): Page;
  /** For when the image has changed. */
  forget(): void;
}

/** The texels of the page being made. */
const sums = new Float32Array(4 * PAGE * PAGE);

export function createPyramid(source: Source, width: number, height: number, isSrgb: boolean): Pyramid {
  const levels = Array.from({ length: 32 - Math.clz32(Math.max(width, height)) }, (_, level): Level => {
    const [columns, rows] = [width >> level || 1, height >> level || 1];
    const across = Math.ceil(columns / PAGE);
    const slots = Array<undefined>(across * Math.ceil(rows / PAGE)).fill(undefined);
    return { width: columns, height: rows, across, slots };
  });

  function sample(level: Level, left: number, top: number, columns: number, rows: number): void {
    const [spanX, spanY] = [width / level.width, height / level.height];
    const perX = Math.min(MOST_PER_TEXEL, Math.ceil(spanX));
    const perY = Math.min(MOST_PER_TEXEL, Math.ceil(spanY));
    const samples = source({
      x: left * spanX,
      y: top * spanY,
      width: columns * spanX,
      height: rows * spanY,
      columns: columns * perX,
      rows: rows * perY,
    });
    sums.fill(0);
    if (!samples) return;
    const table = samples.BYTES_PER_ELEMENT > 1 ? undefined : isSrgb ? LINEAR : PLAIN;
    for (let y = 0; y < rows * perY; y++) {
      const row = samples.subarray(4 * y * columns * perX, 4 * (y + 1) * columns * perX);
      addRow(row, table, perX, 1 / (perX * perY), 4 * columns * Math.floor(y / perY));
    }
  }

  function load(level: number, left: number, top: number): Page {
    const columns = Math.min(PAGE, levels[level].width - left);
    const rows = Math.min(PAGE, levels[level].height - top);
    // A few samples of the image would be no fair mean of it, so the smallest levels come from a whole page.
    if (levels[level - 1]?.slots.length === 1) reduce(pageAt(level - 1, 0, 0), columns, rows);
    else sample(levels[level], left, top, columns, rows);
    return pack(columns, rows);
  }

  function pageAt(level: number, x: number, y: number): Page {
    const { across, slots } = levels[level];
    const place = (y >> PAGE_BITS) * across + (x >> PAGE_BITS);
    const page = slots[place];
    return page ? touch(page) : keep(load(level, x & -PAGE, y & -PAGE), slots, place);
  }

  return { levels, pageAt, forget: () => levels.flatMap(({ slots }) => slots).forEach(drop) };
}

/** Adds each `per` samples to one texel of `sums`, from `start`. A function this short is soon compiled. */
function addRow(
  row: Samples,
  table: Float32Array | undefined,
  per: number,
  share: number,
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
      alpha += table ? PLAIN[row[from + 3]] : row[from + 3];
    }
    sums[to] += share * red;
    sums[to + 1] += share * green;
    sums[to + 2] += share * blue;
    sums[to + 3] += share * alpha;
  }
}

/** Each texel is the mean of the area that it covers in the larger page. */
function reduce({ values, unit, columns: width }: Page, columns: number, rows: number): void {
  const [spanX, spanY] = [width / columns, values.length / 4 / width / rows];
  const overlap = (texel: number, cell: number, span: number): number =>
    Math.min(texel + 1, (cell + 1) * span) - Math.max(texel, cell * span);
  sums.fill(0);
  for (let from = 0; from < values.length; from += 4) {
    const [x, y] = [(from / 4) % width, Math.floor(from / 4 / width)];
    for (let row = Math.floor(y / spanY); row < rows && row * spanY < y + 1; row++) {
      for (let column = Math.floor(x / spanX); column < columns && column * spanX < x + 1; column++) {
        const share = (unit * overlap(x, column, spanX) * overlap(y, row, spanY)) / (spanX * spanY);
        for (let i = 0; i < 4; i++) sums[4 * (row * columns + column) + i] += share * values[from + i];
      }
    }
  }
}

/** Sixteen bits tell the darkest sRGB bytes apart, in half the room of floats. */
function pack(columns: number, rows: number): Page {
  const values = new Uint16Array(4 * columns * rows);
  let most = 1;
  for (let i = 0; i < values.length; i++) if (sums[i] > most && sums[i] < Infinity) most = sums[i];
  // The array stores what is not finite as zero.
  for (let i = 0; i < values.length; i++) values[i] = (Math.max(0, sums[i]) * STEPS) / most + 0.5;
  return { values, unit: most / STEPS, columns, used: 0 };
}
