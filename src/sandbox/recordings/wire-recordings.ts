import type { Form, FormRow } from '../../library/entries/internal.js';
import { importedClips } from '../project/bank/place-clips.js';
import { WAITING_PREFIX } from '../project/waiting-recordings.js';
import { byId } from '../ui/dom.js';
import type { Importer, ImporterDeps } from './wire-importer.js';

/** Hands dropped sounds to the importer, which loads only once the user or the bank has recordings. Gives their form. */
export function wireRecordings(sandbox: ImporterDeps): Form {
  const { project, records, unsaved, notices } = sandbox;
  let opening: Promise<Importer> | undefined;
  let importer: Importer | undefined;
  const open = (): NonNullable<typeof opening> =>
    (opening ??= import('./wire-importer.js').then(async ({ openImporter }) => {
      importer = await openImporter(sandbox);
      return importer;
    }));

  function openIfAny(): void {
    if (opening || !project.bank) return;
    if (records.keys(WAITING_PREFIX).length + importedClips(project.bank).length > 0)
      open().catch(notices.error);
  }

  project.on('sounds', (files) => {
    const added = open().then(({ add }) => add(files));
    unsaved.track('your recordings', added).catch(notices.error);
  });
  project.on('change', openIfAny);
  records.on('change', openIfAny);

  const picker: FormRow = {
    text: 'Drop sound files anywhere.',
    button: 'Open sounds',
    run: () => byId('pick-files').click(),
    only: 'screen',
  };
  const none: FormRow = { text: 'Add your own recordings on the flat screen.', only: 'headset' };
  return () => [picker, ...(importer?.form() ?? [none])];
}
