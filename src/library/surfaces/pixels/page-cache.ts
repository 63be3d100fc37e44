/** A square of one mip level of an image. */
export interface TexelPage {
  /** Rows of linear r, g, b, a, in steps of `unit`. */
  values: Uint16Array;
  unit: number;
  columns: number;
  /** When it was last read, by `touchPage`. */
  lastUsed: number;
}

/** The pages of one level, by their index in it. */
export type PageSlots = (TexelPage | undefined)[];

export const CACHE_BYTES = 8 * 2 ** 20;
/** What a page takes besides its values, so that tiny ones are not kept without end. */
const OVERHEAD_BYTES = 512;

/** Holds slots, not textures, so that it keeps no image alive. */
const cached = new Map<TexelPage, { slots: PageSlots; index: number }>();
let bytes = 0;
let clock = 0;

export function touchPage(page: TexelPage): TexelPage {
  page.lastUsed = ++clock;
  return page;
}

/** Puts a page in its slot. All images share one budget, and the least recently used page goes first. */
export function cachePage(page: TexelPage, slots: PageSlots, index: number): TexelPage {
  slots[index] = touchPage(page);
  cached.set(page, { slots, index });
  bytes += page.values.byteLength + OVERHEAD_BYTES;
  while (bytes > CACHE_BYTES) {
    let oldest = page;
    for (const other of cached.keys()) if (other.lastUsed < oldest.lastUsed) oldest = other;
    evictPage(oldest);
  }
  return page;
}

export function evictPage(page: TexelPage | undefined): void {
  const entry = page && cached.get(page);
  if (!entry) return;
  entry.slots[entry.index] = undefined;
  cached.delete(page);
  bytes -= page.values.byteLength + OVERHEAD_BYTES;
}

export function cachedBytes(): number {
  return bytes;
}
