import { type Bank, FileError, readJson } from '../../library/entries/internal.js';
import {
  type Bytes,
  baseName,
  type FileSet,
  type MemoryFile,
  memoryUrl,
  type ReadFile,
} from '../files/file-set.js';
import { nameAt } from '../files/resolve.js';
import { sniff } from '../files/sniff.js';
import { type LevelFile, levelSchema } from '../level/format/schema.js';
import { readBakedSettings } from '../level/gltf/baked-settings.js';
import type { LevelSource } from '../level/load-level.js';
import type { StoredLevel } from './stored-levels.js';

/** A bank as it was read. Edits to it are kept under `key`. */
export interface BankOrigin {
  key: string;
  bank: Bank;
  readClip: ReadFile;
}

/** An open level as data. Its `file` has the user's edits. */
export interface LevelDocument extends LevelSource {
  /** What its edits are kept under. */
  key: string;
  /** As it was read. A bare glTF gets a level file that names it. */
  original: LevelFile;
  /** Set when the level lives in memory, and so may fetch nothing. */
  files?: FileSet;
  /** Where a dropped level is stored, or will be. */
  stored?: StoredLevel;
  /** The bank that it names, or that came with it. */
  ownBank?: BankOrigin;
  /** Recordings that came in the same zip. */
  looseSounds?: MemoryFile[];
  /** The levels of a linked zip that holds several, each with the `entry` that `zipUrl` takes for it. */
  zipLevels?: { entry: string; path: string; isThis: boolean }[];
  /** Whether `file` lacks the user's size and axis, which left no floor. */
  hasLostFit?: boolean;
  warnings: string[];
}

/** Makes a document of the level file or glTF whose `bytes` came from `address`. */
export function toDocument(address: string, bytes: Bytes, read: ReadFile): LevelDocument {
  const name = nameAt(address);
  const kind = sniff(bytes, name);
  if (kind === 'trace')
    throw new FileError(name, 'this is a head trace, not a level. Open it with ?emulate&trace= instead.');
  if (kind !== 'model') {
    const file = readJson(bytes, name, levelSchema);
    return { key: address, address, original: file, file, read, warnings: [] };
  }
  const { pathname, search, protocol } = new URL(address);
  const stem = name.replace(/\.\w+$/, '') || 'model';
  const isInFolder = URL.canParse('.', address) && protocol !== 'blob:' && !pathname.endsWith('/');
  const model = isInFolder ? baseName(pathname).replaceAll(':', '%3A') + search : address;
  const file: LevelFile = { version: 1, name: stem, model, ...readBakedSettings(bytes) };
  let unread: Bytes | undefined = bytes;
  return {
    key: address,
    address: new URL(`${encodeURIComponent(stem)}.level.json`, isInFolder ? address : memoryUrl('')).href,
    original: file,
    file,
    warnings: [],
    async read(wanted, options) {
      // The bytes that were downloaded to sniff the type serve the first build, and are then released.
      const first = wanted === address ? unread : undefined;
      if (first) unread = undefined;
      return first ?? read(wanted, options);
    },
  };
}
