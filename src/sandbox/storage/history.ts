import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import type { Blobs } from './entry.js';
import type { Records } from './records.js';
import type { RecordEdit, Transaction } from './transaction.js';

export interface StepOptions {
  /** What was done, to follow "Undo": `size and axis`. */
  label: string;
  /** The level in which it shows, unless it shows in any. */
  url?: string;
  /** Edits of one group that follow each other, such as the moves of a slider, are one step. */
  group?: unknown;
  blobs?: Blobs;
}

/** What one Undo takes back. */
export interface HistoryStep extends Omit<StepOptions, 'blobs'> {
  transactions: Transaction[];
}

export interface HistoryEvents {
  change: undefined;
  undo: HistoryStep;
  redo: HistoryStep;
}

/** This tab's edits of every kind, in order. Going back or forth leaves other tabs' edits as they are. */
export interface History extends Listenable<HistoryEvents> {
  /** Oldest first. */
  readonly done: readonly HistoryStep[];
  /** The last is the one to redo. */
  readonly undone: readonly HistoryStep[];
  /** Saves an edit as a step, and gives its transaction. Undefined if it changes nothing. */
  edit(options: StepOptions, edit: RecordEdit): Transaction | undefined;
  /** Takes back a step, by default the latest. If that cannot be done it throws, and the step is dropped. */
  undo(step?: HistoryStep): void;
  redo(): void;
  /** Takes back edits that turned out not to work, as if they had not been made. */
  cancel(transactions: readonly Transaction[]): void;
}

/** Past either, the oldest steps go. The bytes are those of files and clips that only the history still holds. */
export const HISTORY_LIMITS = { steps: 1000, bytes: 2 ** 30 };

export function createHistory(records: Records, limits = HISTORY_LIMITS): History {
  const events = createEmitter<HistoryEvents>();
  const done: HistoryStep[] = [];
  const undone: HistoryStep[] = [];
  /** An undo ends a group: what follows is a step of its own. */
  let open: HistoryStep | undefined;

  function move(
    step: HistoryStep | undefined,
    from: HistoryStep[],
    to: HistoryStep[],
    name: 'undo' | 'redo',
  ): void {
    if (!step || !from.includes(step)) return;
    from.splice(from.indexOf(step), 1);
    open = undefined;
    try {
      step.transactions = [records.revert(step.transactions)];
      to.push(step);
    } catch (cause) {
      throw new Error(`Could not ${name} “${step.label}”, as it has been changed since.`, { cause });
    } finally {
      events.emit('change', undefined);
    }
    events.emit(name, step);
  }

  function trim(): void {
    const sizes = done.map(({ transactions }) =>
      byteLengthOf(transactions.flatMap(({ blobs, source }) => (source ? [] : [...blobs.values()]))),
    );
    let bytes = sizes.reduce((sum, size) => sum + size, 0);
    while (done.length > 1 && (done.length > limits.steps || bytes > limits.bytes)) {
      done.shift();
      bytes -= sizes.shift() ?? 0;
    }
  }

  return {
    on: events.on,
    done,
    undone,
    edit({ blobs, ...options }, edit) {
      const transaction = records.transact(edit, blobs);
      if (!transaction) return undefined;
      if (options.group === undefined || open?.group !== options.group || open.url !== options.url) {
        open = { ...options, transactions: [] };
        done.push(open);
        trim();
      }
      open.transactions.push(transaction);
      undone.length = 0;
      events.emit('change', undefined);
      return transaction;
    },
    undo: (step = done.at(-1)) => move(step, done, undone, 'undo'),
    redo: () => move(undone.at(-1), undone, done, 'redo'),
    cancel(transactions) {
      const standing = done.flatMap((step) => step.transactions.filter((one) => transactions.includes(one)));
      for (const step of done) step.transactions = step.transactions.filter((one) => !standing.includes(one));
      done.splice(0, done.length, ...done.filter((step) => step.transactions.length > 0));
      open = undefined;
      records.revert(standing);
      events.emit('change', undefined);
    },
  };
}

function byteLengthOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + byteLengthOf(part), 0);
}
