import type { Table } from './database.js';
import { isSameJson, type Stored } from './entry.js';
import { type RecordMap, reapplyTransaction, type Transaction } from './transaction.js';

/** Begins the key of every small record, so that one request reads them all. */
const RECORD_PREFIX = 'work ';

export async function readRecords(table: Table): Promise<RecordMap> {
  const entries = await table.entries(RECORD_PREFIX);
  return new Map(entries.map(([key, stored]) => [key.slice(RECORD_PREFIX.length), stored as Stored]));
}

export interface Commit {
  /** All the records, as they are stored now. */
  records: RecordMap;
  /** For each transaction, the blobs that its records let go of. */
  released: Map<string, Stored>[];
  /** Of the transactions that could no longer be made. */
  errors: Error[];
  hasFreedSpace: boolean;
}

const blobsOf = (stored: Stored | undefined): string[] => (Array.isArray(stored?.blobs) ? stored.blobs : []);

/**
 * Runs transactions on the stored records and writes what they change, with the blobs that come into use and
 * without those that go out of it.
 *
 * @param held gives a blob that is in memory
 */
export async function commit(
  table: Table,
  transactions: readonly Transaction[],
  held: (key: string) => Stored | undefined,
): Promise<Commit> {
  const [before, keys] = await Promise.all([readRecords(table), table.keys().then((all) => new Set(all))]);
  const records = new Map(before);
  const due = transactions.filter(({ migrates }) => migrates.every((key) => keys.has(key)));
  const errors = due.flatMap((transaction) => reapplyTransaction(transaction, records) ?? []);

  const releasedKeys = transactions.map(({ changes }) =>
    [...changes.values()].flatMap((change) => {
      const kept = new Set(blobsOf(change.after));
      return blobsOf(change.before).filter((key) => !kept.has(key));
    }),
  );
  const released = await Promise.all(
    releasedKeys.map(async (list) => {
      const found = await Promise.all(list.map(async (key) => held(key) ?? (await table.get(key))));
      return new Map(list.flatMap((key, i) => (found[i] ? [[key, found[i] as Stored]] : [])));
    }),
  );

  const [usedBefore, used] = [before, records].map((all) => new Set([...all.values()].flatMap(blobsOf)));
  const unused = [...usedBefore].filter((key) => !used.has(key));
  for (const key of [...unused, ...due.flatMap(({ migrates }) => migrates)]) table.delete(key);
  for (const key of used) {
    const blob = keys.has(key) ? undefined : held(key);
    if (blob) table.put(key, blob);
  }
  for (const key of new Set([...before.keys(), ...records.keys()])) {
    if (!records.has(key)) table.delete(RECORD_PREFIX + key);
    else if (!isSameJson(before.get(key), records.get(key))) table.put(RECORD_PREFIX + key, records.get(key));
  }
  return { records, released, errors, hasFreedSpace: unused.length > 0 };
}
