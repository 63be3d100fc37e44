import { FileError } from '../../library/entries/internal.js';

const MEGABYTE = 2 ** 20;

/** What one drop, or one zip at an address, may hold. */
export const DROP_LIMITS = {
  bytes: 1024 * MEGABYTE,
  /** Counts every zip's contents, at every level of nesting. */
  unpackedBytes: 1536 * MEGABYTE,
  entries: 20_000,
  folderDepth: 32,
  zipDepth: 3,
};

export type DropLimits = typeof DROP_LIMITS;

const MESSAGES: Record<keyof DropLimits, (most: number) => string> = {
  bytes: (most) => `the files come to more than ${most / MEGABYTE} MB`,
  unpackedBytes: (most) => `it unpacks to more than ${most / MEGABYTE} MB`,
  entries: (most) => `there are more than ${most} files and folders`,
  folderDepth: (most) => `folders are nested more than ${most} deep`,
  zipDepth: (most) => `zips are nested more than ${most} deep`,
};

export class LimitError extends FileError {}

export function checkLimit(limits: DropLimits, key: keyof DropLimits, amount: number, name: string): void {
  if (amount > limits[key]) throw new LimitError(name, `${MESSAGES[key](limits[key])}, which is the limit.`);
}

/** What archivers, file managers and version control leave among people's files. */
export function isJunkFile(path: string): boolean {
  return /(^|\/)(__MACOSX|\.git|\.svn|\.godot|\.DS_Store|\._[^/]*|Thumbs\.db|desktop\.ini)(\/|$)/i.test(path);
}
