import { createRenderer } from '../../library/entries/internal.js';
import { DEFAULT_LEVEL } from '../places/level-url.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { byId } from '../ui/dom.js';
import { download } from '../ui/download.js';
import { droppedPath } from './intake/dropped-url.js';
import { listNames } from './intake/sort-files.js';
import { splitZipUrl, zipUrl } from './intake/zip-url.js';

/** The buttons that export the user's work and discard it, and the list of levels that were kept. */
export function wireSavedWork(
  sandbox: Deps<'places' | 'project' | 'storedLevels' | 'screen' | 'notices' | 'levels'>,
): void {
  const { places, project, levels, storedLevels, screen, notices } = sandbox;
  const busy = new Set<HTMLButtonElement>();

  function button(id: string, act: () => Promise<void>): HTMLButtonElement {
    const found = byId<HTMLButtonElement>(id);
    found.onclick = async (): Promise<void> => {
      if (busy.has(found)) return;
      busy.add(found);
      await act().catch(notices.error);
      busy.delete(found);
    };
    return found;
  }

  const exporter = button('export', async () => {
    if (!places.current) return;
    const { document, level } = places.current;
    const show = (progress: number): void => screen.showProgress('Exporting…', progress);
    try {
      show(0);
      const [{ exportFiles }, { writeZip }, bank] = await Promise.all([
        import('./export.js'),
        import('../files/zip.js'),
        project.banks,
      ]);
      const { designs } = document.file;
      const sounds = designs
        ? (await import('../designer/export-designs.js')).withRenderedDesigns(
            bank.snapshot(),
            designs,
            createRenderer(pool),
          )
        : bank.snapshot();
      const { files, warnings } = await exportFiles(document, sounds, {
        onProgress: (progress) => show(progress / 2),
        guessed: level.guessed,
      });
      download(
        await writeZip(files, { onProgress: (progress) => show(0.5 + progress / 2) }),
        `${level.name}.zip`,
      );
      for (const warning of warnings) notices.warn(warning);
    } finally {
      if (!places.isLoading) screen.hideProgress();
    }
  });
  const levelEdits = button('discard-level', () => discardLevel(sandbox));
  const bankEdits = button('discard-bank', () => discardBank(sandbox));
  const remover = button('remove-level', async () => {
    const url = places.current?.url ?? '';
    if (!confirm(`Remove ${droppedPath(url)} and its edits from this browser?`)) return;
    await levels.open(DEFAULT_LEVEL);
    await storedLevels.remove(url);
    levels.withdraw(url);
  });

  project.on('change', () => {
    exporter.disabled = !places.current;
    levelEdits.hidden = !project.isEdited('level');
    bankEdits.hidden = !project.isEdited('bank');
    remover.hidden = !droppedPath(places.current?.url ?? '');
  });
  places.on('enter', ({ document: { warnings, looseSounds }, stayed }) => {
    for (const warning of warnings) notices.warn(warning);
    if (stayed || !looseSounds?.length) return;
    // A link must not change the user's sounds unasked, nor add the same ones at every visit.
    notices.warn(`The zip also holds ${looseSounds.length} sound file(s).`, {
      label: 'Use them',
      run: () => project.offerSounds(looseSounds),
    });
  });
  offerZipLevels(sandbox);
  storedLevels.list().then(levels.offer, notices.error);
}

/** Lists every level of a linked zip, as a drop of it would. */
function offerZipLevels({ places, levels, notices }: Deps<'places' | 'levels' | 'notices'>): void {
  const listed = new Set<string>();
  places.on('enter', ({ url, document: { zipLevels } }) => {
    const { zip } = splitZipUrl(url);
    if (!zipLevels || listed.has(zip)) return;
    listed.add(zip);
    levels.offer(
      zipLevels.map(({ entry, isThis }) => (isThis ? url : zipUrl(zip, entry))),
      zipLevels.map(({ path }) => path),
    );
    const others = zipLevels.filter(({ isThis }) => !isThis).map(({ path }) => path);
    if (url === zip) notices.warn(`Also in the Level list: ${listNames(others)}.`);
  });
}

/** Says so when a level that was dropped again has taken on the edits of its earlier visit. */
export async function offerDiscard(sandbox: Deps<'places' | 'project' | 'notices'>): Promise<void> {
  const { places, project, notices } = sandbox;
  await project.settled();
  const url = places.current?.url;
  for (const [what, discard] of [
    ['level', discardLevel],
    ['bank', discardBank],
  ] as const) {
    if (!project.isEdited(what) || (what === 'bank' && !places.current?.document.ownBank)) continue;
    notices.warn(`Your earlier edits to this ${what} still apply.`, {
      label: 'Discard',
      run: () => places.current?.url === url && discard(sandbox),
    });
  }
}

async function discardLevel(sandbox: Deps<'places' | 'project' | 'notices'>): Promise<void> {
  const { places, project, notices } = sandbox;
  if (!places.current) return;
  const { url, document } = places.current;
  const { file, original } = document;
  await project.editLevel(() => original);
  notices.warn('Your edits to the level were discarded.', {
    label: 'Undo',
    run: () => places.current?.url === url && project.editLevel(() => file),
  });
}

async function discardBank({ project, notices }: Deps<'project' | 'notices'>): Promise<void> {
  notices.warn('Your changes to the sounds were discarded.', {
    label: 'Undo',
    run: await project.replaceBank(),
  });
}
