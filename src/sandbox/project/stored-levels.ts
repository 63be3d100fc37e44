import type { MemoryFile } from '../files/file-set.js';
import { migrateFile } from './migrate-files.js';
import type { SafeStorage } from './safe-storage.js';

/** Dropped levels, stored for later visits. The levels of one drop share one copy of its files. */
export interface StoredLevels {
  list(): Promise<string[]>;
  /** None, if the level is not kept. */
  filesOf(url: string): Promise<MemoryFile[]>;
  save(urls: readonly string[], files: readonly MemoryFile[]): Promise<void>;
  /** Removes a level with its edits, and its files unless another level uses them. */
  remove(url: string): Promise<void>;
}

export function createStoredLevels(storage: SafeStorage): StoredLevels {
  const dropOf = (url: string): Promise<string | undefined> => storage.get(`level ${url}`, String);

  async function named(prefix: string): Promise<string[]> {
    return (await storage.keys())
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length));
  }

  async function releaseUnused(drops: (string | undefined)[]): Promise<void> {
    const used = await Promise.all((await named('level ')).map(dropOf));
    for (const drop of new Set(drops)) {
      if (drop && !used.includes(drop)) await storage.put(`files ${drop}`, undefined);
    }
  }

  return {
    list: () => named('level '),
    async filesOf(url) {
      const drop = await dropOf(url);
      return (drop && (await storage.get(`files ${drop}`, checkFiles))) || [];
    },
    async save(urls, files) {
      const replaced = await Promise.all(urls.map(dropOf));
      const drop = urls.join('\n');
      await Promise.all([
        storage.put(`files ${drop}`, files),
        ...urls.map((url) => storage.put(`level ${url}`, drop)),
      ]);
      await releaseUnused(replaced);
    },
    async remove(url) {
      const drop = await dropOf(url);
      await Promise.all(['level', 'edits', 'bank'].map((kind) => storage.put(`${kind} ${url}`, undefined)));
      await releaseUnused([drop]);
    },
  };
}

function checkFiles(value: unknown, version: number): MemoryFile[] {
  const isFile = (file?: MemoryFile): boolean =>
    typeof file?.path === 'string' && file.bytes instanceof Uint8Array;
  if (!Array.isArray(value) || !value.every(isFile)) throw new Error('Its files are damaged.');
  return version === 1 ? value.map(migrateFile) : value;
}
