import { createStore, del, get, keys, set, type UseStore } from 'idb-keyval';
import type { KeyValueStore } from './safe-storage.js';

/** IndexedDB, opened at its first use, since even naming it throws where it is blocked. */
export function browserStorage(): KeyValueStore {
  let opened: UseStore | undefined;
  function store(): UseStore {
    opened ??= createStore('footfall', 'project');
    return opened;
  }
  return {
    get: (key) => get(key, store()),
    set: (key, value) => set(key, value, store()),
    del: (key) => del(key, store()),
    keys: () => keys(store()),
  };
}
