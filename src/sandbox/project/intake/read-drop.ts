import { FileError, type SliceOptions } from '../../../library/entries/internal.js';
import type { FileSet, MemoryFile } from '../../files/file-set.js';
import { type PickedEntry, readPicked } from '../../files/read-picked.js';
import { listNames, references, type SortedFiles, sortContents, unpack } from './sort-files.js';

const SIDE_FILE = /\.(png|jpe?g|webp|avif|ktx2|bin)$/i;

export interface DropResult extends SortedFiles {
  /** Whether these are textures or buffers for the dropped level that is open, now joined with its files. */
  completesCurrent: boolean;
}

/**
 * Reads a drop, or throws a `FileError` if nothing in it can be used.
 *
 * @param current the files of the dropped level that is open, which a drop may add to
 */
export async function readDrop(
  picked: readonly PickedEntry[],
  current: FileSet | undefined,
  { signal, onProgress }: SliceOptions = {},
): Promise<DropResult> {
  const list = await readPicked(picked, { signal, onProgress: (progress) => onProgress?.(progress / 2) });
  const contents = await unpack(list, { signal, onProgress: (progress) => onProgress?.(0.5 + progress / 2) });
  const { files, levels, banks, traces, sounds, unknown } = contents;
  const joined = (earlier: FileSet): SortedFiles => {
    const paths = new Set(files.list.map(({ path }) => path));
    return sortContents([...files.list, ...earlier.list.filter(({ path }) => !paths.has(path))]);
  };

  if (levels.length + banks.length + traces.length + sounds.length === 0) {
    if (current && files.list.some(({ path }) => SIDE_FILE.test(path))) {
      return { ...joined(current), sounds, completesCurrent: true };
    }
    // Read as a level, a lone JSON file gets an error that names the line.
    if (unknown.length === 1) return { ...contents, levels: unknown, unknown: [], completesCurrent: false };
    throw new FileError(
      listNames(picked.map(({ name }) => name)),
      'no level or sound found. Footfall reads glTF (.glb, .gltf), level and bank JSON, WAV, OGG, MP3 and FLAC, loose or in folders and zips.',
    );
  }
  // A level file that is edited and dropped by itself uses the model that is here already.
  const needsCurrent = (level: MemoryFile): boolean =>
    references(level).some((address) => !files.find(address) && current?.find(address));
  if (current && files.list.length === 1 && levels.some(needsCurrent)) {
    return { ...joined(current), levels, sounds, unknown, completesCurrent: false };
  }
  return { ...contents, completesCurrent: false };
}
