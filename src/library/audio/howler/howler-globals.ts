/** What every Howler 2 writes on `window` as it loads, in this order. */
const NAMES = ['HowlerGlobal', 'Howler', 'Howl', 'Sound'];

const page = globalThis as Record<string, unknown>;

/**
 * Runs `load`, which imports a Howler, and puts back the globals that this overwrote. Howler's spatial plugin reads
 * `window.Howler`, so a second copy would break the first one's `pos()`. Names that were free stay Howler's, for the
 * same reason.
 */
export async function keepingGlobals<Loaded>(load: () => Promise<Loaded>): Promise<Loaded> {
  const [first] = NAMES;
  let value = page[first];
  let overwritten: unknown[] = [];
  // The app's Howler may arrive while ours is on its way, so the globals are read at the very moment of writing.
  Reflect.defineProperty(page, first, {
    configurable: true,
    get: () => value,
    set(next) {
      overwritten = NAMES.map((name) => page[name]);
      value = next;
    },
  });
  try {
    return await load();
  } finally {
    if (Reflect.deleteProperty(page, first) && value) page[first] = value;
    for (const [at, before] of overwritten.entries()) if (before !== undefined) page[NAMES[at]] = before;
  }
}
