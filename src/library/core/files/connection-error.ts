import { FileError } from './file-error.js';

export interface RetryHints {
  /** The server's `Retry-After`. */
  retryAfterMs?: number;
  /** The server answers, but not so that the page may read it. That is most often for good. */
  isBlocked?: boolean;
}

/** A file that did not arrive, for a cause that may pass: no connection, silence, or a busy server. */
export class ConnectionError extends FileError {
  override readonly name = 'ConnectionError';
  readonly hints: RetryHints;

  constructor(fileName: string, cause: string, hints: RetryHints = {}) {
    super(fileName, cause);
    this.hints = hints;
  }
}

/** It goes by the name, since an error from a worker keeps only that and its message. */
export function isConnectionError(error: unknown): error is Error & Partial<ConnectionError> {
  return error instanceof Error && error.name === 'ConnectionError';
}
