/** A square of one level of a picture. */
export interface Page {
  /** Rows of linear r, g, b, a, in steps of `unit`. */
  values: Uint16Array;
  unit: number;
  columns: number;
  /** When it was last read, by `touch`. */
  used: number;
}

/** The pages of one level, by their place in it. */
export type Slots = (Page | undefined)[];

export const CACHE_BYTES = 8 * 2 ** 20;
/** What a page takes besides its values, so that tiny ones are not kept without end. */
const OVERHEAD_BYTES = 512;

/** Holds slots, not pictures, so that it keeps no image alive. */
const kept = new Map<Page, { slots: Slots; place: number }>();
let bytes = 0;
let clock = 0;

export function touch(page: Page): Page {
  page.used = ++clock;
  return page;
}

/** Puts a page in its slot. All pictures share one budget, and the page unread for longest goes first. */
export function keep(page: Page, slots: Slots, place: number): Page {
  slots[place] = touch(page);
  kept.set(page, { slots, place });
  bytes += page.values.byteLength + OVERHEAD_BYTES;
  while (bytes > CACHE_BYTES) {
    let oldest = page;
    for (const other of kept.keys()) if (other.used < oldest.used) oldest = other;
    drop(oldest);
  }
  return page;
}

export function drop(page: Page | undefined): void {
  const home = page && kept.get(page);
  if (!home) return;
  home.slots[home.place] = undefined;
  kept.delete(page);
  bytes -= page.values.byteLength + OVERHEAD_BYTES;
}

export function cachedBytes(): number {
  return bytes;
}
