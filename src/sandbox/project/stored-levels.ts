import { FileError } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import type { Entry } from '../storage/entry.js';
import type { Records } from '../storage/records.js';
import { migrateFile } from './migrate-files.js';

/** A dropped level, stored for later visits. */
export interface StoredLevel {
  /** Of the level file or the model, among the files. */
  path: string;
  /** The key of the blob that holds the files. The levels of one drop share it. */
  files: string;
}

const PREFIX = 'level ';

export function storedLevelEntry(url: string): Entry<StoredLevel | undefined> {
  return {
    key: PREFIX + url,
    read(json) {
      const { path, files } = (json ?? {}) as StoredLevel;
      if (json === undefined) return undefined;
      if (typeof path === 'string' && typeof files === 'string') return { path, files };
      throw new Error('Its files are damaged.');
    },
    write: (level) => level && { value: level, blobs: [level.files] },
  };
}

/** By their addresses. */
export function storedLevels(records: Records): Map<string, StoredLevel> {
  return new Map(
    records.keys(PREFIX).flatMap((url): [string, StoredLevel][] => {
      const level = records.get(storedLevelEntry(url));
      return level ? [[url, level]] : [];
    }),
  );
}

export async function readStoredFiles(records: Records, { path, files }: StoredLevel): Promise<MemoryFile[]> {
  const refuse = (cause: string): never => {
    throw new FileError(path, `its stored files could not be read. ${cause} Drop it again.`);
  };
  const { version, value } = await records.blob(files).catch((error: Error) => refuse(error.message));
  const isFile = (file?: MemoryFile): boolean =>
    typeof file?.path === 'string' && file.bytes instanceof Uint8Array;
  if (!Array.isArray(value) || !value.every(isFile)) return refuse('They are damaged.');
  return version === 1 ? value.map(migrateFile) : value;
}
