import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { embeddedIn } from './embedded.js';

/** The licences of what is not installed, or is published without one. */
const TEXTS = fileURLToPath(new URL('texts', import.meta.url));
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
/** The innermost package of a path: its folder, and its name. */
const PACKAGE = /^(.*node_modules\/((?:@[^/]+\/)?[^/]+))\//;
/** This licence must be passed on whole, and many notices only name it. */
const APACHE = /Apache.(License|2\.0)/;

export interface Notice {
  title: string;
  text: string;
}

/**
 * The notices of all the third-party work in these files. Throws if one has no licence text.
 *
 * @param files paths, or a bundler's ids of modules
 * @param root the folder that holds `node_modules`
 */
export function noticesFor(files: Iterable<string>, root: string): Notice[] {
  const notices = new Map<string, string>();

  function add(title: string, name: string, folder: string): void {
    if (!notices.has(title)) notices.set(title, licenceOf(name, folder));
  }

  const held = new Set<string>();
  const bundled = new Set<string>();
  for (const file of new Set(files)) {
    const [id] = file.split('?');
    const path = (isAbsolute(id) ? relative(root, id) : id).replaceAll(sep, '/');
    const [, folder, name] = (!path.startsWith('\0') && PACKAGE.exec(path)) || [];
    const sources = folder ? sourcesOf(join(root, path)) : [];
    for (const each of [path, ...sources].flatMap(embeddedIn)) held.add(each);
    for (const source of sources) held.add(PACKAGE.exec(source)?.[2] ?? name);
    if (!folder) continue;
    const { version } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    add(`${name} ${version}`, name, join(root, folder));
    bundled.add(name);
  }
  for (const name of held) if (!bundled.has(name)) add(name, name, join(root, 'node_modules', name));

  const list = [...notices].map(([title, text]) => ({ title, text }));
  list.sort((a, b) => a.title.localeCompare(b.title, 'en'));
  if (list.some(({ text }) => APACHE.test(text)))
    list.push({ title: 'Apache License 2.0', text: licenceOf('apache-2.0') });
  return list;
}

/** What a package's own build has bundled into a file, by its source map. */
function sourcesOf(file: string): string[] {
  return existsSync(`${file}.map`) ? (JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources ?? []) : [];
}

function licenceOf(name: string, folder = ''): string {
  const kept = join(TEXTS, `${name.toLowerCase().replace('@', '').replace(/[ /]/g, '-')}.txt`);
  const own = existsSync(folder) ? readdirSync(folder).filter((file) => LICENCE_FILE.test(file)) : [];
  const files = own.length > 0 ? own.sort().map((file) => join(folder, file)) : [kept].filter(existsSync);
  if (files.length === 0) throw new Error(`${name} is shipped with no licence text. Put its own in ${kept}.`);
  return files.map((file) => readFileSync(file, 'utf8').trim()).join('\n\n');
}
