import type { Listenable } from '../../library/entries/index.js';
import { createEmitter, createQueue } from '../../library/entries/internal.js';
import { commit, readRecords } from './commit.js';
import type { Database } from './database.js';
import { type Blobs, checkVersion, type Entry, isSameJson, readEntry, type Stored } from './entry.js';
import {
  applyTransaction,
  createTransaction,
  independentGroups,
  type RecordEdit,
  type RecordMap,
  reapplyTransaction,
  type Transaction,
} from './transaction.js';

export interface RecordEvents {
  /** Some record is another, by an edit in this tab or in any other. */
  change: undefined;
  /** This tab has stored something, which the others should read. */
  commit: undefined;
  /** A transaction has failed for the first time, or `problem` is over. */
  problem: undefined;
  warning: string;
}

/**
 * The stored records, with this tab's unsaved transactions on top. A transaction shows at once. If it cannot be
 * stored it stays in memory, whole, and is tried again.
 */
export interface Records extends Listenable<RecordEvents> {
  /** Resolves once the records have been read, or could not be. */
  readonly ready: Promise<void>;
  /** Those that are not stored yet, in order. */
  readonly unsaved: readonly Transaction[];
  /** Why some transaction is not stored. */
  readonly problem: 'full' | 'blocked' | undefined;
  /** The same object for as long as the record and the entry are the same. */
  get<Value>(entry: Entry<Value>): Value;
  /** The keys that begin with `prefix`, less the prefix. */
  keys(prefix?: string): string[];
  /** Rejects if the blob is not there. */
  blob(key: string): Promise<Stored>;
  /** Undefined if the edit changes nothing. If it throws, so does this, and nothing changes. */
  transact(edit: RecordEdit, blobs?: Blobs, migrates?: readonly string[]): Transaction | undefined;
  /** Takes back what the transactions did, and leaves what others have done since. */
  revert(transactions: readonly Transaction[]): Transaction;
  /** Reads what other tabs have stored. */
  refresh(): Promise<void>;
  /** Resolves once every write so far has ended, either way. */
  flushed(): Promise<void>;
}

/** A database that another tab blocks never answers, and must not hold up the first level. */
const OPEN_TIMEOUT_MS = 10_000;
/** The wait doubles between these. A failed write may be of hundreds of megabytes, which stalls the page. */
const RETRY_MS = { first: 2000, last: 600_000 };

/** Makes transactions of what an earlier version stored. */
export type Migrate = (
  database: Database,
  transact: Records['transact'],
  warn: (message: string) => void,
) => Promise<void>;

