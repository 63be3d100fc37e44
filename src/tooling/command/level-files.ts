import { closeSync } from 'node:fs';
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
import { sideFileOf } from '../../sandbox/level/gltf/side-file.js';
import { clipPaths } from '../../sandbox/project/bank/bank-clips.js';
import { type Allowed, type NamedFile, openAllowed } from './allowed-files.js';
import type { Claim } from './file-kinds.js';
import { readStart } from './open-file.js';

export const ORIGIN = 'http://sandbox';
/**
 * A file's address is its whole path under this folder. So `../` in a level means what it does on
 * disk, and two levels of one name do not share the edits that the browser keeps by address.
 */
const ROOT = `${ORIGIN}/files/`;
/** Addresses that the page reads without this server. */
const ELSEWHERE = /^(https?:\/\/(?!sandbox\/)|data:|blob:)/;

export interface LevelFiles {
  /** The level's address on the server. */
  pathname: string;
  /** By address on the server, decoded. Those that are withheld or missing are here too, as that may change. */
  named: Map<string, NamedFile>;
}

type Follow = (bytes: Uint8Array, path: string, url: URL) => void;
type Part = { uri?: unknown; byteLength?: unknown } | null | undefined;

/**
 * Finds the files that the page will ask for, and warns of each that cannot be served now. Throws a
 * `FileError` if the level itself is of no use.
 */
export function findLevelFiles(allowed: Allowed, warn: (message: string) => void): LevelFiles {
  const address = new URL(`.${pathToFileURL(allowed.level).pathname}`, ROOT);
  const named = new Map<string, NamedFile>();

  function visit(url: URL, claim: Claim, follow?: Follow): void {
    const key = decodePath(url.pathname);
    // On Windows a path starts at its drive.
    const entry = named.get(key) ?? { path: key.replace(/^\/files(\/(?=\w:))?/, ''), claims: [] };
    // One claim of a kind, or a model could try every length for a buffer.
    if (entry.claims.some(({ kind }) => kind === claim.kind)) return;
    entry.claims.push(claim);
    named.set(key, entry);
    const file = openAllowed({ path: entry.path, claims: [claim] }, allowed);
    try {
      follow?.(readStart(file), entry.path, url);
    } finally {
      closeSync(file.descriptor);
    }
  }

  function add(uri: string, base: URL, claim: Claim, follow?: Follow, locate = resolve): void {
    try {
      const url = locate(uri, base);
      if (url.href.startsWith(ROOT)) visit(url, claim, follow);
      else if (!ELSEWHERE.test(url.href)) {
        throw new FileError(uri, 'not served. Write its path relative to the file that names it.');
      }
    } catch (error) {
      warn((error as Error).message);
    }
  }

  const followModel: Follow = (bytes, path, url) => {
    const { asset, buffers, images } = openGltf(bytes, path).json as Record<string, unknown>;
    if (!asset) throw new FileError(path, 'this is not a glTF file.');
    function addParts(parts: unknown, claimOf: (part: Part) => Claim): void {
      for (const part of [parts].flat() as Part[]) {
        const uri = sideFileOf(part?.uri);
        if (uri) add(uri, url, claimOf(part));
      }
    }
    addParts(buffers, (part) => ({ kind: 'buffer', byteLength: part?.byteLength }));
    addParts(images, () => ({ kind: 'texture' }));
  };

  const followBank: Follow = (bytes, path, url) => {
    for (const clip of clipPaths(readBank(bytes, path)))
      add(clip, url, { kind: 'sound' }, undefined, () => clipUrl(clip, url));
  };

  visit(address, { kind: 'level' }, (bytes, path) => {
    const kind = sniff(bytes, path);
    if (kind === 'model') followModel(bytes, path, address);
    if (kind === 'model' || kind === 'zip') return;
    const { model, bank, emitters = [] } = readJson(bytes, path, levelSchema);
    if (model) add(model, address, { kind: 'model' }, followModel);
    if (bank) add(bank, address, { kind: 'bank' }, followBank);
    for (const { sound } of emitters) if (namesFile(sound)) add(sound, address, { kind: 'sound' });
  });
  return { pathname: address.pathname, named };
}
