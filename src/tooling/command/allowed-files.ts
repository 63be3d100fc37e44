import { closeSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { FileError } from '../../library/core/files/file-error.js';
import { type Claim, mismatchOf } from './file-kinds.js';
import { type OpenFile, openFile, realPath } from './open-file.js';

/** What may be served. Its paths are resolved once, so a link that changes later widens nothing. */
export interface Allowed {
  level: string;
  /** A file under one of these is served if it is what the level claims. */
  folders: string[];
  /** These are served whatever they hold. */
  files: string[];
  /** What is done with them, for messages. Default `serve`. */
  verb?: string;
}

/** A path as a level names it, and all that the level says it is. */
export interface NamedFile {
  path: string;
  claims: Claim[];
}

/** A file that exists and is not served. */
export class WithheldError extends FileError {
  /** The message less the file's name, for the page. */
  readonly reason: string;

  constructor(path: string, why: string, remedy: string) {
    const reason = `withheld, because ${why}. ${remedy}`;
    super(path, reason);
    this.reason = reason;
  }
}

/** Throws a `FileError` if the level or one of `allow` does not exist. */
export function allowedFor(levelPath: string, workingDirectory: string, allow: string[]): Allowed {
  const level = realPath(levelPath);
  const extra = allow.map((path) => realPath(resolve(workingDirectory, path)));
  const isFolder = (path: string): boolean => statSync(path).isDirectory();
  return {
    level,
    folders: [dirname(level), realPath(workingDirectory), ...extra.filter(isFolder)],
    files: [level, ...extra.filter((path) => !isFolder(path))],
  };
}

/** Opens a file as it is now. Throws a `WithheldError`, or a `FileError` if it cannot be read. */
export function openAllowed(
  { path, claims }: NamedFile,
  { folders, files, verb = 'serve' }: Allowed,
): OpenFile {
  const file = openFile(realPath(path));
  if (files.includes(file.path)) return file;
  try {
    const isInside = folders.some((folder) => file.path.startsWith(join(folder, sep)));
    const mismatches = claims.map((claim) => mismatchOf(file, claim));
    const option = `start footfall with --allow ${quote(file.path)}`;
    if (mismatches.every(Boolean)) {
      throw new WithheldError(path, String(mismatches[0]), `To ${verb} it all the same, ${option}`);
    }
    if (isInside) return file;
    const why = "it is outside the level's folder and the working directory";
    throw new WithheldError(path, why, `To ${verb} it, ${option} (or its folder).`);
  } catch (error) {
    closeSync(file.descriptor);
    throw error;
  }
}

/** For pasting into a shell, which must not run anything that a file's name holds. */
function quote(path: string): string {
  return process.platform === 'win32' ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
