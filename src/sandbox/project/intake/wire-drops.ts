import type { PickedEntry } from '../../files/read-picked.js';
import type { Deps } from '../../shell/context.js';
import type { Replay } from '../../traces/wire-replay.js';
import { offerDiscard } from '../wire-saved-work.js';
import { droppedUrl } from './dropped-url.js';
import { readDrop } from './read-drop.js';
import { listNames, readMemoryBank, type SortedFiles } from './sort-files.js';

export type OpenFiles = (picked: readonly PickedEntry[]) => Promise<void>;

/** Opens what is dropped or picked: first the level, then the bank, then the recordings and a head trace. */
export function createDrops(
  sandbox: Deps<'places' | 'project' | 'storedLevels' | 'screen' | 'notices' | 'levels'>,
  replay: Replay,
): OpenFiles {
  const { places, project, levels, storedLevels, screen, notices } = sandbox;
  /** The drops that are still being read, oldest first. */
  const reading: AbortController[] = [];
  let opening: AbortController | undefined;

  // A level that begins to load cancels every drop older than its own. Drops of sounds cancel nothing.
  places.on('open', () => {
    for (const older of reading.splice(0, opening ? reading.indexOf(opening) : reading.length)) older.abort();
  });

  /** False if a newer load overtook it. */
  async function openLevel(contents: SortedFiles, urls: string[], drop: AbortController): Promise<boolean> {
    opening = drop;
    const opened = levels.open(urls[0], contents);
    opening = undefined;
    await opened;
    if (places.current?.document.files !== contents.files) return false;
    const loose = new Set(contents.sounds);
    void storedLevels.save(
      urls,
      contents.files.list.filter((file) => !loose.has(file)),
    );
    levels.offer(urls);
    if (urls.length > 1) {
      const [first, ...others] = contents.levels.map(({ path }) => path);
      notices.warn(`Opened ${listNames([first])}. Also in the Level list: ${listNames(others)}.`);
    }
    await offerDiscard(sandbox);
    return true;
  }

  async function useBank({ banks: [file], files }: SortedFiles): Promise<void> {
    const store = await project.banks;
    const { bank, clips, warnings } = await readMemoryBank(file, files, store.origin.bank);
    const undo = await project.replaceBank(bank, clips);
    for (const warning of warnings) notices.warn(warning);
    notices.warn(`${file.path} is now the bank.`, { label: 'Undo', run: undo });
  }

  async function take(picked: readonly PickedEntry[], drop: AbortController): Promise<void> {
    const { signal } = drop;
    const place = places.current;
    const onProgress = (progress: number): void => screen.showProgress('Reading the files…', progress);
    onProgress(0);
    const contents = await readDrop(picked, place?.document.files, { signal, onProgress }).finally(() => {
      if (!places.isLoading) screen.hideProgress();
    });
    signal.throwIfAborted();
    const urls =
      contents.completesCurrent && place ? [place.url] : contents.levels.map(({ path }) => droppedUrl(path));
    if (urls.length > 0) {
      notices.clear();
      if (!(await openLevel(contents, urls, drop))) return;
    } else if (contents.banks.length > 0) await useBank(contents);
    const unknown = listNames(contents.unknown.map(({ path }) => path));
    if (unknown) notices.warn(`Not used, being neither a level file nor a bank: ${unknown}.`);
    if (contents.sounds.length > 0) project.offerSounds(contents.sounds);
    const [trace, ...others] = contents.traces;
    if (trace) await replay(trace.path, trace.bytes);
    const unplayed = listNames(others.map(({ path }) => path));
    if (unplayed) notices.warn(`One head trace is replayed at a time. Not opened: ${unplayed}.`);
  }

  return async (picked) => {
    const drop = new AbortController();
    reading.push(drop);
    for (const notice of notices.list) if (notice.kind === 'error') notice.dismiss();
    try {
      await take(picked, drop);
    } catch (error) {
      if (!drop.signal.aborted) notices.error(error);
    } finally {
      if (reading.includes(drop)) reading.splice(reading.indexOf(drop), 1);
    }
  };
}
