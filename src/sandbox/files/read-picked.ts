import { FileError, type SliceOptions } from '../../library/entries/internal.js';
import { cleanPath, type MemoryFile } from './file-set.js';
import { checkLimit, DROP_LIMITS, isJunkFile } from './limits.js';

/** What a drop or a file picker gives. Only a drop gives entries, which may be folders. */
export type PickedEntry = File | FileSystemEntry;

/** Reads picked files and folders into memory. The limits are checked before any content is read. */
export async function readPicked(
  picked: readonly PickedEntry[],
  { onProgress }: Pick<SliceOptions, 'onProgress'> = {},
  limits = DROP_LIMITS,
): Promise<MemoryFile[]> {
  const found: { path: string; file: File }[] = [];
  let [entries, total] = [0, 0];

  const unreadable = (path: string) => (): never => {
    throw new FileError(path, 'could not be read. It may have been moved, or be open in another program.');
  };

  async function visit(item: PickedEntry, folder: string): Promise<void> {
    const path = cleanPath(`${folder}/${(item as File).webkitRelativePath || item.name}`);
    if (isJunkFile(path)) return;
    const [top] = path.split('/');
    checkLimit(limits, 'entries', ++entries, top);
    checkLimit(limits, 'folderDepth', path.split('/').length - 1, top);
    if ('isDirectory' in item && item.isDirectory) {
      const reader = (item as FileSystemDirectoryEntry).createReader();
      // A reader gives a hundred entries at a time, and then none.
      for (;;) {
        const batch = await new Promise<PickedEntry[]>(reader.readEntries.bind(reader)).catch(
          unreadable(path),
        );
        if (batch.length === 0) return;
        await Promise.all(batch.map((child) => visit(child, path)));
      }
    }
    const entry = item as FileSystemFileEntry;
    const file =
      item instanceof Blob ? item : await new Promise<File>(entry.file.bind(entry)).catch(unreadable(path));
    total += file.size;
    checkLimit(limits, 'bytes', total, path);
    found.push({ path, file });
  }

  for (const item of picked) await visit(item, '');
  const files: MemoryFile[] = [];
  let done = 0;
  for (const { path, file } of found.sort((a, b) => (a.path < b.path ? -1 : 1))) {
    files.push({ path, bytes: new Uint8Array(await file.arrayBuffer().catch(unreadable(path))) });
    done += file.size;
    onProgress?.(done / (total || 1));
  }
  return files;
}
