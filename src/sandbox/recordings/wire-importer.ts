import { createSurfaceTable, foldName, SURFACES } from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { byId, element } from '../ui/dom.js';
import { createSoundLibrary } from './library.js';
import { type RecordingsOptions, showRecordings } from './recordings-form.js';
import { recordingsPage } from './recordings-page.js';
import { cutStepsTask } from './signal/cut-steps.js';
import { createAudition, decodeSound } from './web-audio.js';

export type ImporterDeps = Deps<
  'session' | 'places' | 'project' | 'records' | 'unsaved' | 'notices' | 'panel'
>;

/** Adds the menu's "Recordings" section and the panel's page, and gives the function that imports files into it. */
export async function openImporter(sandbox: ImporterDeps): Promise<(files: MemoryFile[]) => Promise<void>> {
  const { project, places, records, unsaved, notices, session, panel } = sandbox;
  const store = await project.banks;
  const builtIn = new Set<string>(SURFACES);
  const ownSurfaces = (): string[] => {
    const names = Object.keys({ ...places.current?.level.surfaces.parents, ...store.bank.surfaces });
    return [...new Set(names.map(foldName))].filter((name) => !builtIn.has(name));
  };
  const library = createSoundLibrary({
    project,
    store,
    records,
    unsaved,
    decode: decodeSound,
    cut: (channels) => pool.run(cutStepsTask, channels, { transfer: channels.map(({ buffer }) => buffer) }),
    ownSurfaces,
    lineage: (surface) => createSurfaceTable(places.current?.level.surfaces).lineage(surface),
  });

  const section = element(
    'details',
    { id: 'recordings', name: 'menu' },
    element('summary', {}, 'Recordings'),
  );
  byId('settings').before(section);
  const audition = createAudition();
  const options: RecordingsOptions = {
    surfaces: () => [...builtIn, ...ownSurfaces()],
    audition: (recording) => void library.stepsOf(recording).then(audition.play).catch(notices.error),
    onError: notices.error,
  };
  showRecordings(section, library, options);
  panel.add(recordingsPage(panel, library, options));
  library.on('change', panel.refresh);
  session.on('pause', audition.stop);

  return async (files) => {
    section.open = true;
    section.scrollIntoView();
    await library.add(files);
    if (session.paused) section.scrollIntoView();
    else notices.warn('Your recordings were read. The menu lists where each went.');
  };
}
