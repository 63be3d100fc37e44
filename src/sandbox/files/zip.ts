import {
  BlobWriter,
  type EntryGetDataOptions,
  ERR_INVALID_UNCOMPRESSED_SIZE,
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { createYielder, FileError, type SliceOptions } from '../../library/entries/internal.js';
import { type Bytes, cleanPath, type MemoryFile } from './file-set.js';
import { checkLimit, DROP_LIMITS, isJunkFile, LimitError } from './limits.js';
import { sniff } from './sniff.js';

/** Tolerant, because nothing is written to disk: a path that leaves the zip is cleaned, not refused. */
const READING = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
const ALREADY_PACKED = /\.(mp3|ogg|flac|png|jpe?g|webp|avif|ktx2)$/i;
/** Stored and deflated, which are all that browsers unpack. */
const METHODS = [0, 8];

export interface UnzipOptions extends SliceOptions {
  /** With this, a zip that cannot be read is reported and left out, and the other files go on. */
  onDamage?(error: FileError): void;
}

/** Replaces each zip among `files` by a folder of its name. Throws a `FileError` past a limit. */
export async function unzipAll(
  files: readonly MemoryFile[],
  { signal, onProgress, onDamage }: UnzipOptions = {},
  limits = DROP_LIMITS,
): Promise<MemoryFile[]> {
  const found: MemoryFile[] = [];
  const yieldIfDue = createYielder();
  let [entryCount, unpackedBytes] = [files.length, 0];

  /** Refuses on what the zip claims, which is quick. zip.js then holds each file to its claim. */
  async function list({ path, bytes }: MemoryFile): Promise<FileEntry[]> {
    const entries: FileEntry[] = [];
    try {
      for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), READING).getEntriesGenerator()) {
        checkLimit(limits, 'entries', ++entryCount, path);
        const name = cleanPath(entry.filename);
        if (entry.directory || entry.filename.endsWith('\\') || !name || isJunkFile(name)) continue;
        checkLimit(limits, 'folderDepth', name.split('/').length - 1, path);
        unpackedBytes += Math.max(entry.uncompressedSize, entry.compressedSize);
        checkLimit(limits, 'unpackedBytes', unpackedBytes, path);
        entries.push(entry);
      }
    } catch (error) {
      throw error instanceof FileError
        ? error
        : new FileError(path, 'this is not a zip, or it is cut short.');
    }
    return entries;
  }

  async function open(file: MemoryFile, depth: number, report?: (progress: number) => void): Promise<void> {
    if (sniff(file.bytes, file.path) !== 'zip') {
      found.push(file);
      return;
    }
    checkLimit(limits, 'zipDepth', depth, file.path);
    const folder = file.path.replace(/(?<=[^/])\.zip$/i, '');
    for (const entry of await list(file)) {
      const onprogress = (done: number): Promise<void> | undefined => {
        report?.((entry.offset + done) / file.bytes.length);
        return yieldIfDue();
      };
      const bytes = await unpackEntry(entry, file.path, { signal, onprogress });
      await open({ path: `${folder}/${cleanPath(entry.filename)}`, bytes }, depth + 1);
    }
  }

  for (const [index, file] of files.entries()) {
    const before = found.length;
    await open(file, 1, (progress) => onProgress?.((index + progress) / files.length)).catch((error) => {
      if (!onDamage || !(error instanceof FileError) || error instanceof LimitError) throw error;
      found.length = before;
      onDamage(error);
    });
  }
  return found;
}

async function unpackEntry(entry: FileEntry, zipName: string, options: EntryGetDataOptions): Promise<Bytes> {
  const refusal = (cause: string): FileError =>
    new FileError(zipName, `${cleanPath(entry.filename)} ${cause}`);
  if (entry.encrypted) throw refusal('needs a password. Unpack the zip, and drop the folder.');
  if (!METHODS.includes(entry.compressionMethod)) {
    throw refusal('is not packed by Deflate. Unpack the zip, and drop the folder.');
  }
  try {
    return await entry.getData(new Uint8ArrayWriter(), options);
  } catch (error) {
    options.signal?.throwIfAborted();
    const isWrongSize = (error as Error).message === ERR_INVALID_UNCOMPRESSED_SIZE;
    throw refusal(isWrongSize ? 'unpacks to more than the zip says it does, or is damaged.' : 'is damaged.');
  }
}

export async function writeZip(
  files: readonly MemoryFile[],
  { signal, onProgress }: SliceOptions = {},
): Promise<Blob> {
  const zip = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false, signal });
  const total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const yieldIfDue = createYielder();
  let written = 0;
  for (const { path, bytes } of files) {
    await zip.add(path, new Uint8ArrayReader(bytes), {
      level: ALREADY_PACKED.test(path) ? 0 : undefined,
      onprogress(done) {
        onProgress?.((written + done) / total);
        return yieldIfDue();
      },
    });
    written += bytes.length;
  }
  return zip.close();
}
