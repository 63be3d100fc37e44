import type { Footwear } from '../../library/entries/index.js';
import { createRenderer, foldName, type SoundKind } from '../../library/entries/internal.js';
import type { Deps } from '../shell/context.js';
import { pool } from '../shell/pool.js';
import { download } from '../ui/download.js';
import { DRAFT } from './designed-sounds.js';
import { createDesigner, type Designer } from './designer.js';
import { createPreviewer } from './previewer.js';
import { wavPack } from './wav-pack.js';
import { openDesignedSounds } from './wire-designed-sounds.js';

/** A player whose last step is older than this is standing. */
const STANDING_MS = 700;

/** Ties the designer to the mixer, the user's work and the editor that shows it. */
export function wireDesigner(
  sandbox: Deps<'session' | 'places' | 'project' | 'settings' | 'sound' | 'unsaved' | 'notices'>,
  editor: {
    surfaces(): string[];
    play(surface: string, kind: SoundKind): void;
    onSaved(surface: string): void;
  },
): Designer {
  const { session, places, project, settings, sound, notices } = sandbox;
  const sounds = openDesignedSounds(sandbox);
  const wearer = (): { footwear: Footwear; weight: number } => ({
    footwear: settings.values.footwear,
    weight: settings.values.weight,
  });
  let steppedAt = -Infinity;
  /** What the draft was last made from. */
  let drafted = '';
  let url = places.current?.url;

  const playDesign = createPreviewer({
    async prepare(design) {
      const key = JSON.stringify([design, wearer()]);
      if (key !== drafted) await sounds.setDraft(design, wearer());
      drafted = key;
      await sound.audio?.load(`${DRAFT}/walk`);
      sound.trial = designer.isOnTrial ? DRAFT : undefined;
      sound.audio?.preload([DRAFT]).catch(notices.error);
    },
    preview: () => editor.play(DRAFT, 'walk'),
    isWalking: () => designer.isOnTrial && !session.paused && performance.now() - steppedAt < STANDING_MS,
    failed: notices.error,
  });
  const designer = createDesigner({
    project,
    surfaces: editor.surfaces,
    playDesign,
    stopTrial() {
      sound.trial = undefined;
    },
    saved(name) {
      if (name !== undefined) editor.onSaved(foldName(name));
    },
    async download(name, design, onProgress) {
      const [{ writeZip }, pack] = await Promise.all([
        import('../files/zip.js'),
        wavPack(name, design, wearer(), createRenderer(pool), onProgress),
      ]);
      download(await writeZip(pack.files), `${pack.name}.zip`);
    },
  });

  sandbox.unsaved.watch('the design on the sliders', () => designer.isUnsaved);
  places.on('footstep', ({ own }) => {
    if (own) steppedAt = performance.now();
  });
  for (const key of ['footwear', 'weight'] as const) {
    settings.on(key, () => {
      if (designer.isOnTrial) designer.play();
    });
  }
  project.on('change', () => {
    designer.refresh(places.current?.url !== url);
    url = places.current?.url;
  });
  return designer;
}
