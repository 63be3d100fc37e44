import { decodePath } from '../files/file-set.js';
import { droppedPath } from '../project/intake/dropped-url.js';

export const DEFAULT_LEVEL = 'garden';

/** The bundled levels' names, the default first. Asking for the keys alone keeps the files out of the bundle. */
export const BUNDLED_LEVELS = Object.keys(import.meta.glob('../../../levels/*.json'))
  .map((path) => path.replace(/^.*\/|\.json$/g, ''))
  .sort((a, b) => Number(b === DEFAULT_LEVEL) - Number(a === DEFAULT_LEVEL));

const BARE_NAME = /^[\w-]+$/;

/** The level that a page's query asks for: a bundled level's name, or an address. */
export function askedLevel(search: string): string {
  return new URLSearchParams(search).get('level')?.trim() || DEFAULT_LEVEL;
}

/** The head trace that a page's query asks for. As with a level, a bare name is a file of the site's. */
export function askedTrace(search: string): { name: string; url: string } | undefined {
  const asked = new URLSearchParams(search).get('trace')?.trim();
  if (!asked) return undefined;
  const url = BARE_NAME.test(asked) ? `traces/${asked}.json` : asked;
  return { name: url.startsWith('data:') ? 'Linked trace' : levelLabel(url), url };
}

export function levelUrl(level: string): string {
  return BARE_NAME.test(level) ? `levels/${level}.json` : level;
}

/** What the menus call a level. */
export function levelLabel(level: string): string {
  if (BARE_NAME.test(level)) return level[0].toUpperCase() + level.slice(1).replace(/[-_]/g, ' ');
  if (level.startsWith('data:')) return 'Linked level';
  const name = level
    .replace(/[?#].*/, '')
    .split('/')
    .at(-1);
  return droppedPath(level) || decodePath(name || level);
}
