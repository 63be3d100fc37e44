const STORAGE_KEY = 'footfall.settings';
/** Raise it when a key changes its meaning. A new or removed key needs no new version. */
const VERSION = 1;

/** A function, because even naming `localStorage` throws where it is blocked. */
export type GetStorage = () => Pick<Storage, 'getItem' | 'setItem'>;

/** The stored values, unchecked. Storage that is blocked, corrupt or of another version holds none. */
export function readStored(getStorage: GetStorage): Record<string, unknown> {
  try {
    const { version, values } = JSON.parse(getStorage().getItem(STORAGE_KEY) ?? '{}');
    return version === VERSION && typeof values === 'object' ? { ...values } : {};
  } catch {
    return {};
  }
}

/** Stores one value and leaves the rest, which another tab may have changed meanwhile. */
export function store(getStorage: GetStorage, key: string, value: unknown): void {
  const values = { ...readStored(getStorage), [key]: value };
  try {
    getStorage().setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, values }));
  } catch {
    // Blocked or full: the setting lasts as long as the page.
  }
}
