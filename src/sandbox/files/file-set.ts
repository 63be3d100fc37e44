import { type FetchOptions, FileError, fetchBytes, foldName } from '../../library/entries/internal.js';

export type Bytes = Uint8Array<ArrayBuffer>;

export type ReadFile = (address: string, options?: FetchOptions) => Promise<Bytes>;

/** A file in memory. Its path has forward slashes, and starts at whatever was dropped. */
export interface MemoryFile {
  path: string;
  bytes: Bytes;
}

/** Files in memory that refer to each other. Nothing here reaches the network. */
export interface FileSet {
  readonly list: readonly MemoryFile[];
  /** The file that an address means, however its author spelled or moved it. */
  find(address: string): MemoryFile | undefined;
  /** As `find`, and decodes `data:` addresses. Rejects with a `FileError` for anything else. */
  read(address: string): Promise<Bytes>;
}

const ROOT = 'held://files/';
/** Exceeds any path's depth, so that no common prefix outweighs one part of common suffix. */
const SUFFIX_WEIGHT = 1000;

/** An address for a file in memory, against which its references resolve. No browser can fetch it. */
export function memoryUrl(path: string): string {
  return ROOT + encodePath(path);
}

/** An address as its author wrote it, for a message. */
export function writtenPath(address: string): string {
  return decodePath(address.replace(ROOT, ''));
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

export function decodePath(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Forward slashes, and no empty, `.` or `..` parts. */
export function cleanPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export const isSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function createFileSet(list: readonly MemoryFile[]): FileSet {
  const byPath = new Map(list.map((file) => [file.path, file]));
  const byName = new Map<string, MemoryFile[]>();
  for (const file of list) {
    const name = foldName(baseName(file.path));
    const sameName = byName.get(name) ?? [];
    sameName.push(file);
    byName.set(name, sameName);
  }

  function findPath(path: string): MemoryFile | undefined {
    const wanted = foldName(path).split('/');
    const similarity = (file: MemoryFile): number => {
      const parts = foldName(file.path).split('/');
      // The same parent folders count most. Ties go to the file nearest to the one that refers to it.
      const suffix = commonPrefixLength([parts.toReversed(), wanted.toReversed()]);
      return suffix * SUFFIX_WEIGHT + commonPrefixLength([parts, wanted]);
    };
    const sameName = byName.get(foldName(baseName(path))) ?? [];
    return byPath.get(path) ?? [...sameName].sort((a, b) => similarity(b) - similarity(a))[0];
  }

  function find(address: string): MemoryFile | undefined {
    if (/^data:/i.test(address)) return undefined;
    const written = address.replace(ROOT, '');
    // Exporters differ on whether # ? and % in a name are escaped.
    const readings = [decodePath(written), written, decodePath(written.replace(/[?#].*/, ''))];
    return readings.map((path) => findPath(cleanPath(path))).find(Boolean);
  }

  return {
    list,
    find,
    async read(address) {
      if (/^data:/i.test(address)) return fetchBytes(address);
      const file = find(address);
      if (file) return file.bytes;
      const cause = address.startsWith(ROOT)
        ? 'not among the files. Add it to the drop or the zip, or drop the whole folder.'
        : 'not among the files, and nothing is fetched for dropped or zipped files.';
      throw new FileError(writtenPath(address), cause);
    },
  };
}

/** How many leading items all the lists have in common. */
export function commonPrefixLength([first = [], ...others]: string[][]): number {
  const parting = first.findIndex((item, i) => others.some((other) => other[i] !== item));
  return parting < 0 ? first.length : parting;
}
