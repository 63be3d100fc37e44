import {
  checkJson,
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
import { levelSchema } from '../level/format/schema.js';
import { droppedPath } from './intake/dropped-url.js';
import { readMemoryBank, type SortedFiles, sortContents, unpack } from './intake/sort-files.js';
import { splitZipUrl, zipUrl } from './intake/zip-url.js';
import { type LevelDocument, toDocument } from './level-document.js';
import { applyPatch, diff, isEmpty } from './merge-patch.js';
import type { SafeStorage } from './safe-storage.js';
import type { StoredLevels } from './stored-levels.js';

export interface OpenOptions extends FetchOptions {
  /** The files of a dropped level that is not kept yet. */
  contents?: SortedFiles;
}

/** Opens levels with the edits that were made to them, and keeps those edits. */
export interface LevelStore {
  open(url: string, options?: OpenOptions): Promise<LevelDocument>;
  saveEdits(url: string, document: LevelDocument): Promise<void>;
}

interface OpenedLevel {
  key: string;
  document: LevelDocument;
}

export function createLevelStore(storage: SafeStorage, kept: StoredLevels, baseUrl: string): LevelStore {
  /** The key of each address that was opened: a zip's first level has more than one address. */
  const keys = new Map<string, string>();
  /** The zip that was opened last, so that going to another of its levels downloads nothing. */
  let unzipped: { address: string; contents: SortedFiles } | undefined;

  async function openFetched(address: string, { signal, onProgress }: FetchOptions): Promise<OpenedLevel> {
    const { zip } = splitZipUrl(address);
    const isSibling = unzipped?.address !== address && splitZipUrl(unzipped?.address ?? '').zip === zip;
    let contents = isSibling ? unzipped?.contents : undefined;
    unzipped = undefined;
    if (!contents) {
      const path = nameAt(address);
      const bytes = await fetchBytes(address, { signal, onProgress });
      if (sniff(bytes, path) !== 'zip') {
        return { key: address, document: await openLoose(address, bytes, { signal }) };
      }
      checkLimit(DROP_LIMITS, 'bytes', bytes.length, path);
      contents = await unpack([{ path, bytes }], { signal });
    }
    unzipped = { address, contents };
    return openZipped(address, contents);
  }

  async function openDropped(url: string, path: string, given?: SortedFiles): Promise<OpenedLevel> {
    unzipped = undefined;
    const contents = given ?? sortContents(await kept.filesOf(url));
    const level = contents.files.list.find((file) => file.path === path);
    if (level) return { key: url, document: await openFromMemory(url, level, contents) };
    throw new FileError(path, 'this level was dropped, and is not kept in this browser. Drop it again.');
  }

  return {
    async open(url, { contents, ...options } = {}) {
      const path = droppedPath(url);
      const { key, document } = await (path
        ? openDropped(url, path, contents)
        : openFetched(new URL(url, baseUrl).href, options));
      keys.set(url, key);
      const edited = await storage.get(`edits ${key}`, (patch) =>
        checkJson(applyPatch(document.original, patch), 'The edited level', levelSchema),
      );
      return { ...document, file: edited ?? document.file };
    },
    saveEdits(url, { original, file }) {
      const patch = diff(original, file);
      return storage.put(`edits ${keys.get(url) ?? url}`, isEmpty(patch) ? undefined : patch);
    },
  };
}

/** Opens the level that an address names in its zip. `key` is what its edits are kept under. */
async function openZipped(address: string, contents: SortedFiles): Promise<OpenedLevel> {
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
  return { key, document: { ...document, looseSounds: contents.sounds, zipLevels } };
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
  const document = { ...toDocument(memoryUrl(level.path), level.bytes, files.read), files };
  const named = document.file.bank;
  const bankFile = named ? files.find(resolve(named, document.address).href) : banks[0];
  if (!bankFile) {
    if (named) document.warnings.push(`${level.path}: its bank, ${named}, is not among the files.`);
    return document;
  }
  const { bank, clips, warnings } = await readMemoryBank(bankFile, files);
  document.warnings.push(...warnings);
  document.ownBank = {
    key,
    bank,
    readClip: async (clip) => (clips.get(clip) ?? (await files.read(memoryUrl(clip)))).slice(),
  };
  return document;
}
