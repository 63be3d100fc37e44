import { expect, test } from 'vitest';
import { rawEntry } from '../../../src/sandbox/storage/entry.js';
import { createHistory } from '../../../src/sandbox/storage/history.js';
import { readJournal, writeJournal } from '../../../src/sandbox/storage/journal.js';
import { mergeJson } from '../../../src/sandbox/storage/merge-json.js';
import { openRecords } from '../../../src/sandbox/storage/records.js';
import { createMemoryDisk } from '../../support/memory-database.js';

async function open(limits = undefined) {
  const disk = createMemoryDisk();
  const records = openRecords(disk.connect());
  await records.ready;
  const history = createHistory(records, limits);
  const set = (key, value, blobs = undefined) =>
    history.edit({ label: `${key} ${value}`, blobs }, (draft) =>
      draft.set(rawEntry(key), { value, blobs: blobs && [...blobs.keys()] }),
    );
  return { disk, records, history, set, get: (key) => records.get(rawEntry(key))?.value };
}

test('the oldest steps go once the history holds too many, or too many replaced bytes', async () => {
  const { history, records, set } = await open({ steps: 4, bytes: 250 });
  for (const value of [1, 2, 3, 4, 5]) set('a', value);
  expect(history.done.map(({ label }) => label)).toEqual(['a 2', 'a 3', 'a 4', 'a 5']);
  for (const value of [1, 2, 3, 4, 5]) {
    set('b', value, new Map([[`blob ${value}`, [{ bytes: new Uint8Array(100) }]]]));
    await records.flushed();
  }
  expect(history.done.map(({ label }) => label)).toEqual(['b 3', 'b 4', 'b 5']);
});

test.each([0, 1, 2, 3])(
  'a journal finishes the edits of a closed page, of which %d were stored',
  async (count) => {
    const edits = [
      ['a', 1],
      ['b', 1],
      ['a', 2],
    ];
    const closing = await open();
    for (const edit of edits) closing.set(...edit);
    closing.set('c', 1, new Map([['blob', new Uint8Array(1)]]));
    closing.set('c', 2);
    const journal = JSON.parse(JSON.stringify(writeJournal(closing.records.unsaved)));

    const next = await open();
    for (const edit of edits.slice(0, count)) next.set(...edit);
    for (const edit of readJournal(journal)) next.records.transact(edit);
    expect(['a', 'b', 'c'].map(next.get)).toEqual([2, 1, undefined]);
  },
);

test.each([
  ['another key', { a: 2, b: 1 }, { a: 2 }, { a: 1 }, { a: 1, b: 1 }],
  ['the same key', { a: 3 }, { a: 2 }, { a: 1 }, { a: 3 }],
  ['a list', { a: ['x', 'y', 'z'] }, { a: ['x', 'y'] }, { a: ['w', 'x'] }, { a: ['w', 'x', 'z'] }],
  ['a position', { a: [1, 5] }, { a: [1, 2] }, { a: [0, 2] }, { a: [1, 5] }],
  ['the rest of an object', { a: { y: 1 }, b: 1 }, { a: { x: 1, y: 1 } }, { a: { x: 1 } }, { b: 1 }],
  ['an object that was added', { a: { x: 1, y: 1 } }, { a: { x: 1 } }, {}, { a: { y: 1 } }],
])("a merge keeps another tab's change to %s", (_, current, from, to, merged) => {
  expect(mergeJson(current, from, to)).toEqual(merged);
});
