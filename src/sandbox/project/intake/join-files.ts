import { FileError, foldName } from '../../../library/entries/internal.js';
import {
  baseName,
  cleanPath,
  commonPrefixLength,
  type FileSet,
  isSameBytes,
  type MemoryFile,
  writtenPath,
} from '../../files/file-set.js';
import { readImageHeader } from '../../level/gltf/images/image-header.js';
import { imageProblem } from '../../level/gltf/images/image-problem.js';

const partsFromEnd = (path: string): string[] => foldName(path).split('/').reverse();

/**
 * Gives a dropped file the path of the one that it stands for among `stored`, which may lie in any folder.
 * Undefined if none of the `addresses` has its name. Throws a `FileError` if it could be any of several.
 */
export function placeFile(
  file: MemoryFile,
  addresses: readonly string[],
  stored: FileSet,
): MemoryFile | undefined {
  const isNamesake = (path: string): boolean => foldName(baseName(path)) === foldName(baseName(file.path));
  const paths = addresses.map((address) => stored.find(address)?.path ?? cleanPath(writtenPath(address)));
  const likeness = (path: string): number => commonPrefixLength([path, file.path].map(partsFromEnd));
  const [best, next] = [...new Set(paths.filter(isNamesake))].sort((a, b) => likeness(b) - likeness(a));
  if (next !== undefined && likeness(next) === likeness(best)) {
    throw new FileError(file.path, `it could be ${best} or ${next}. Drop it in its folder.`);
  }
  return best === undefined ? undefined : { path: best, bytes: file.bytes };
}

/** The dropped files, with the stored texture in place of each damaged one that would replace it. */
export async function keepGoodTextures(
  dropped: readonly MemoryFile[],
  stored: FileSet,
  onDamage: (error: Error) => void,
): Promise<MemoryFile[]> {
  const byPath = new Map(stored.list.map((file) => [file.path, file]));
  const kept: MemoryFile[] = [];
  // One by one: a decoded image is many times the size of its file.
  for (const file of dropped) {
    const earlier = byPath.get(file.path);
    const replacesImage =
      earlier && !isSameBytes(earlier.bytes, file.bytes) && readImageHeader(earlier.bytes);
    const problem = replacesImage && (await imageProblem(file.bytes));
    if (problem)
      onDamage(new FileError(file.path, `the earlier texture is kept in place of this one. ${problem}`));
    kept.push(problem ? earlier : file);
  }
  return kept;
}

/** `dropped`, and those of `stored` whose paths they do not take. */
export function joinFiles(dropped: readonly MemoryFile[], stored: FileSet): MemoryFile[] {
  const paths = new Set(dropped.map(({ path }) => path));
  return [...dropped, ...stored.list.filter(({ path }) => !paths.has(path))];
}
