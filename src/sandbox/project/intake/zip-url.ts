import { decodePath, encodePath } from '../../files/file-set.js';

/** How `?level=` names a level in a linked zip. With no `entry` it means the first. */
export function zipUrl(zip: string, entry = ''): string {
  return entry ? `${zip}#${encodePath(entry)}` : zip;
}

export function splitZipUrl(url: string): { zip: string; entry: string } {
  const [zip, ...rest] = url.split('#');
  return { zip, entry: decodePath(rest.join('#')) };
}
