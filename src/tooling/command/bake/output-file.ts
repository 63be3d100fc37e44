import { randomUUID } from 'node:crypto';
import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileError } from '../../../library/core/files/file-error.js';

/** The same for every path to one file, whether by a link or another spelling, and even if it is not there yet. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives number no file.
    return ino > 0 ? `${dev} ${ino}` : realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(identityOf(dirname(path)), basename(path));
  }
}

function explained(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new FileError(
      path,
      code === 'ENOENT' ? 'its folder does not exist.' : `could not be written (${code}).`,
    );
  }
}

/** Throws, before the slow work, if the output cannot be written or is one of `inputs`. */
export function checkOutput(path: string, inputs: string[]): void {
  const identity = identityOf(path);
  if (inputs.some((input) => identityOf(input) === identity)) {
    throw new FileError(path, 'this is the input, or a file that it names. Give -o another name.');
  }
  if (!/\.glb$/i.test(path))
    throw new FileError(path, 'the result is one binary file. Give -o a name that ends in .glb.');
  explained(path, () => accessSync(dirname(path), constants.W_OK));
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false)
    throw new FileError(path, 'this is not a file.');
}

/** The file is either whole or as it was. */
export function writeOutput(path: string, bytes: Uint8Array): void {
  const draft = join(dirname(path), `.footfall-${randomUUID()}.tmp`);
  try {
    explained(path, () => {
      writeFileSync(draft, bytes, { flag: 'wx' });
      renameSync(draft, path);
    });
  } finally {
    rmSync(draft, { force: true });
  }
}
