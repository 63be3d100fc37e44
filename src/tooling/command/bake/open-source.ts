import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import { fetchBytes } from '../../../library/core/files/fetch-bytes.js';
import { FileError } from '../../../library/core/files/file-error.js';
import { type Bytes, decodePath, memoryUrl } from '../../../sandbox/files/file-set.js';
import { sniff } from '../../../sandbox/files/sniff.js';
import type { LevelSource } from '../../../sandbox/level/load-level.js';
import { unpack } from '../../../sandbox/project/intake/sort-files.js';
import { toDocument } from '../../../sandbox/project/level-document.js';
import { type Allowed, openAllowed, WithheldError } from '../allowed-files.js';
import { findLevelFiles, ORIGIN } from '../level-files.js';
import { readStart } from '../open-file.js';

export interface DiskSource extends LevelSource {
  /** The level's own path, and those of all the files that it names. */
  paths: string[];
  /** The files that were asked for and are not allowed. */
  withheld: WithheldError[];
}

/** Opens a level, a model or a zip, which may read only what the serve command would serve. */
export async function openSource(allowed: Allowed): Promise<DiskSource> {
  // Only the files that the bake goes on to ask for matter, and each of those is reported then.
  const { pathname, named } = findLevelFiles(allowed, () => {});
  const found = { paths: [...named.values()].map(({ path }) => path), withheld: [] as WithheldError[] };

  async function read(address: string): Promise<Bytes> {
    if (/^data:/i.test(address)) return fetchBytes(address);
    const url = new URL(address);
    const wanted = url.origin === ORIGIN ? named.get(decodePath(url.pathname)) : undefined;
    if (!wanted) {
      const written = decodePath(address.replace(ORIGIN, ''));
      throw new FileError(
        written,
        'not read. Keep a copy near the file that names it, and write its relative path.',
      );
    }
    try {
      const file = openAllowed(wanted, allowed);
      try {
        return readStart(file) as Bytes;
      } finally {
        closeSync(file.descriptor);
      }
    } catch (error) {
      if (error instanceof WithheldError) found.withheld.push(error);
      throw error;
    }
  }

  const [address, path] = [ORIGIN + pathname, basename(allowed.level)];
  const bytes = await read(address);
  if (sniff(bytes, path) !== 'zip') return { ...toDocument(address, bytes, read), ...found };
  const { levels, files } = await unpack([{ path, bytes }]);
  if (levels.length === 0) throw new FileError(path, 'this zip holds no level file and no glTF model.');
  return { ...toDocument(memoryUrl(levels[0].path), levels[0].bytes, files.read), ...found };
}
