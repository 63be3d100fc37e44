import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { FileError } from './file-error.js';

/** Decodes UTF-8, or UTF-16 that has a byte-order mark. Anything else is a `FileError`, and never a guess. */
export function decodeText(bytes: Uint8Array, fileName: string): string {
  try {
    return new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw notText(fileName);
  }
}

export function notText(fileName: string): FileError {
  return new FileError(
    fileName,
    'this is binary data, or text in another encoding. If it is text, save the file as UTF-8.',
  );
}
