import {
  createFormView,
  createSurfaceTable,
  type Form,
  foldName,
  SURFACES,
} from '../../library/entries/internal.js';
import type { MemoryFile } from '../files/file-set.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { byId, element } from '../ui/dom.js';
import { createSoundLibrary } from './library.js';
import { recordingsForm } from './recordings-form.js';
import { cutStepsTask } from './signal/cut-steps.js';
import { createAudition, decodeSound } from './web-audio.js';

export type ImporterDeps = Deps<'session' | 'places' | 'project' | 'records' | 'unsaved' | 'notices'>;

export interface Importer {
  form: Form;
  add(files: MemoryFile[]): Promise<void>;
}

/** Adds the menu's "Recordings" section. The editor shows the same form. */
export async function openImporter(sandbox: ImporterDeps): Promise<Importer> {
  const { project, places, records, unsaved, notices, session } = sandbox;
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
  const form = recordingsForm(library, {
    surfaces: () => [...builtIn, ...ownSurfaces()],
    audition: (recording) => void library.stepsOf(recording).then(audition.play).catch(notices.error),
    onError: notices.error,
  });
  const update = createFormView(section, form);
  function show(): void {
    section.hidden =
      library.recordings.length + library.problems.length === 0 && !section.contains(document.activeElement);
    update();
  }
  library.on('change', show);
  library.on('progress', () => {
    section.hidden = false;
    update();
  });
  show();
  session.on('pause', audition.stop);

  async function add(files: MemoryFile[]): Promise<void> {
    section.open = true;
    section.scrollIntoView();
    await library.add(files);
    if (session.paused) section.scrollIntoView();
    else notices.warn('Your recordings were read. The menu lists where each went.');
  }
  return { form, add };
}
