import { FileError } from '../../../library/entries/internal.js';
import { baseName, createFileSet, type FileSet, isSameBytes, type MemoryFile } from '../../files/file-set.js';
import { newBlobKey } from '../../storage/entry.js';
import type { Records } from '../../storage/records.js';
import type { LevelDocument } from '../level-document.js';
import { editsKey } from '../level-entry.js';
import type { DroppedLevel } from '../level-store.js';
import { readStoredFiles, type StoredLevel, storedLevels } from '../stored-levels.js';
import { droppedUrl } from './dropped-url.js';
import { joinFiles, keepGoodTextures, placeFile } from './join-files.js';
import { type LevelOutline, outlineOf } from './level-outline.js';
import type { Drop } from './read-drop.js';
import { isSameLevel, isSameModel } from './same-level.js';
import { listNames, references, sortContents } from './sort-files.js';

/** Where one level of a drop goes. */
export interface PlannedLevel extends DroppedLevel {
  url: string;
  /** Whether it takes the place of other files at `url`. */
  isNewVersion: boolean;
  /** The address of a stored level of the same file name, which is a different one. */
  namesake?: string;
}

export interface LevelPlan {
  /** The likeliest to open first. */
  levels: PlannedLevel[];
  /** Whether the drop only adds to the files of the open level, which all of `levels` share. */
  isUpdate: boolean;
  /** Of the files that are left out. */
  errors: Error[];
}

export interface PlanOptions {
  records: Records;
  open?: Pick<LevelDocument, 'key' | 'files' | 'stored'>;
  /** Takes no level for a new version of a stored one. */
  keepsBoth?: boolean;
}

interface EarlierLevel extends StoredLevel {
  url: string;
  set: FileSet;
}

const isSameFiles = (list: readonly MemoryFile[], { list: others }: FileSet): boolean => {
  const byPath = new Map(others.map(({ path, bytes }) => [path, bytes]));
  const isThere = ({ path, bytes }: MemoryFile): boolean => {
    const other = byPath.get(path);
    return other !== undefined && isSameBytes(bytes, other);
  };
  return list.length === others.length && list.every(isThere);
};

/** The files under a new key, or under the earlier level's if they are the same. */
function toBlob(list: MemoryFile[], earlier?: EarlierLevel): Pick<DroppedLevel, 'contents' | 'files'> {
  const files = earlier && isSameFiles(list, earlier.set) ? earlier.files : newBlobKey();
  return { contents: sortContents(list), files };
}

function outlineIn(files: FileSet, path: string): LevelOutline {
  const level = files.list.find((file) => file.path === path);
  if (!level) throw new FileError(path, 'it is not among its stored files.');
  return outlineOf(level, files);
}

/** Decides, for each level of a drop, whether it is new or a new version of a stored one. It stores nothing. */
export async function planLevels(drop: Drop, options: PlanOptions): Promise<LevelPlan> {
  const { records, open, keepsBoth } = options;
  const errors: Error[] = [];
  const current = open?.files && open.stored && { ...open.stored, url: open.key, set: open.files };
  const stored = storedLevels(records);
  const update = current && !keepsBoth && (await planUpdate(drop, current, stored, errors));
  if (update) return { levels: update, isUpdate: true, errors };
  if (drop.levels.length === 0 && drop.sideFiles.length === drop.files.list.length) {
    const cause =
      'textures and buffers complete a dropped level, and none is open. Drop them with their model.';
    errors.push(new FileError(listNames(drop.sideFiles.map(({ path }) => path)), cause));
  }

  const loose = new Set(drop.sounds);
  const dropped = drop.files.list.filter((file) => !loose.has(file));
  const hasFolder = dropped.some(({ path }) => path.includes('/'));
  const sets = new Map(current ? [[current.files, current.set]] : []);
  const blobs = new Map<string | undefined, Pick<DroppedLevel, 'contents' | 'files'>>();

  async function findEarlier(path: string, outline: LevelOutline): Promise<EarlierLevel | undefined> {
    const namesakes = [...stored].filter(([, level]) => level.path === path);
    for (const [url, level] of namesakes.sort(
      ([a], [b]) => Number(b === open?.key) - Number(a === open?.key),
    )) {
      try {
        const set = sets.get(level.files) ?? createFileSet(await readStoredFiles(records, level));
        sets.set(level.files, set);
        if (isSameLevel(outlineIn(set, path), outline)) return { ...level, url, set };
      } catch {
        // What cannot be compared is not replaced unasked.
      }
    }
    return undefined;
  }

  /** A folder is all there is of a level. Loose files leave in place what they do not replace. */
  async function filesWith(base: EarlierLevel | undefined): Promise<MemoryFile[]> {
    if (!base) return dropped;
    const good = await keepGoodTextures(dropped, base.set, (error) => errors.push(error));
    return hasFolder ? good : joinFiles(good, base.set);
  }

  const levels: PlannedLevel[] = [];
  for (const level of drop.levels) {
    const { path } = level;
    try {
      const outline = outlineOf(level, drop.files);
      const earlier = keepsBoth ? undefined : await findEarlier(path, outline);
      // A level file that is dropped by itself may use the model that is open.
      const needsCurrent =
        dropped.length === 1 &&
        references(level).some((address) => !drop.files.find(address) && current?.set.find(address));
      const base = earlier ?? (needsCurrent ? current : undefined);
      const blob = blobs.get(base?.files) ?? toBlob(await filesWith(base), base);
      blobs.set(base?.files, blob);
      const isNewVersion = earlier !== undefined && blob.files !== earlier.files;
      const namesakes = earlier ? [] : [...stored.keys()].filter((url) => stored.get(url)?.path === path);
      const namesake = namesakes.find((url) => url === open?.key) ?? namesakes.at(-1);
      levels.push({
        ...blob,
        path,
        url: earlier?.url ?? freeUrl(path, records, stored),
        isNewVersion,
        namesake,
      });
    } catch (error) {
      errors.push(error as Error);
    }
  }
  return { levels, isUpdate: false, errors };
}

