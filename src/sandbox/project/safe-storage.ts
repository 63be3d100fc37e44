import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';

/** Keeps values between visits, as IndexedDB does. Any call may fail or never end. */
export interface KeyValueStore {
  get(key: string): Promise<unknown>;
  set(key: string, value: unknown): Promise<void>;
  del(key: string): Promise<void>;
  keys(): Promise<unknown[]>;
}

/**
 * Storage that never fails: a fault is a warning, and what was put stays for as long as the page does.
 * It emits `save` whenever it is given a value to keep.
 */
export interface SafeStorage extends Listenable<{ save: undefined }> {
  /** `check` migrates a value of an older `version`, and throws for a damaged one, which then counts as missing. */
  get<Value>(key: string, check: (value: unknown, version: number) => Value): Promise<Value | undefined>;
  /** Undefined removes the key. */
  put(key: string, value: unknown): Promise<void>;
  keys(): Promise<string[]>;
}

/** Since version 2, a dropped file's text is UTF-8 or has a byte-order mark. */
const VERSION = 2;
/** A database that another tab blocks never answers, and must not hold up the first level. */
const OPEN_TIMEOUT_MS = 10_000;

export function createSafeStorage(store: KeyValueStore, warn: (message: string) => void): SafeStorage {
  const events = createEmitter<{ save: undefined }>();
  /** Values that have not been written, or not yet. */
  const unsaved = new Map<string, unknown>();
  const writing = new Map<string, Promise<void>>();
  let opened: Promise<boolean> | undefined;

  function isOpen(): Promise<boolean> {
    opened ??= new Promise((resolve) => {
      const timer = setTimeout(resolve, OPEN_TIMEOUT_MS, false);
      Promise.resolve()
        .then(() => store.keys())
        .then(Boolean, () => false)
        .then(resolve)
        .then(() => clearTimeout(timer));
    });
    return opened;
  }

  /** One write of a key at a time: a slider makes edits faster than a disk takes megabytes of clips. */
  async function write(key: string): Promise<void> {
    try {
      if (!(await isOpen())) throw new Error('blocked');
      while (unsaved.has(key)) {
        const value = unsaved.get(key);
        await (value === undefined ? store.del(key) : store.set(key, { version: VERSION, value }));
        if (unsaved.get(key) === value) unsaved.delete(key);
      }
    } catch (error) {
      const state = (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked';
      if (unsaved.get(key) === undefined) return;
      warn(
        `This browser's storage is ${state}, so your work will not survive a reload. Export it to keep it.`,
      );
    } finally {
      writing.delete(key);
    }
  }

  return {
    on: events.on,
    async get(key, check) {
      try {
        if (unsaved.has(key))
          return unsaved.get(key) === undefined ? undefined : check(unsaved.get(key), VERSION);
        if (!(await isOpen())) return undefined;
        const record = (await store.get(key)) as { version: number; value: unknown } | undefined;
        if (record === undefined) return undefined;
        if (record.version > VERSION) throw new Error('A newer Footfall saved it.');
        return check(record.value, record.version);
      } catch (error) {
        warn(`Saved work (${key}) could not be read, and is left out. ${(error as Error).message}`);
        return undefined;
      }
    },
    put(key, value) {
      unsaved.set(key, value);
      if (value !== undefined) events.emit('save', undefined);
      if (!writing.has(key)) writing.set(key, write(key));
      return writing.get(key) as Promise<void>;
    },
    async keys() {
      const stored = (await isOpen()) ? await store.keys().catch(() => []) : [];
      const all = new Set([...stored.map(String), ...unsaved.keys()]);
      return [...all].filter((key) => !unsaved.has(key) || unsaved.get(key) !== undefined);
    },
  };
}
