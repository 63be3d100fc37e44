import { Inflate, Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { FileError } from '../../library/core/files/file-error.js';
import { runInSlices, type SliceOptions, type Work } from '../../library/core/slices.js';
import { type Bytes, cleanPath, type HeldFile } from './file-set.js';
import { checkLimit, DROP_LIMITS, isClutter } from './limits.js';
import { sniff } from './sniff.js';
import { type ZipEntry, zipEntries } from './zip-directory.js';

/** Deflate grows a thousandfold at most, so one step of this many bytes gives at most 8 MB. */
const INFLATE_STEP = 8192;
const PLAIN_STEP = 2 ** 17;
const ALREADY_PACKED = /\.(mp3|ogg|flac|png|jpe?g|webp|avif|ktx2)$/i;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** Replaces each zip among `files` by a folder of its name. Throws a `FileError` past a limit. */
export async function unzipAll(
  files: readonly HeldFile[],
  options: SliceOptions = {},
  limits = DROP_LIMITS,
): Promise<HeldFile[]> {
  const found: HeldFile[] = [];
  let [entryCount, unpackedBytes] = [files.length, 0];

  /** Refuses on what the zip claims, which is quick. `inflate` then holds each file to its claim. */
  function list({ path, bytes }: HeldFile): ZipEntry[] {
    const entries: ZipEntry[] = [];
    try {
      for (const entry of zipEntries(bytes)) {
        checkLimit(limits, 'entries', ++entryCount, path);
        const name = cleanPath(entry.name);
        if (/[\\/]$/.test(entry.name) || !name || isClutter(name)) continue;
        checkLimit(limits, 'folderDepth', name.split('/').length - 1, path);
        unpackedBytes += Math.max(entry.size, entry.packed.length);
        checkLimit(limits, 'unpackedBytes', unpackedBytes, path);
        entries.push({ ...entry, name });
      }
    } catch (error) {
      throw error instanceof RangeError
        ? new FileError(path, 'this is not a zip, or it is cut short.')
        : error;
    }
    return entries;
  }

  function* open(file: HeldFile, depth: number): Generator<number> {
    if (sniff(file.bytes, file.path) !== 'zip') {
      found.push(file);
      return;
    }
    checkLimit(limits, 'zipDepth', depth, file.path);
    const folder = file.path.replace(/(?<=[^/])\.zip$/i, '');
    for (const entry of list(file)) {
      const bytes = new Uint8Array(entry.size);
      const offset = entry.packed.byteOffset - file.bytes.byteOffset;
      for (const done of inflate(entry, bytes, file.path)) yield (offset + done) / file.bytes.length;
      for (const _ of open({ path: `${folder}/${entry.name}`, bytes }, depth + 1)) {
        yield (offset + entry.packed.length) / file.bytes.length;
      }
    }
  }

  function* openAll(): Work {
    for (const [index, file] of files.entries()) {
      for (const share of open(file, 1)) yield (index + share) / files.length;
    }
  }

  await runInSlices(openAll(), options);
  return found;
}

/** Fills `into`, yielding the packed bytes read. It stops at the first step that overflows. */
function* inflate(entry: ZipEntry, into: Bytes, zipName: string): Generator<number> {
  const { name, method, packed } = entry;
  const refusal = (cause: string): FileError => new FileError(zipName, `${name} ${cause}`);
  if (entry.isEncrypted) throw refusal('needs a password. Unpack the zip, and drop the folder.');
  if (method !== 0 && method !== 8)
    throw refusal('is not packed by Deflate. Unpack the zip, and drop the folder.');
  let [filled, crc] = [0, -1];
  function take(chunk: Uint8Array): void {
    if (filled + chunk.length > into.length) throw refusal('unpacks to more than the zip says it does.');
    into.set(chunk, filled);
    filled += chunk.length;
    let value = crc;
    for (let i = 0; i < chunk.length; i++) value = CRC_TABLE[(value ^ chunk[i]) & 0xff] ^ (value >>> 8);
    crc = value;
  }
  const [stream, step] = method === 0 ? [{ push: take }, PLAIN_STEP] : [new Inflate(take), INFLATE_STEP];
  for (let at = 0; at < packed.length; at += step) {
    try {
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    } catch (error) {
      throw error instanceof FileError ? error : refusal('is damaged.');
    }
    yield at;
  }
  if (filled < into.length || ~crc >>> 0 !== entry.checksum) throw refusal('is damaged.');
}

export async function writeZip(files: readonly HeldFile[], options: SliceOptions = {}): Promise<Blob> {
  const parts: Bytes[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as Bytes);
  });
  function* write(): Work {
    const total = files.reduce((sum, { bytes }) => sum + bytes.length, 1);
    let done = 0;
    for (const { path, bytes } of files) {
      const entry = ALREADY_PACKED.test(path) ? new ZipPassThrough(path) : new ZipDeflate(path, { level: 3 });
      zip.add(entry);
      for (let at = 0; at === 0 || at < bytes.length; at += PLAIN_STEP) {
        entry.push(bytes.subarray(at, at + PLAIN_STEP), at + PLAIN_STEP >= bytes.length);
        yield (done + at) / total;
      }
      done += bytes.length;
    }
    zip.end();
  }
  await runInSlices(write(), options);
  return new Blob(parts, { type: 'application/zip' });
}
