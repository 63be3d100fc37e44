import { FileError, type Retries } from '../../library/entries/internal.js';

export interface ChunkLoaderOptions {
  fetchFile(url: string): Promise<unknown>;
  retries: Pick<Retries, 'keepTrying'>;
  /** The scripts and styles that came with the page. */
  present: Iterable<string>;
}

/** Runs an `import()`, given the addresses of all the scripts and styles that it needs. */
export type LoadChunk = <Module>(run: () => Promise<Module>, files: readonly string[]) => Promise<Module>;

/** How Chromium, Firefox, WebKit and Vite say that a script or style did not arrive, as against one that threw. */
const NOT_FETCHED = /dynamically imported module|importing a module script|unable to preload/i;
/** An import that fails this often with all its files at hand is one whose failure the browser remembers. */
const MOST_IMPORTS = 3;
const RELOAD = 'Reload the page to get it.';

/**
 * Makes the page's `import()`s wait out a bad network. An import cannot be timed out or cancelled, does not say why
 * it failed, and in many browsers fails for good. So its files are first fetched into the browser's cache.
 */
export function createChunkLoader({ fetchFile, retries, present }: ChunkLoaderOptions): LoadChunk {
  const loaded = new Set(present);
  const fetching = new Map<string, Promise<unknown>>();
  let hasEngine = false;

  function fetchOnce(url: string): Promise<unknown> {
    const file =
      fetching.get(url) ?? retries.keepTrying(() => fetchFile(url)).finally(() => fetching.delete(url));
    fetching.set(url, file);
    return file;
  }

  async function fetchMissing(files: readonly string[]): Promise<void> {
    try {
      await Promise.all(files.filter((url) => !loaded.has(url)).map(fetchOnce));
    } catch {
      throw new FileError('A part of Footfall', `the site no longer has it, as after an update. ${RELOAD}`);
    }
  }

  return async (run, files) => {
    // The engine comes first and is most of the download, so it is compiled as it arrives.
    if (hasEngine) await fetchMissing(files);
    for (let imports = 1; ; imports++) {
      try {
        const module = await run();
        for (const url of files) loaded.add(url);
        hasEngine = true;
        return module;
      } catch (error) {
        if (!NOT_FETCHED.test(`${error}`)) throw error;
        if (imports === MOST_IMPORTS) throw new FileError('A part of Footfall', `it did not load. ${RELOAD}`);
        await fetchMissing(files);
      }
    }
  };
}
