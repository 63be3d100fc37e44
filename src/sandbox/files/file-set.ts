import { fetchBytes } from '../../library/core/files/fetch-bytes.js';
import { FileError } from '../../library/core/files/file-error.js';
import { foldName } from '../../library/core/fold-name.js';

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file in memory. Its path has forward slashes, and starts at whatever was dropped. */
export interface HeldFile {
  path: string;
  bytes: Bytes;
}

/** Files in memory that refer to each other. Nothing here reaches the network. */
export interface FileSet {
  readonly list: readonly HeldFile[];
  /** The file that an address means, however its author spelled or moved it. */
  find(address: string): HeldFile | undefined;
  /** As `find`, and decodes `data:` addresses. Rejects with a `FileError` for anything else. */
  read(address: string): Promise<Bytes>;
}

const ROOT = 'held://files/';

/** An address for a held file, against which its references resolve. No browser can fetch it. */
export function heldAddress(path: string): string {
  return ROOT + encodePath(path);
}

/** An address as its author wrote it, for a message. */
export function heldName(address: string): string {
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

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function createFileSet(list: readonly HeldFile[]): FileSet {
  const byPath = new Map(list.map((file) => [file.path, file]));
  const byName = new Map<string, HeldFile[]>();
  for (const file of list) {
    const name = foldName(baseName(file.path));
    if (!byName.get(name)?.push(file)) byName.set(name, [file]);
  }

  function findPath(path: string): HeldFile | undefined {
    const wanted = foldName(path).split('/');
    const likeness = (file: HeldFile): number => {
      const parts = foldName(file.path).split('/');
      // The same folders just above the file count most; after that, lying near whoever asks.
      return sharedStart([...parts].reverse(), [...wanted].reverse()) * 1000 + sharedStart(parts, wanted);
    };
    const namesakes = byName.get(foldName(baseName(path))) ?? [];
    return byPath.get(path) ?? [...namesakes].sort((a, b) => likeness(b) - likeness(a))[0];
  }

  function find(address: string): HeldFile | undefined {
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
      throw new FileError(heldName(address), cause);
    },
  };
}

function sharedStart(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}
