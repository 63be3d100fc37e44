import {
  checkJson,
  foldName,
  isConnectionError,
  PATIENCE_MS,
  retries,
} from '../../library/entries/internal.js';
import {
  type Bytes,
  baseName,
  cleanPath,
  decodePath,
  encodePath,
  type MemoryFile,
} from '../files/file-set.js';
import { nameAt, resolve } from '../files/resolve.js';
import { namesFile } from '../level/build/emitters.js';
import type { Fit } from '../level/format/fit.js';
import { levelSchema } from '../level/format/schema.js';
import { clipPaths, renameClips } from './bank/bank-clips.js';
import type { BankSnapshot } from './bank/bank-store.js';
import { renameSideFiles } from './gltf-files.js';
import type { LevelDocument } from './level-document.js';

export interface Exported {
  files: MemoryFile[];
  /** Textures, emitters and clips that could not be read. */
  warnings: string[];
}

const CLIPS_AT_ONCE = 6;

/**
 * Everything a level and its bank need, under paths that any disk and static host can hold.
 *
 * @param options.guessed the size and axis that were guessed, which an app has no way to guess again
 */
export async function exportFiles(
  document: LevelDocument,
  { bank, readClip }: BankSnapshot,
  { onProgress, guessed }: { onProgress?: (progress: number) => void; guessed?: Partial<Fit> } = {},
): Promise<Exported> {
  const files: MemoryFile[] = [];
  const warnings: string[] = [];
  const taken = new Set(['sounds/bank.json']);
  const copied = new Map<string, string>();

  /** A clash gets a folder, not a new name, since a texture's name can name a surface. */
  function claim(folder: string, wanted: string): string {
    const safe = /^data:/i.test(wanted)
      ? 'embedded'
      : cleanPath(wanted).replace(/[<>:"|?*\p{Cc}]/gu, '_') || 'file';
    let path = safe;
    for (let copy = 2; taken.has(foldName(`${folder}/${path}`)); copy++) path = `${copy}/${safe}`;
    taken.add(foldName(`${folder}/${path}`));
    return path;
  }

  /** How many files the network has failed for good. After the first, the rest get one try each. */
  let unreachable = 0;
  const patiently = (read: () => Promise<Bytes>): Promise<Bytes> =>
    retries.keepTrying(read, { limitMs: unreachable > 0 ? 0 : PATIENCE_MS });

  function leaveOut(error: Error): undefined {
    if (isConnectionError(error)) unreachable++;
    else warnings.push(`Left out of the export: ${(error as Error).message}`);
  }

  /** Copies the file that `uri` names into `folder`, and gives its URI from there. */
  async function copy(folder: string, uri: string, base: string): Promise<string> {
    const address = resolve(uri, base).href;
    let path = copied.get(folder + address);
    if (!path) {
      const isRelative = !URL.canParse(uri) && folder === 'model';
      const written = decodePath(uri.replace(/\?.*/, '')).replaceAll('\\', '/');
      path = claim(folder, isRelative ? written : baseName(written));
      copied.set(folder + address, path);
      const bytes = await patiently(() => document.read(address)).catch(leaveOut);
      if (bytes) files.push({ path: `${folder}/${path}`, bytes });
    }
    return encodePath(path);
  }

  const { $schema, version, ...rest } = structuredClone(document.file);
  const level = {
    version,
    name: nameAt(document.address).replace(/\.\w+$/, ''),
    ...guessed,
    ...rest,
    bank: 'sounds/bank.json',
  };
  if (level.model) {
    const address = resolve(level.model, document.address).href;
    const path = `model/${claim('model', nameAt(address))}`;
    const model = await patiently(() => document.read(address));
    files.push({ path, bytes: await renameSideFiles(model, path, (uri) => copy('model', uri, address)) });
    level.model = encodePath(path);
  }
  for (const emitter of level.emitters ?? []) {
    if (!namesFile(emitter.sound) || /^data:/i.test(emitter.sound)) continue;
    emitter.sound = `./emitters/${await copy('emitters', emitter.sound, document.address)}`;
  }

  const paths = new Map(clipPaths(bank).map((clip) => [clip, claim('sounds', clip)]));
  const [queue, total] = [[...paths], paths.size];
  async function copyClips(): Promise<void> {
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [clip, path] = next;
      const bytes = await patiently(() => readClip(clip)).catch(leaveOut);
      if (bytes) files.push({ path: `sounds/${path}`, bytes });
      else paths.delete(clip);
      onProgress?.(1 - queue.length / total);
    }
  }
  await Promise.all(Array.from({ length: CLIPS_AT_ONCE }, copyClips));

  if (unreachable > 0) {
    warnings.push(
      `The export lacks ${unreachable} file(s) that could not be fetched. Export again once the connection is back.`,
    );
  }
  files.push({ path: 'level.json', bytes: toJson(checkJson(level, 'level.json', levelSchema)) });
  files.push({ path: level.bank, bytes: toJson(renameClips(bank, (clip) => paths.get(clip))) });
  return { files: files.sort((a, b) => (a.path < b.path ? -1 : 1)), warnings };
}

export function toJson(value: unknown): Bytes {
  return new TextEncoder().encode(`${JSON.stringify(value, null, 2)}\n`);
}
