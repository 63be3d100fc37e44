import { closeSync, constants, fstatSync, openSync, readSync, realpathSync } from 'node:fs';
import { FileError } from '../../library/core/files/file-error.js';

/** A link that has replaced the file since its path was resolved is not followed, and a pipe is not waited for. */
const FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** Checks and the answer read through one descriptor, so the file that is sent is the one that was checked. */
export interface OpenFile {
  /** Past any links. */
  path: string;
  descriptor: number;
  size: number;
}

function explained<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new FileError(path, code === 'ENOENT' ? 'no such file.' : `could not be read (${code}).`);
  }
}

/** Where a file or folder truly is, past any links. Throws a `FileError` if nowhere. */
export const realPath = (path: string): string => explained(path, () => realpathSync.native(path));

/** Opens a path that `realPath` gave. The caller closes it. */
export function openFile(path: string): OpenFile {
  const descriptor = explained(path, () => openSync(path, FLAGS));
  const stats = fstatSync(descriptor);
  if (stats.isFile()) return { path, descriptor, size: stats.size };
  closeSync(descriptor);
  throw new FileError(path, 'this is not a file. Name the level or model itself.');
}

/** A file's first bytes, or all of them. */
export function readStart({ path, descriptor, size }: OpenFile, mostBytes = size): Uint8Array {
  return explained(path, () => {
    const bytes = new Uint8Array(Math.min(size, mostBytes));
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, 0));
  });
}
