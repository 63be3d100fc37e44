import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { clipUrl } from '../../library/audio/bank/bank.js';
import { readBank } from '../../library/audio/bank/read-bank.js';
import { FileError } from '../../library/core/files/file-error.js';
import { readJson } from '../../library/core/files/read-json.js';
import { decodePath } from '../../sandbox/files/file-set.js';
import { resolve } from '../../sandbox/files/resolve.js';
import { sniff } from '../../sandbox/files/sniff.js';
import { namesFile } from '../../sandbox/level/build/emitters.js';
import { levelSchema } from '../../sandbox/level/format/schema.js';
import { openGltf } from '../../sandbox/level/gltf/gltf-bytes.js';
import { clipPaths } from '../../sandbox/project/bank/bank-clips.js';

/**
 * A file's address is its whole path under this folder. So `../` in a level means what it does on
 * disk, and two levels of one name do not share the edits that the browser keeps by address.
 */
const ROOT = 'http://sandbox/files/';
/** All that a level may name outside its own folder, apart from a model or bank that reads as one. */
const MEDIA = /\.(bin|png|jpe?g|webp|avif|ktx2|wav|ogg|oga|opus|mp3|flac|m4a|aiff?|aac|webm)$/i;

export interface LevelFiles {
  /** The level's address on the server. */
  pathname: string;
  /** Where on disk each file is, by its address on the server, decoded. */
  paths: Map<string, string>;
  /** About files that the level names and that are not served. */
  warnings: string[];
}

/** Finds the files that the page will ask for. Throws a `FileError` if the level itself is of no use. */
export function findLevelFiles(level: string): LevelFiles {
  const path = realFile(level);
  const address = new URL(`.${pathToFileURL(path).pathname}`, ROOT);
  const paths = new Map<string, string>();
  const warnings: string[] = [];

  /** Adds a file, unless it is on another server or `check` throws. */
  function add(locate: () => URL, check: (file: string, url: URL) => void = checkMedia): void {
    try {
      const url = locate();
      if (!url.href.startsWith(ROOT)) return;
      // On Windows a path starts at its drive.
      const file = realFile(decodePath(url.pathname).replace(/^\/files(\/(?=\w:))?/, ''));
      check(file, url);
      paths.set(decodePath(url.pathname), file);
    } catch (error) {
      warnings.push((error as Error).message);
    }
  }

  function checkMedia(file: string): void {
    if (MEDIA.test(file) || file.startsWith(join(dirname(path), sep))) return;
    throw new FileError(
      file,
      "not served: it is outside the level's folder, and no texture, buffer or sound.",
    );
  }

  function followModel(file: string, url: URL, bytes = readFileSync(file)): void {
    const { asset, buffers, images } = openGltf(bytes, file).json as Record<string, unknown>;
    if (!asset) throw new FileError(file, 'this is not a glTF file.');
    const parts = [buffers, images].flat() as ({ uri?: unknown } | undefined)[];
    for (const uri of parts.map((part) => part?.uri))
      if (typeof uri === 'string') add(() => resolve(uri, url));
  }

  function followBank(file: string, url: URL): void {
    for (const clip of clipPaths(readBank(readFileSync(file), file))) add(() => clipUrl(clip, url));
  }

  const bytes = readFileSync(path);
  const kind = sniff(bytes, level);
  if (kind === 'model') followModel(level, address, bytes);
  else if (kind !== 'zip') {
    const { model, bank, emitters = [] } = readJson(bytes, level, levelSchema);
    if (model) add(() => resolve(model, address), followModel);
    if (bank) add(() => resolve(bank, address), followBank);
    for (const { sound } of emitters) if (namesFile(sound)) add(() => resolve(sound, address));
  }
  paths.set(decodePath(address.pathname), path);
  return { pathname: address.pathname, paths, warnings };
}

/** Where a file truly is, past any links. */
function realFile(path: string): string {
  let real: string;
  try {
    real = realpathSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new FileError(path, code === 'ENOENT' ? 'no such file.' : `could not be read (${code}).`);
  }
  if (!statSync(real).isFile())
    throw new FileError(path, 'this is not a file. Name the level or model itself.');
  return real;
}
