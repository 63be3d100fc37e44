import {
  type Blobs,
  checkVersion,
  type Entry,
  isSameJson,
  readEntry,
  type Stored,
  VERSION,
} from './entry.js';

/** The records, as an edit sees and changes them. */
export interface Draft {
  get<Value>(entry: Entry<Value>): Value;
  set<Value>(entry: Entry<Value>, value: Value): void;
}

/**
 * Runs at once, and again on the stored records if another tab has changed what it read. So it must change nothing
 * but its draft.
 */
export type RecordEdit = (draft: Draft) => void;

export type RecordMap = Map<string, Stored>;

interface RecordChange {
  entry: Entry<unknown>;
  before: Stored | undefined;
  after: Stored | undefined;
}

/** An edit of any number of records, which is stored whole or not at all. */
export interface Transaction {
  /** An edit, or the transactions to take back. Undefined once it is stored. */
  source: RecordEdit | readonly Transaction[] | undefined;
  /** The records that its latest run looked at, as they were. */
  reads: Map<string, Stored | undefined>;
  /** What its latest run changed. */
  changes: Map<string, RecordChange>;
  /** Those that it brings. Once it is stored, those that its records let go of, which an undo needs. */
  blobs: Map<string, Stored>;
  /** Keys of an earlier version, which it deletes. If one is gone, another tab has done its work. */
  migrates: readonly string[];
}

export function createTransaction(
  source: Transaction['source'],
  blobs: Blobs = new Map(),
  migrates: readonly string[] = [],
): Transaction {
  const stored = [...blobs].map(([key, value]): [string, Stored] => [key, { version: VERSION, value }]);
  return { source, reads: new Map(), changes: new Map(), blobs: new Map(stored), migrates };
}

/** Runs a transaction on `records`. If it throws, they stay as they are. */
export function applyTransaction(transaction: Transaction, records: RecordMap): void {
  const { source, reads } = transaction;
  const isUpToDate =
    typeof source === 'function' &&
    reads.size > 0 &&
    [...reads].every(([key, seen]) => isSameJson(seen, records.get(key)));
  if (!isUpToDate) run(transaction, records);
  for (const [key, { after }] of transaction.changes) {
    if (after) records.set(key, after);
    else records.delete(key);
  }
}

/** As `applyTransaction`, for one that ran before. If it can no longer be made, it changes nothing and gives the error. */
export function reapplyTransaction(transaction: Transaction, records: RecordMap): Error | undefined {
  try {
    applyTransaction(transaction, records);
    return undefined;
  } catch (error) {
    transaction.changes = new Map();
    // So that it runs again, on whatever the records are by then.
    transaction.reads = new Map([...transaction.reads.keys()].map((key) => [key, UNSEEN]));
    return error as Error;
  }
}

const UNSEEN: Stored = { version: 0, value: null };

function run(transaction: Transaction, records: RecordMap): void {
  const reads: Transaction['reads'] = new Map();
  const changes: Transaction['changes'] = new Map();

  function storedAt(key: string): Stored | undefined {
    reads.set(key, records.get(key));
    return changes.has(key) ? changes.get(key)?.after : records.get(key);
  }

  function put(entry: Entry<unknown>, after: Stored | undefined): void {
    const current = storedAt(entry.key);
    if (current) checkVersion(current);
    const before = records.get(entry.key);
    if (isSameJson(before, after)) changes.delete(entry.key);
    else changes.set(entry.key, { entry, before, after });
  }

  const draft: Draft = {
    get: (entry) => readEntry(entry, storedAt(entry.key)),
    set(entry, value) {
      const written = entry.write(value);
      put(entry, written && { version: VERSION, ...written });
    },
  };

  function takeBack({ entry, before, after }: RecordChange): void {
    if (isSameJson(storedAt(entry.key), after)) put(entry, before);
    else if (entry.merge) {
      draft.set(entry, entry.merge(draft.get(entry), readEntry(entry, after), readEntry(entry, before)));
    }
  }

  const { source = [] } = transaction;
  if (typeof source === 'function') source(draft);
  else {
    for (const earlier of source.toReversed()) {
      // It must be stored after `earlier`, even while that changes nothing.
      for (const key of earlier.reads.keys()) storedAt(key);
      earlier.changes.forEach(takeBack);
    }
  }
  Object.assign(transaction, { reads, changes });
}

/** Splits a queue into groups that share no record, each in order. One can be stored although another fails. */
export function independentGroups(queue: readonly Transaction[]): Transaction[][] {
  let groups: { keys: Set<string>; members: Set<Transaction> }[] = [];
  for (const transaction of queue) {
    const keys = [...transaction.reads.keys()];
    const joined = groups.filter((group) => keys.some((key) => group.keys.has(key)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      keys: new Set([...keys, ...joined.flatMap((group) => [...group.keys])]),
      members: new Set([transaction, ...joined.flatMap((group) => [...group.members])]),
    });
  }
  return groups.map(({ members }) => queue.filter((transaction) => members.has(transaction)));
}
