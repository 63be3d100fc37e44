import type { HeldFile } from '../files/file-set.js';
import type { Parts } from '../shell/context.js';

/** Hands dropped sounds to the importer, which loads only once the user has recordings. */
export function wireRecordings(sandbox: Parts<'session' | 'places' | 'project' | 'notices'>): void {
  const { project, notices } = sandbox;
  let opening: Promise<(files: HeldFile[]) => Promise<void>> | undefined;
  const open = (): NonNullable<typeof opening> =>
    (opening ??= import('./wire-importer.js').then(({ openImporter }) => openImporter(sandbox)));

  project.on('sounds', (files) => {
    open()
      .then((add) => add(files))
      .catch(notices.error);
  });
  project.on('change', () => {
    if (opening) return;
    project.banks.then(({ clips }) => (clips.size > 0 ? open() : undefined)).catch(notices.error);
  });
}
