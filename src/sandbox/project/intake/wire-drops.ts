import { createQueue } from '../../../library/entries/internal.js';
import type { PickedEntry } from '../../files/read-picked.js';
import type { Deps } from '../../shell/context.js';
import { offerUndo } from '../../storage/offer-undo.js';
import type { Replay } from '../../traces/wire-replay.js';
import type { PlannedLevel } from './plan-levels.js';
import { type Drop, readDrop } from './read-drop.js';
import { listNames, readMemoryBank } from './sort-files.js';
import { type DropDeps, takeLevels } from './wire-dropped-levels.js';

export type OpenFiles = (picked: readonly PickedEntry[]) => Promise<void>;

const MOST_ERRORS = 4;

/**
 * Takes what is dropped or picked: first the levels, then the bank, then the recordings and a head trace. What is broken
 * is named, and stops nothing else.
 */
export function createDrops(sandbox: DropDeps & Deps<'screen'>, replay: Replay): OpenFiles {
  const { places, project, levels, unsaved, screen, notices } = sandbox;
  /** Drops take turns, so that of two versions of a file the later is kept. */
  const enqueue = createQueue();
  /** Rises whenever a level is opened by other means than a drop. */
  let choices = 0;
  let isOpening = false;
  places.on('open', () => {
    if (!isOpening) choices++;
  });

  async function open(level: PlannedLevel): Promise<void> {
    notices.clear();
    isOpening = true;
    const opened = levels.open(level.url, level);
    isOpening = false;
    await opened;
  }

  async function useBank({ banks: [file], files }: Drop): Promise<void> {
    const store = await project.banks;
    const { bank, clips, warnings } = await readMemoryBank(file, files, store.origin.bank);
    const before = store.bank;
    await project.edit({
      label: `bank ${file.path}`,
      bank: () => bank,
      clips: new Map([...clips].map(([path, bytes]) => [path, { bytes }])),
      dropsClips: true,
    });
    for (const warning of warnings) notices.warn(warning);
    if (store.bank === before) notices.warn(`${file.path} is the bank already.`);
    else offerUndo(sandbox, `${file.path} is now the bank.`);
  }

  function report(errors: Error[]): void {
    const lines = errors.slice(0, MOST_ERRORS).map(({ message }) => message);
    if (errors.length > MOST_ERRORS)
      lines.push(`${errors.length - MOST_ERRORS} more files could not be used.`);
    if (lines.length > 0) notices.error(lines.join('\n'));
  }

  async function take(picked: readonly PickedEntry[], choicesBefore: number): Promise<Drop> {
    const onProgress = (progress: number): void => screen.showProgress('Reading the files…', progress);
    onProgress(0);
    const drop = await readDrop(picked, { onProgress }).finally(() => {
      if (!places.isLoading) screen.hideProgress();
    });
    const errors = await takeLevels(sandbox, drop, {
      open: async (level) => (choices === choicesBefore ? open(level) : undefined),
    });
    if (drop.levels.length === 0 && drop.banks.length > 0)
      await useBank(drop).catch((error) => errors.push(error));
    report([...errors, ...drop.errors]);
    const unknown = listNames(drop.unknown.map(({ path }) => path));
    if (unknown) notices.warn(`Not used, being neither a level file nor a bank: ${unknown}.`);
    if (drop.sounds.length > 0) project.offerSounds(drop.sounds);
    return drop;
  }

  return async (picked) => {
    const choicesBefore = choices;
    for (const notice of notices.list) if (notice.kind === 'error') notice.dismiss();
    const taken = enqueue(() => take(picked, choicesBefore));
    try {
      const { traces } = await unsaved.track(
        `the drop of ${listNames(picked.map(({ name }) => name))}`,
        taken,
      );
      const [trace, ...others] = traces;
      if (trace) await replay(trace.path, trace.bytes);
      const unplayed = listNames(others.map(({ path }) => path));
      if (unplayed) notices.warn(`One head trace is replayed at a time. Not opened: ${unplayed}.`);
    } catch (error) {
      notices.error(error);
    }
  };
}
