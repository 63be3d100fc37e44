import { levelSurfaces } from '../../library/entries/index.js';
import type { LevelDocument } from '../project/level-document.js';
import { runExport, savedSounds } from '../project/wire-exports.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { byId } from '../ui/dom.js';
import { download } from '../ui/download.js';
import type { Baked } from './bake-level.js';

export type BakeDeps = Deps<'places' | 'project' | 'unsaved' | 'screen' | 'notices'>;

type Show = (label: string, progress: number) => void;

/** Of a kit's progress bar. The rest is for zipping. */
const KIT = { baked: 0.5, converted: 0.8 };

async function bake({ places, notices }: BakeDeps, document: LevelDocument, show: Show): Promise<Baked> {
  const [{ bakeLevel }, { loadPageDraco }] = await Promise.all([
    import('./bake-level.js'),
    import('./page-draco.js'),
  ]);
  const shown = places.current?.level.warnings ?? [];
  const baked = await bakeLevel(document, {
    pool,
    loadDraco: loadPageDraco,
    onProgress: (stage, progress) => show(`${stage}…`, progress),
  });
  for (const note of baked.report.notes) if (!shown.includes(note)) notices.warn(note);
  return baked;
}

/** Saves the open level's model with every floor's surface as a tag. It shows its own progress and errors. */
export function downloadTaggedGltf(sandbox: BakeDeps): Promise<void> {
  return runExport(sandbox, 'Baking…', async ({ document, level }, show) => {
    const { bytes } = await bake(sandbox, document, show);
    download(
      new Blob([bytes], { type: 'model/gltf-binary' }),
      `${level.name.replace(/\.tagged$/, '')}.tagged.glb`,
    );
  });
}

/** Saves that model in a zip with the bank as WAV folders. It shows its own progress and errors. */
export function downloadFootstepKit(sandbox: BakeDeps): Promise<void> {
  return runExport(sandbox, 'Baking…', async ({ document, level }, show) => {
    const [{ kitFiles }, { writeZip }, { decodeSound }, sounds] = await Promise.all([
      import('./kit/kit-files.js'),
      import('../files/zip.js'),
      import('../recordings/web-audio.js'),
      savedSounds(sandbox, document),
    ]);
    const between = (label: string, from: number, to: number) => (progress: number) =>
      show(label, from + progress * (to - from));
    const baked = await bake(sandbox, document, (label, progress) => show(label, progress * KIT.baked));
    const { files, warnings } = await kitFiles(baked, sounds, {
      name: level.name,
      parents: levelSurfaces(document.file).parents,
      decode: decodeSound,
      onProgress: between('Converting sounds…', KIT.baked, KIT.converted),
    });
    const zip = await writeZip(files, { onProgress: between('Zipping…', KIT.converted, 1) });
    download(zip, `${level.name} footstep kit.zip`);
    for (const warning of warnings) sandbox.notices.warn(warning);
  });
}

/** The menu's two buttons. */
export function wireBake(sandbox: BakeDeps): void {
  const actions = { 'download-tagged': downloadTaggedGltf, 'download-kit': downloadFootstepKit };
  for (const [id, act] of Object.entries(actions)) {
    const button = byId<HTMLButtonElement>(id);
    button.onclick = (): Promise<void> => act(sandbox);
    sandbox.project.on('change', () => {
      button.disabled = !sandbox.places.current;
    });
  }
}
