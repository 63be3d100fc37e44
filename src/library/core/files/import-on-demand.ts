import { withTimeout } from '../timers.js';
import { ConnectionError } from './connection-error.js';
import { FileError } from './file-error.js';

/** An `import()` tells of no progress, so this is for the whole of a module: none is over 50 kB gzipped. */
export const IMPORT_TIMEOUT_MS = 15_000;

/**
 * Runs an `import()`, which by itself has no time-out and no error of its own kind. A failure becomes a
 * `ConnectionError`, for `keepTrying`.
 */
export function importOnDemand<Module>(load: () => Promise<Module>): Promise<Module> {
  return withTimeout(load(), IMPORT_TIMEOUT_MS).catch((cause) => {
    throw cause instanceof FileError ? cause : new ConnectionError('A script', `${cause}`);
  });
}
