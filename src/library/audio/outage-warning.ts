import type { Retries } from '../core/files/retries.js';

/** Gives a function to call on each failed try. It warns once for a whole cut, however many files that fails. */
export function createOutageWarning(
  retries: Pick<Retries, 'on' | 'failures'>,
  warn: (message: string) => void,
  signal: AbortSignal,
): (error: Error) => void {
  let hasWarned = false;
  const stop = retries.on('change', () => {
    hasWarned &&= retries.failures.length > 0;
  });
  signal.addEventListener('abort', stop);
  return ({ message }) => {
    if (!hasWarned) warn(`Some sounds have not arrived, and are being tried again. The first was ${message}`);
    hasWarned = true;
  };
}
