import type { MemoryFile } from '../files/file-set.js';
import type { SafeStorage } from '../project/safe-storage.js';
import type { Deps } from '../shell/context.js';
import { createRecordingStore } from './recording-store.js';

/** Hands dropped sounds to the importer, which loads only once the user has recordings. */
export function wireRecordings(
  sandbox: Deps<'session' | 'places' | 'project' | 'notices' | 'panel'>,
  storage: SafeStorage,
): void {
  const { project, notices } = sandbox;
  const kept = createRecordingStore(storage);
  let opening: Promise<(files: MemoryFile[]) => Promise<void>> | undefined;
  const open = (): NonNullable<typeof opening> =>
    (opening ??= import('./wire-importer.js').then(({ openImporter }) => openImporter(sandbox, kept)));

  kept
    .hasAny()
    .then((hasAny) => (hasAny ? open() : undefined))
    .catch(notices.error);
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
