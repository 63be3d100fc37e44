import { createRenderer } from '../../library/entries/internal.js';
import type { Level } from '../level/build/build-level.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import type { BankSnapshot } from './bank/bank-store.js';
import type { LevelDocument } from './level-document.js';

type Write = (
  saved: { document: LevelDocument; level: Level },
  show: (label: string, progress: number) => void,
) => Promise<void>;

/** The screens whose progress bar an export has. */
const busy = new WeakSet<object>();

/** Waits for any drop or rebuild, and has `write` save the level as edited. One runs at a time, and a failure is a notice. */
export async function runExport(
  {
    places,
    project,
    unsaved,
    screen,
    notices,
  }: Deps<'places' | 'project' | 'unsaved' | 'screen' | 'notices'>,
  label: string,
  write: Write,
): Promise<void> {
  if (busy.has(screen)) return;
  busy.add(screen);
  try {
    screen.showProgress(label, 0);
    await unsaved.finished();
    await project.built();
    if (!places.current || !project.level) return;
    const { level, document } = places.current;
    await write({ level, document: { ...document, file: project.level } }, (...shown) =>
      screen.showProgress(...shown),
    );
  } catch (error) {
    notices.error(error);
  } finally {
    busy.delete(screen);
    if (!places.isLoading) screen.hideProgress();
  }
}

/** The bank as it is edited, with a level's designs as ordinary surfaces. */
export async function savedSounds(
  { project }: Deps<'project'>,
  { file }: LevelDocument,
): Promise<BankSnapshot> {
  const sounds = (await project.banks).snapshot();
  if (!file.designs) return sounds;
  const { withRenderedDesigns } = await import('../designer/export-designs.js');
  return withRenderedDesigns(sounds, file.designs, createRenderer(pool));
}
