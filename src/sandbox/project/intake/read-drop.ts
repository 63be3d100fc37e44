import { FileError, type SliceOptions } from '../../../library/entries/internal.js';
import type { MemoryFile } from '../../files/file-set.js';
import { type PickedEntry, readPicked } from '../../files/read-picked.js';
import { listNames, type SortedFiles, unpack } from './sort-files.js';

const SIDE_FILE = /\.(png|jpe?g|webp|avif|ktx2|bin)$/i;

export interface Drop extends SortedFiles {
  /** Textures and buffers. */
  sideFiles: MemoryFile[];
  /** Of the zips that could not be read. */
  errors: Error[];
}

/** Reads a drop, or throws a `FileError` if nothing in it can be used. */
export async function readDrop(
  picked: readonly PickedEntry[],
  { onProgress }: Pick<SliceOptions, 'onProgress'> = {},
): Promise<Drop> {
  const errors: Error[] = [];
  const list = await readPicked(picked, { onProgress: (progress) => onProgress?.(progress / 2) });
  const contents = await unpack(list, {
    onProgress: (progress) => onProgress?.(0.5 + progress / 2),
    onDamage: (error) => errors.push(error),
  });
  const { files, levels, banks, traces, sounds, unknown } = contents;
  const drop = { ...contents, errors, sideFiles: files.list.filter(({ path }) => SIDE_FILE.test(path)) };
  if ([levels, banks, traces, sounds, drop.sideFiles].some((found) => found.length > 0)) return drop;
  if (errors.length > 0) throw errors[0];
  // Read as a level, a lone JSON file gets an error that names the line.
  if (unknown.length === 1) return { ...drop, levels: unknown, unknown: [] };
  throw new FileError(
    listNames(picked.map(({ name }) => name)),
    'no level or sound found. Footfall reads glTF (.glb, .gltf), level and bank JSON, WAV, OGG, MP3 and FLAC, loose or in folders and zips.',
  );
}
