import type { MemoryFile } from '../files/file-set.js';
import { importedClips } from '../project/bank/place-clips.js';
import { WAITING_PREFIX } from '../project/waiting-recordings.js';
import type { ImporterDeps } from './wire-importer.js';

/** Hands dropped sounds to the importer, which loads only once the user or the bank has recordings. */
export function wireRecordings(sandbox: ImporterDeps): void {
  const { project, records, unsaved, notices } = sandbox;
  let opening: Promise<(files: MemoryFile[]) => Promise<void>> | undefined;
  const open = (): NonNullable<typeof opening> =>
    (opening ??= import('./wire-importer.js').then(({ openImporter }) => openImporter(sandbox)));

  function openIfAny(): void {
    if (opening || !project.bank) return;
    if (records.keys(WAITING_PREFIX).length + importedClips(project.bank).length > 0)
      open().catch(notices.error);
  }

  project.on('sounds', (files) => {
    const added = open().then((add) => add(files));
    unsaved.track('your recordings', added).catch(notices.error);
  });
  project.on('change', openIfAny);
  records.on('change', openIfAny);
}
