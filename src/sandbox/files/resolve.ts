import { FileError } from '../../library/entries/internal.js';
import { baseName, decodePath } from './file-set.js';

/** The name of the file at an address, for a message. */
export function nameAt(address: URL | string): string {
  const { protocol, pathname, href } = new URL(address);
  return protocol === 'data:' ? 'data URL' : baseName(decodePath(pathname)) || href;
}

/**
 * Where a `uri` in the file at `base` leads. Throws a `FileError` if nowhere.
 * Some exporters escape the slashes of a relative path, or write them as Windows does.
 */
export function resolve(uri: string, base: URL | string): URL {
  if (URL.canParse(uri)) return new URL(uri);
  const path = uri.replace(/%2f|%5c|\\/gi, '/');
  if (!URL.canParse(path, base)) throw new FileError(nameAt(base), `"${uri}" is not a usable address.`);
  return new URL(path, base);
}
