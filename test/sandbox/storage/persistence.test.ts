import { expect, test, vi } from 'vitest';
import { rawEntry } from '../../../src/sandbox/storage/entry.js';
import { watchPersistence } from '../../../src/sandbox/storage/persistence.js';
import { openRecords } from '../../../src/sandbox/storage/records.js';
import { createMemoryDisk } from '../../support/memory-database.js';

async function visit(manager, keys = []) {
  const disk = createMemoryDisk(new Map(keys.map((key) => [`work ${key}`, { version: 3, value: 1 }])));
  const records = openRecords(disk.connect());
  function put(key, value) {
    records.transact((draft) => draft.set(rawEntry(key), value && { value }));
    return records.flushed();
  }
  const page = { storage: { put }, atRisk: false };
  await watchPersistence(records, manager, (atRisk) => Object.assign(page, { atRisk }));
  return page;
}

test.each([
  ['granted', { persist: async () => true }, false],
  ['refused', { persist: async () => false }, true],
  ['rejected', { persist: () => Promise.reject(new TypeError('No.')) }, true],
  ['never answered', { persist: () => new Promise(() => {}) }, true],
  ['missing', {}, true],
  ['without a storage manager', undefined, true],
])('persistence that is %s', async (_how, manager, atRisk) => {
  const page = await visit(manager);
  expect(page.atRisk).toBe(false);
  await page.storage.put('edits', 1);
  expect(page.atRisk).toBe(atRisk);
});

test('it is asked for once, at the first save', async () => {
  const persist = vi.fn(async () => false);
  const { storage } = await visit({ persist }, ['edits']);
  await storage.put('edits', undefined);
  expect(persist).not.toHaveBeenCalled();
  await Promise.all([storage.put('a', 1), storage.put('b', 2)]);
  expect(persist).toHaveBeenCalledOnce();
});

test.each([true, false])('work from an earlier visit, with persisted() %s', async (granted) => {
  expect((await visit({ persisted: async () => granted }, ['edits'])).atRisk).toBe(!granted);
});
