import { DEFAULT_LEVEL } from '../places/level-url.js';
import type { Deps } from '../shell/context.js';
import { offerUndo } from '../storage/offer-undo.js';
import { byId } from '../ui/dom.js';
import { download } from '../ui/download.js';
import { droppedPath } from './intake/dropped-url.js';
import { listNames } from './intake/sort-files.js';
import { splitZipUrl, zipUrl } from './intake/zip-url.js';
import { removeLevel } from './stored-level-edits.js';
import { discardBank, discardLevel } from './wire-discard.js';
import { runExport, savedSounds } from './wire-exports.js';

/** The buttons that export the user's work and discard it. */
export function wireSavedWork(
  sandbox: Deps<'places' | 'project' | 'history' | 'unsaved' | 'screen' | 'notices' | 'levels'>,
): void {
  const { places, project, levels, history, notices } = sandbox;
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

  const exporter = button('export', () =>
    runExport(sandbox, 'Exporting…', async ({ document, level }, show) => {
      const [{ exportFiles }, { writeZip }, sounds] = await Promise.all([
        import('./export.js'),
        import('../files/zip.js'),
        savedSounds(sandbox, document),
      ]);
      const { files, warnings } = await exportFiles(document, sounds, {
        onProgress: (progress) => show('Exporting…', progress / 2),
        guessed: level.guessed,
      });
      download(
        await writeZip(files, { onProgress: (progress) => show('Exporting…', 0.5 + progress / 2) }),
        `${level.name}.zip`,
      );
      for (const warning of warnings) notices.warn(warning);
    }),
  );
  const levelEdits = button('discard-level', () => discardLevel(sandbox));
  const bankEdits = button('discard-bank', () => discardBank(sandbox));
  const remover = button('remove-level', async () => {
    const url = places.current?.url ?? '';
    if (!confirm(`Remove ${droppedPath(url)} and its edits from this browser?`)) return;
    await levels.open(DEFAULT_LEVEL);
    const name = droppedPath(url);
    if (history.edit({ label: `removal of ${name}`, url }, removeLevel(url)))
      offerUndo(sandbox, `Removed ${name}.`);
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
  project.on('error', notices.error);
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