/** `dropped:scene.glb`, or else `dropped:scene.glb (2)` and so on, with no other level's edits under it. */
function freeUrl(path: string, records: Records, stored: ReadonlyMap<string, StoredLevel>): string {
  let url = droppedUrl(path);
  if (!stored.has(url)) return url;
  const keys = new Set(records.keys());
  for (let copy = 2; stored.has(url) || keys.has(editsKey(url)); copy++)
    url = droppedUrl(`${path} (${copy})`);
  return url;
}

/** Puts textures, buffers and a new version of the model among the open level's files. Undefined for any other drop. */
async function planUpdate(
  { levels, banks, sideFiles, sounds, files }: Drop,
  current: EarlierLevel,
  stored: ReadonlyMap<string, StoredLevel>,
  errors: Error[],
): Promise<PlannedLevel[] | undefined> {
  const placed: MemoryFile[] = [];
  if (levels.length > 0) {
    const model =
      levels.length === 1 && banks.length === 0 ? newModelOf(levels[0], files, current) : undefined;
    if (!model) return undefined;
    placed.push(model);
  } else if (sideFiles.length === 0) return undefined;

  const addresses = outlineIn(createFileSet(joinFiles(placed, current.set)), current.path).sideFiles;
  const unused: string[] = [];
  for (const file of sideFiles) {
    try {
      const found = placeFile(file, addresses, current.set);
      if (found) placed.push(found);
      else unused.push(file.path);
    } catch (error) {
      errors.push(error as Error);
    }
  }
  // A pack of sounds often comes with a picture of its cover.
  if (unused.length > 0 && sounds.length + banks.length === 0) {
    errors.push(new FileError(listNames(unused), 'the open level names no such texture or buffer.'));
  }
  const good = await keepGoodTextures(placed, current.set, (error) => errors.push(error));
  const blob = toBlob(joinFiles(good, current.set), current);
  if (blob.files === current.files)
    return levels.length > 0 ? [{ ...current, ...blob, isNewVersion: false }] : [];
  const siblings = [...stored].filter(([url, level]) => url !== current.url && level.files === current.files);
  return [[current.url, current] as const, ...siblings].map(([url, { path }]) => ({
    ...blob,
    url,
    path,
    isNewVersion: true,
  }));
}

/** `dropped` at the path of the open level's model, if it is a new version of that which came with no folder. */
function newModelOf(dropped: MemoryFile, files: FileSet, current: EarlierLevel): MemoryFile | undefined {
  try {
    const [earlier, later] = [outlineIn(current.set, current.path).model, outlineOf(dropped, files).model];
    if (!earlier || later?.source !== dropped || baseName(earlier.source.path) !== dropped.path)
      return undefined;
    return isSameModel(earlier.json, later.json) ? { ...dropped, path: earlier.source.path } : undefined;
  } catch {
    // As a level of its own, it gets an error that names the cause.
    return undefined;
  }
}
