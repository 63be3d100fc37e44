import { clipUrl, readBank } from '../../library/audio/bank/bank.js';
import { checkJson, type FetchOptions, FileError, fetchBytes } from '../../library/files/index.js';
import { type HeldFile, heldAddress } from '../files/file-set.js';
import { checkLimit, DROP_LIMITS } from '../files/limits.js';
import { nameAt, resolve } from '../files/resolve.js';
import { sniff } from '../files/sniff.js';
import { levelSchema } from '../level/format/schema.js';
import { type Contents, listNames, readHeldBank, sortContents, unpack } from './intake/contents.js';
import { droppedPath } from './intake/dropped-url.js';
import type { KeptLevels } from './kept-levels.js';
import { type LevelDocument, toDocument } from './level-document.js';
import { applyPatch, diff, isEmpty } from './patch.js';
import type { Shelf } from './shelf.js';

export interface OpenOptions extends FetchOptions {
  /** The files of a dropped level that is not kept yet. */
  contents?: Contents;
}

/** Opens levels with the edits that were made to them, and keeps those edits. */
export interface LevelStore {
  open(url: string, options?: OpenOptions): Promise<LevelDocument>;
  saveEdits(url: string, document: LevelDocument): Promise<void>;
}

export function createLevelStore(shelf: Shelf, kept: KeptLevels, baseUrl: string): LevelStore {
  const keyOf = (url: string): string => (droppedPath(url) ? url : new URL(url, baseUrl).href);

  async function openDropped(url: string, path: string, given?: Contents): Promise<LevelDocument> {
    const contents = given ?? sortContents(await kept.filesOf(url));
    const level = contents.files.list.find((file) => file.path === path);
    if (level) return openHeld(url, level, contents);
    throw new FileError(path, 'this level was dropped, and is not kept in this browser. Drop it again.');
  }

  return {
    async open(url, { contents, ...options } = {}) {
      const [key, path] = [keyOf(url), droppedPath(url)];
      const document = await (path ? openDropped(key, path, contents) : openFetched(key, options));
      const edited = await shelf.get(`edits ${key}`, (patch) =>
        checkJson(applyPatch(document.original, patch), 'The edited level', levelSchema),
      );
      return { ...document, file: edited ?? document.file };
    },
    saveEdits(url, { original, file }) {
      const patch = diff(original, file);
      return shelf.put(`edits ${keyOf(url)}`, isEmpty(patch) ? undefined : patch);
    },
  };
}

async function openFetched(address: string, options: FetchOptions): Promise<LevelDocument> {
  const { signal, onProgress } = options;
  const path = nameAt(address);
  const bytes = await fetchBytes(address, { signal, onProgress });
  if (sniff(bytes, path) === 'zip') {
    checkLimit(DROP_LIMITS, 'bytes', bytes.length, path);
    const contents = await unpack([{ path, bytes }], { signal });
    const [level, ...others] = contents.levels;
    if (!level) throw new FileError(path, 'this zip holds no level file and no glTF model.');
    const document = await openHeld(address, level, contents);
    const rest = listNames(others.map((other) => other.path));
    if (rest) document.warnings.push(`${path} also holds ${rest}. Drop the zip to choose among them.`);
    return { ...document, looseSounds: contents.sounds };
  }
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

async function openHeld(key: string, level: HeldFile, { files, banks }: Contents): Promise<LevelDocument> {
  const document = { ...toDocument(heldAddress(level.path), level.bytes, files.read), files };
  const named = document.file.bank;
  const bankFile = named ? files.find(resolve(named, document.address).href) : banks[0];
  if (!bankFile) {
    if (named) document.warnings.push(`${level.path}: its bank, ${named}, is not among the files.`);
    return document;
  }
  const { bank, clips, warnings } = await readHeldBank(bankFile, files);
  document.warnings.push(...warnings);
  document.ownBank = {
    key,
    bank,
    readClip: async (clip) => (clips.get(clip) ?? (await files.read(heldAddress(clip)))).slice(),
  };
  return document;
}
