import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DROP_LIMITS } from '../../../src/sandbox/files/limits.js';
import { readPicked } from '../../../src/sandbox/files/read-picked.js';
import { unzipAll, writeZip } from '../../../src/sandbox/files/zip.js';
import { encode, held, zip } from '../project/fixtures.js';

const open = (bytes, limits = {}) => unzipAll([{ path: 'a.zip', bytes }], {}, { ...DROP_LIMITS, ...limits });

test('what is written is read back', async () => {
  const contents = fc.array(fc.uint8Array({ maxLength: 30_000, size: 'max' }), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(contents, async (list) => {
      const files = list.map((bytes, i) => ({ path: `é/${i}.${i % 2 ? 'bin' : 'png'}`, bytes }));
      const read = await open(new Uint8Array(await (await writeZip(files)).arrayBuffer()));
      expect(read.map(({ path }) => path)).toEqual(files.map(({ path }) => `a/${path}`));
      expect(read.every(({ bytes }, i) => Buffer.from(bytes).equals(list[i]))).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test('paths are cleaned, clutter is skipped, and inner zips open', async () => {
  const inner = zip({ 'x.txt': 'x' });
  const files = { 'sub\\b.txt': 'b', '../../c.txt': 'c', '__MACOSX/._b': 'no', 'dir/': '', 'in.zip': inner };
  expect(await open(zip(files, { level: 0 }))).toEqual(
    held({ 'a/sub/b.txt': 'b', 'a/c.txt': 'c', 'a/in/x.txt': 'x' }),
  );
});

test('each limit refuses, naming the zip', async () => {
  const big = zip({ big: new Uint8Array(3 * 2 ** 20) });
  await expect(open(big, { unpackedBytes: 2 ** 21 })).rejects.toThrow('a.zip: it unpacks to more than 2 MB');
  await expect(open(zip({ a: '', b: '', c: '' }), { entries: 3 })).rejects.toThrow('more than 3 files');
  await expect(open(zip({ [`${'d/'.repeat(33)}x`]: '' }))).rejects.toThrow('nested more than 32');
  await expect(open(zip({ b: zip({ c: zip({ d: zip({ e: '' }) }) }) }))).rejects.toThrow(
    'nested more than 3',
  );
  const files = [new File([new Uint8Array(2 ** 21)], 'huge.glb')];
  await expect(readPicked(files, {}, { ...DROP_LIMITS, bytes: 2 ** 20 })).rejects.toThrow(/huge.glb.*1 MB/);
});

test('a zip that understates its size, or is damaged, is refused', async () => {
  const lying = Buffer.from(zip({ big: new Uint8Array(2 ** 22) }));
  lying.writeUInt32LE(10, lying.lastIndexOf('PK\x01\x02') + 24);
  await expect(open(lying)).rejects.toThrow('big unpacks to more than the zip says');
  const whole = Buffer.from(zip({ note: 'some words' }, { level: 0 }));
  await expect(open(whole.subarray(0, 60))).rejects.toThrow('cut short');
  await expect(open(encode('plain'))).rejects.toThrow('not a zip');
  whole[whole.indexOf('words')] ^= 1;
  await expect(open(whole)).rejects.toThrow('note is damaged');
});

/** A stored zip of one file, with `patch` applied at its local header and at its directory record. */
function patched(name, patch) {
  const bytes = Buffer.from(zip({ [name]: 'words' }, { level: 0 }));
  patch(bytes, { flags: 6, method: 8, name: 30 });
  patch(bytes.subarray(bytes.indexOf('PK\x01\x02')), { flags: 8, method: 10, name: 46 });
  return bytes;
}

test.each([
  ['Windows, in code page 437', Buffer.from('477294e165', 'hex')],
  ['macOS, in UTF-8 without its flag', Buffer.from('Größe')],
])('a name from %s is read', async (_, name) => {
  const bytes = patched('x'.repeat(name.length), (header, at) => header.set(name, at.name));
  expect(await open(bytes)).toEqual(held({ 'a/Größe': 'words' }));
});

test('a password or another packing is refused, naming the file', async () => {
  const locked = patched('note', (header, at) => header.writeUInt16LE(1, at.flags));
  await expect(open(locked)).rejects.toThrow('a.zip: note needs a password');
  for (const method of [9, 14]) {
    const packed = patched('note', (header, at) => header.writeUInt16LE(method, at.method));
    await expect(open(packed)).rejects.toThrow('a.zip: note is not packed by Deflate');
  }
});

test('progress rises, and cancelling is not blamed on the zip', async () => {
  const files = held({ 'a.zip': zip({ a: 'one', b: new Uint8Array(2 ** 21) }, { level: 0 }) });
  const reports = [];
  await unzipAll(files, { onProgress: (progress) => reports.push(progress) });
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  expect(reports.at(-1)).toBeCloseTo(1);
  const drop = new AbortController();
  const cancelled = unzipAll(files, { signal: drop.signal, onProgress: () => drop.abort() });
  await expect(cancelled).rejects.toHaveProperty('name', 'AbortError');
});
