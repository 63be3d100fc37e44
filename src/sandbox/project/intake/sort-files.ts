import {
  type Bank,
  checkBank,
  clipUrl,
  FileError,
  readBank,
  readJson,
} from '../../../library/entries/internal.js';
import {
  type Bytes,
  baseName,
  createFileSet,
  type FileSet,
  type MemoryFile,
  memoryUrl,
} from '../../files/file-set.js';
import { resolve } from '../../files/resolve.js';
import { type FileKind, sniff } from '../../files/sniff.js';
import type { UnzipOptions } from '../../files/zip.js';
import { levelSchema } from '../../level/format/schema.js';
import { clipPaths, renameClips } from '../bank/bank-clips.js';

/** What was dropped or unzipped, sorted by what each file is for. */
export interface SortedFiles {
  files: FileSet;
  /** Whatever could be walked, the likeliest first: level files, then models that none of them names. */
  levels: MemoryFile[];
  banks: MemoryFile[];
  traces: MemoryFile[];
  /** Recordings that no level or bank names. */
  sounds: MemoryFile[];
  /** JSON that is none of these. */
  unknown: MemoryFile[];
}

/** Unzips and sorts. The zip code loads only when there is a zip. */
export async function unpack(list: readonly MemoryFile[], options: UnzipOptions = {}): Promise<SortedFiles> {
  if (!list.some(({ bytes, path }) => sniff(bytes, path) === 'zip')) return sortContents(list);
  const { unzipAll } = await import('../../files/zip.js');
  return sortContents(await unzipAll(list, options));
}

export function sortContents(list: readonly MemoryFile[]): SortedFiles {
  const files = createFileSet(list);
  const kinds = new Map(list.map((file) => [file, kindOf(file)]));
  const ofKind = (kind: FileKind): MemoryFile[] =>
    list
      .filter((file) => kinds.get(file) === kind)
      .sort((a, b) => a.path.split('/').length - b.path.split('/').length || b.bytes.length - a.bytes.length);
  const [levels, banks] = [ofKind('level'), ofKind('bank')];
  const named = new Set(
    [...levels, ...banks].flatMap((file) => references(file, kinds.get(file))).map(files.find),
  );
  const loose = (kind: FileKind): MemoryFile[] =>
    (kind === 'sound' ? list.filter((file) => kinds.get(file) === kind) : ofKind(kind)).filter(
      (file) => !named.has(file),
    );
  return {
    files,
    levels: [...levels, ...loose('model')],
    banks,
    traces: ofKind('trace'),
    sounds: loose('sound'),
    unknown: loose('other').filter(({ path }) => /\.jsonc?$/i.test(path)),
  };
}

/** A level or bank too damaged to be recognised by content goes by its name, so that its error has a line number. */
function kindOf({ bytes, path }: MemoryFile): FileKind {
  const kind = sniff(bytes, path);
  if (kind !== 'other') return kind;
  return (/(?:^|[/.])(level|bank)\.json$/.exec(path.toLowerCase())?.[1] as FileKind | undefined) ?? kind;
}

/** The addresses that a level or bank names. Its faults are reported when it is opened. */
export function references({ path, bytes }: MemoryFile, kind: FileKind = 'level'): string[] {
  const base = new URL(memoryUrl(path));
  try {
    if (kind === 'bank') return clipPaths(readBank(bytes, path)).map((clip) => clipUrl(clip, base).href);
    const { model, emitters = [] } = readJson(bytes, path, levelSchema);
    return [model ?? [], emitters.map(({ sound }) => sound)].flat().map((uri) => resolve(uri, base).href);
  } catch {
    return [];
  }
}

export interface MemoryBank {
  bank: Bank;
  clips: Map<string, Bytes>;
  warnings: string[];
}

/** A bank among `files`, less the clips that are neither there nor among the site's own (`shipped`). */
export async function readMemoryBank(
  { path, bytes }: MemoryFile,
  files: FileSet,
  shipped?: Bank,
): Promise<MemoryBank> {
  const written = readBank(bytes, path);
  const known = new Set(shipped && clipPaths(shipped));
  const clips = new Map<string, Bytes>();
  const missing = new Set<string>();
  for (const clip of clipPaths(written)) {
    try {
      clips.set(clip, await files.read(clipUrl(clip, new URL(memoryUrl(path))).href));
    } catch {
      if (!known.has(clip)) missing.add(clip);
    }
  }
  if (missing.size === 0) return { bank: written, clips, warnings: [] };
  const absent = `${missing.size} of its clips are not among the files (${listNames([...missing])})`;
  try {
    const bank = checkBank(renameClips(written, (clip) => (missing.has(clip) ? undefined : clip)));
    return { bank, clips, warnings: [`${path}: ${absent}, and are left out.`] };
  } catch {
    throw new FileError(path, `${absent}. Drop the bank together with its clips.`);
  }
}

const MOST_NAMES = 3;

export function listNames(paths: readonly string[]): string {
  const more = paths.length > MOST_NAMES ? ` and ${paths.length - MOST_NAMES} more` : '';
  return paths.slice(0, MOST_NAMES).map(baseName).join(', ') + more;
}