export function openRecords(database: Database, migrate?: Migrate): Records {
  const events = createEmitter<RecordEvents>();
  const values = new WeakMap<object, { stored: Stored | undefined; value: unknown }>();
  /** Blobs that a transaction still holds, whether it is unsaved or in the history. */
  const heldBlobs = new Map<string, WeakRef<Stored>>();
  /** Those that wait for a retry. */
  const failed = new Set<Transaction>();
  const everFailed = new WeakSet<Transaction>();
  let stored: RecordMap = new Map();
  let shown: RecordMap = new Map();
  let unsaved: Transaction[] = [];
  let problem: Records['problem'];
  let isAnswering = false;
  let retryMs = RETRY_MS.first;
  let retryTimer: ReturnType<typeof setTimeout> | undefined;
  /** Reads and writes take turns, so that `stored` never goes back in time. */
  const enqueue = createQueue();

  const held = (key: string): Stored | undefined => heldBlobs.get(key)?.deref();

  function hold({ blobs }: Transaction): void {
    for (const [key, blob] of blobs) heldBlobs.set(key, new WeakRef(blob));
  }

  function setProblem(next: Records['problem'], isNews = next !== problem): void {
    problem = next;
    if (isNews) events.emit('problem', undefined);
  }

  function show(): void {
    const [before, next] = [shown, new Map(stored)];
    for (const transaction of unsaved) reapplyTransaction(transaction, next);
    let hasChanged = next.size !== before.size;
    for (const [key, record] of next) {
      const earlier = before.get(key);
      if (earlier && isSameJson(earlier, record)) next.set(key, earlier);
      else hasChanged = true;
    }
    shown = next;
    if (hasChanged) events.emit('change', undefined);
  }

  function retry(): void {
    failed.clear();
    void enqueue(flush);
  }

  async function write(group: Transaction[]): Promise<void> {
    const result = await database('readwrite', (table) => commit(table, group, held)).catch((error) => {
      const isNews = group.some((transaction) => !everFailed.has(transaction));
      for (const transaction of group) {
        failed.add(transaction);
        everFailed.add(transaction);
      }
      setProblem((error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'blocked', isNews);
    });
    if (!result) return show();
    stored = result.records;
    unsaved = unsaved.filter((transaction) => !group.includes(transaction));
    for (const [i, transaction] of group.entries()) {
      Object.assign(transaction, { source: undefined, blobs: result.released[i] });
      hold(transaction);
      failed.delete(transaction);
    }
    if (result.hasFreedSpace) failed.clear();
    events.emit('commit', undefined);
    for (const { message } of result.errors) {
      warn(`An edit was not kept, as another tab had changed the same thing. ${message}`);
    }
    show();
  }

  async function flush(): Promise<void> {
    const nextGroup = (): Transaction[] | undefined =>
      independentGroups(unsaved).find((group) => group.some((transaction) => !failed.has(transaction)));
    for (let group = nextGroup(); group; group = nextGroup()) await write(group);
    clearTimeout(retryTimer);
    if (unsaved.length > 0) {
      retryTimer = setTimeout(() => {
        retryMs = Math.min(2 * retryMs, RETRY_MS.last);
        retry();
      }, retryMs);
      return;
    }
    retryMs = RETRY_MS.first;
    setProblem(undefined);
  }

  function begin(transaction: Transaction): Transaction {
    hold(transaction);
    unsaved.push(transaction);
    if (!isAnswering) setProblem('blocked');
    void enqueue(flush);
    events.emit('change', undefined);
    return transaction;
  }

  const refresh = (): Promise<void> =>
    enqueue(async () => {
      // A write says so if the storage is blocked. Until there is one, nothing is at risk.
      stored = await database('readonly', readRecords).catch(() => stored);
      isAnswering = true;
      show();
    });

  const warn = (message: string): void => events.emit('warning', message);

  const transact: Records['transact'] = (edit, blobs, migrates) => {
    const transaction = createTransaction(edit, blobs, migrates);
    applyTransaction(transaction, shown);
    return transaction.changes.size + transaction.migrates.length > 0 ? begin(transaction) : undefined;
  };

  async function open(): Promise<void> {
    await refresh();
    await migrate?.(database, transact, warn).catch(() => {});
  }

  return {
    on: events.on,
    ready: new Promise((resolve) => {
      const timer = setTimeout(resolve, OPEN_TIMEOUT_MS);
      void open().finally(() => {
        clearTimeout(timer);
        resolve();
      });
    }),
    get unsaved() {
      return unsaved;
    },
    get problem() {
      return problem;
    },
    get<Value>(entry: Entry<Value>) {
      const record = shown.get(entry.key);
      const known = values.get(entry);
      if (known && known.stored === record) return known.value as Value;
      const value = readEntry(entry, record, ({ message }) => warn(unreadable(entry.key, message)));
      values.set(entry, { stored: record, value });
      return value;
    },
    keys: (prefix = '') =>
      [...shown.keys()].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
    async blob(key) {
      const blob =
        held(key) ?? ((await database('readonly', (table) => table.get(key))) as Stored | undefined);
      if (!blob) throw new Error('It is no longer in this browser.');
      checkVersion(blob);
      return blob;
    },
    transact,
    revert(transactions) {
      const transaction = createTransaction(transactions);
      applyTransaction(transaction, shown);
      return begin(transaction);
    },
    refresh,
    flushed: () => enqueue(async () => {}),
  };
}

export const unreadable = (key: string, cause: string): string =>
  `Saved work (${key}) could not be read, and is left out. ${cause}`;
