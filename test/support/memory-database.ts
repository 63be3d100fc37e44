/**
 * A database that tabs share. As in IndexedDB, transactions take turns, values are cloned, and a transaction is stored
 * whole or not at all.
 */
export function createMemoryDisk(stored = new Map()) {
  let turn = Promise.resolve();

  /** @param gate is called as each transaction's turn comes and when it ends, and fails it by throwing */
  function connect(gate = (_moment, _mode, _puts) => {}) {
    return (mode, use) => {
      const done = turn.then(async () => {
        gate('begin', mode, []);
        const [draft, puts] = [new Map(stored), []];
        const result = await use({
          get: async (key) => structuredClone(draft.get(key)),
          keys: async () => [...draft.keys()],
          entries: async (prefix) => structuredClone([...draft].filter(([key]) => key.startsWith(prefix))),
          put(key, value) {
            puts.push(key);
            draft.set(key, structuredClone(value));
          },
          delete: (key) => draft.delete(key),
        });
        gate('end', mode, puts);
        stored.clear();
        for (const [key, value] of draft) stored.set(key, value);
        return result;
      });
      turn = done.catch(() => {});
      return done;
    };
  }
  return { stored, connect };
}

export const quotaError = () => new DOMException('', 'QuotaExceededError');
