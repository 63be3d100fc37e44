import {
  clipUrl,
  type FetchOptions,
  FileError,
  fetchBytes,
  readBank,
} from '../../library/entries/internal.js';
import { type Bytes, type MemoryFile, memoryUrl } from '../files/file-set.js';
import { checkLimit, DROP_LIMITS } from '../files/limits.js';
import { nameAt, resolve } from '../files/resolve.js';
import { sniff } from '../files/sniff.js';
import type { Records } from '../storage/records.js';
import { droppedPath } from './intake/dropped-url.js';
import { readMemoryBank, type SortedFiles, sortContents, unpack } from './intake/sort-files.js';
import { splitZipUrl, zipUrl } from './intake/zip-url.js';
import { type LevelDocument, toDocument } from './level-document.js';
import { levelEntry } from './level-entry.js';
import { readStoredFiles, type StoredLevel, storedLevels } from './stored-levels.js';

/** A level with its files in memory. */
export interface DroppedLevel extends StoredLevel {
  contents: SortedFiles;
}

export interface OpenOptions extends FetchOptions {
  /** A level that has just been dropped, and is not stored yet. */
  dropped?: DroppedLevel;
}

/** Opens levels with the edits that were made to them. */
export interface LevelStore {
  open(url: string, options?: OpenOptions): Promise<LevelDocument>;
}

export function createLevelStore(records: Records, baseUrl: string): LevelStore {
  /** The zip that was opened last, so that going to another of its levels downloads nothing. */
  let unzipped: { address: string; contents: SortedFiles } | undefined;

  async function openFetched(address: string, { signal, onProgress }: FetchOptions): Promise<LevelDocument> {
    const { zip } = splitZipUrl(address);
    const isSibling = unzipped?.address !== address && splitZipUrl(unzipped?.address ?? '').zip === zip;
    let contents = isSibling ? unzipped?.contents : undefined;
    unzipped = undefined;
    if (!contents) {
      const path = nameAt(address);
      const bytes = await fetchBytes(address, { signal, onProgress });
      if (sniff(bytes, path) !== 'zip') return openLoose(address, bytes, { signal });
      checkLimit(DROP_LIMITS, 'bytes', bytes.length, path);
      contents = await unpack([{ path, bytes }], { signal });
    }
    unzipped = { address, contents };
    return openZipped(address, contents);
  }

  async function readStored(url: string): Promise<DroppedLevel | undefined> {
    await records.ready;
    const stored = storedLevels(records).get(url);
    return stored && { ...stored, contents: sortContents(await readStoredFiles(records, stored)) };
  }

  async function openDropped(url: string, name: string, given?: DroppedLevel): Promise<LevelDocument> {
    unzipped = undefined;
    const dropped = given ?? (await readStored(url));
    const level = dropped?.contents.files.list.find((file) => file.path === dropped.path);
    if (!dropped || !level) {
      throw new FileError(name, 'this level was dropped, and is not kept in this browser. Drop it again.');
    }
    const { contents, path, files } = dropped;
    return { ...(await openFromMemory(url, level, contents)), stored: { path, files } };
  }

  return {
    async open(url, { dropped, ...options } = {}) {
      const name = droppedPath(url);
      const document = await (name
        ? openDropped(url, name, dropped)
        : openFetched(new URL(url, baseUrl).href, options));
      await records.ready;
      return { ...document, file: records.get(levelEntry(document)) };
    },
  };
}

/** Opens the level that an address names in its zip. The first level has more than one address, and one key. */
async function openZipped(address: string, contents: SortedFiles): Promise<LevelDocument> {
  const { zip, entry } = splitZipUrl(address);
  const name = nameAt(zip);
  if (contents.levels.length === 0)
    throw new FileError(name, 'this zip holds no level file and no glTF model.');
  // Unpacking puts everything in a folder of the zip's name.
  const entries = contents.levels.map(({ path }) => path.slice(path.indexOf('/') + 1));
  const index = Math.max(0, entries.indexOf(entry));
  const levels = contents.levels.map(({ path }, i) => ({
    entry: i ? entries[i] : '',
    path,
    isThis: i === index,
  }));
  const key = zipUrl(zip, levels[index].entry);
  const document = await openFromMemory(key, contents.levels[index], contents);
  if (entry && entry !== entries[index]) {
    document.warnings.push(`${name} holds no level "${entry}", so ${entries[index]} was opened.`);
  }
  const zipLevels = levels.length > 1 ? levels : undefined;
  return { ...document, looseSounds: contents.sounds, zipLevels };
}

async function openLoose(address: string, bytes: Bytes, { signal }: FetchOptions): Promise<LevelDocument> {
  const document = toDocument(address, bytes, fetchBytes);
  if (!document.file.bank) return document;
  const bankUrl = resolve(document.file.bank, address);
  document.ownBank = {
    key: address,
    bank: readBank(await fetchBytes(bankUrl, { signal }), bankUrl.href),
    readClip: (clip, fetching) => fetchBytes(clipUrl(clip, bankUrl), fetching),
  };
  return document;
}

async function openFromMemory(
  key: string,
  level: MemoryFile,
  { files, banks }: SortedFiles,
): Promise<LevelDocument> {
  const document = { ...toDocument(memoryUrl(level.path), level.bytes, files.read), key, files };
  const named = document.file.bank;
  const bankFile = named ? files.find(resolve(named, document.address).href) : banks[0];
  if (!bankFile) {
    if (named) document.warnings.push(`${level.path}: its bank, ${named}, is not among the files.`);
    return document;
  }
  const found = await readMemoryBank(bankFile, files).catch((error: Error) => {
    if (named) throw error;
    // It only lies beside the level, which must not fail with it.
    document.warnings.push(`${error.message} The level uses the site's sounds.`);
  });
  if (!found) return document;
  const { bank, clips, warnings } = found;
  document.warnings.push(...warnings);
  document.ownBank = {
    key,
    bank,
    readClip: async (clip) => (clips.get(clip) ?? (await files.read(memoryUrl(clip)))).slice(),
  };
  return document;
}
