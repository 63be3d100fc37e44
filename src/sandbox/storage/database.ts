import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';

/** The stored keys and values, within one transaction. */
export interface Table {
  get(key: string): Promise<unknown>;
  keys(): Promise<string[]>;
  /** Of the keys that begin with `prefix`. */
  entries(prefix: string): Promise<[string, unknown][]>;
  put(key: string, value: unknown): void;
  delete(key: string): void;
}

/**
 * Runs a transaction, which is stored whole or not at all, and may fail or never end. `use` must wait for nothing but
 * the table.
 */
export type Database = <Result>(
  mode: 'readonly' | 'readwrite',
  use: (table: Table) => Promise<Result>,
) => Promise<Result>;

function tableOf(store: IDBObjectStore): Table {
  const keys = async (range?: IDBKeyRange): Promise<string[]> =>
    (await promisifyRequest(store.getAllKeys(range))).map(String);
  return {
    get: (key) => promisifyRequest(store.get(key)),
    keys,
    async entries(prefix) {
      const range = IDBKeyRange.bound(prefix, `${prefix}\uffff\uffff`);
      const [names, values] = await Promise.all([keys(range), promisifyRequest(store.getAll(range))]);
      return names.map((name, i) => [name, values[i]]);
    },
    put: (key, value) => void store.put(value, key),
    delete: (key) => void store.delete(key),
  };
}

/** IndexedDB, opened at its first use, since even naming it throws where it is blocked. */
export function browserDatabase(): Database {
  let useStore: UseStore | undefined;
  return async (mode, use) => {
    useStore ??= createStore('footfall', 'project');
    return useStore(mode, async (store) => {
      const used = use(tableOf(store));
      // A write that throws does not end the transaction, which would then store the writes before it.
      used.catch(() => store.transaction.abort()).catch(() => {});
      const [result] = await Promise.all([used, promisifyRequest(store.transaction)]);
      return result;
    });
  };
}
