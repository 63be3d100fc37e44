import { type Bank, isObject } from '../../library/entries/internal.js';
import type { Database } from '../storage/database.js';
import { checkVersion, newBlobKey, type RecordValue, rawEntry, type Stored } from '../storage/entry.js';
import { mergeJson } from '../storage/merge-json.js';
import { type Records, unreadable } from '../storage/records.js';
import { writeBank } from './bank/bank-entry.js';
import { droppedPath } from './intake/dropped-url.js';
import { storedLevelEntry } from './stored-levels.js';
import { waitingEntry, waitingId } from './waiting-recordings.js';

/** Gives the record of the same key, and adds its blobs. Throws for a damaged value. */
type Migration = (value: unknown, name: string, blobs: Map<string, unknown>) => RecordValue | undefined;

function addBlob(blobs: Map<string, unknown>, value: unknown): string {
  const key = newBlobKey();
  blobs.set(key, value);
  return key;
}

/** By the first word of a key. Versions 1 and 2 kept each value under its bare key, with its bytes in it. */
const MIGRATIONS = new Map<string, Migration>(
  Object.entries<Migration>({
    edits: (patch) => ({ value: patch }),
    // The files are a blob as they are, so a full storage need not find room for a copy.
    level: (drop, url) =>
      storedLevelEntry(url).write({ path: droppedPath(url) ?? url, files: `files ${drop}` }),
    bank(value, _name, blobs) {
      const { base, bank, clips } = value as { base: Bank; bank: Bank; clips: unknown };
      if (!(clips instanceof Map) || ![...clips.values()].every((bytes) => bytes instanceof Uint8Array)) {
        throw new Error('Its clips are damaged.');
      }
      const stored = new Map([...clips].map(([path, bytes]) => [path, { blob: addBlob(blobs, bytes) }]));
      return writeBank(base, { bank, clips: stored });
    },
    recording(value, _name, blobs) {
      const { path, hash, remark, steps } = value as {
        path: string;
        hash: string;
        remark?: string;
        steps: unknown;
      };
      if (
        !Array.isArray(steps) ||
        !steps.every((step) => isObject(step) && step.samples instanceof Float32Array)
      ) {
        throw new Error('Its steps are damaged. Drop the file again.');
      }
      const recording = { path, hash, remark, stepCount: steps.length, steps: addBlob(blobs, steps) };
      return waitingEntry(waitingId(recording)).write(recording);
    },
  }),
);

/** Brings what versions 1 and 2 stored into records. Each old value goes in the transaction that stores its record. */
export async function migrateWork(
  database: Database,
  transact: Records['transact'],
  warn: (message: string) => void,
): Promise<void> {
  const found = await database('readonly', async (table) => {
    const keys = (await table.keys()).filter((key) => MIGRATIONS.has(key.split(' ')[0]));
    return Promise.all(keys.map(async (key) => ({ key, stored: (await table.get(key)) as Stored })));
  });
  for (const { key, stored } of found) {
    const [kind, ...name] = key.split(' ');
    const [entry, blobs] = [rawEntry(key), new Map<string, unknown>()];
    try {
      checkVersion(stored);
      const record = MIGRATIONS.get(kind)?.(stored.value, name.join(' '), blobs);
      // A tab of an earlier release may have saved again since the first migration.
      transact((draft) => draft.set(entry, mergeJson(draft.get(entry), undefined, record)), blobs, [key]);
    } catch (error) {
      warn(unreadable(key, (error as Error).message));
    }
  }
}
