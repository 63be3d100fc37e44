import type { Design, Render, Wearer } from '../../library/entries/internal.js';
import type { Bytes } from '../files/file-set.js';
import type { BankExtension } from '../sound/extend-bank.js';
import { type DesignVariant, jobFor, VARIANTS } from './design-variants.js';
import { clipPath, DESIGNED, type PlacedDesign, withDesigns } from './designed-bank.js';

/** The surface of the design that is being worked on. */
export const DRAFT = '(draft)';

/** Priorities on the page's pool, where loading a level has 0. The clip for a slider move goes first. */
const PRIORITY = { slider: 1, walk: -1, otherKinds: -2 };

const priorityOf = ({ kind }: DesignVariant): number =>
  kind === 'walk' ? PRIORITY.walk : PRIORITY.otherKinds;

/** The level's designs and the draft, as surfaces whose clips are rendered when the mixer asks for them. */
export interface DesignedSounds extends BankExtension {
  setDesigns(designs: Record<string, Design>): void;
  /** Resolves once `DRAFT` is this design. The previous draft plays until a walk clip is ready. */
  setDraft(design: Design, wearer: Wearer): Promise<void>;
}

interface Draft extends PlacedDesign {
  wearer: Wearer;
  firstClip: Bytes;
  /** Aborts when the next draft takes over. */
  aborter: AbortController;
}

/** @param changed is told when `addTo` would give another bank, and must pass that to the mixer within the call */
export function createDesignedSounds(render: Render, changed: (isDraft: boolean) => void): DesignedSounds {
  /** A folder always means the same sound, since the mixer keeps clips by their path. */
  const folders = new Map<string, string>();
  const clips = new Map<string, { design: Design; variant: DesignVariant }>();
  let saved: PlacedDesign[] = [];
  let draft: Draft | undefined;
  let drafts = 0;

  function place(name: string, design: Design): PlacedDesign {
    const key = JSON.stringify(design);
    const folder = folders.get(key) ?? `${folders.size + 1}`;
    folders.set(key, folder);
    for (const variant of VARIANTS) clips.set(clipPath(folder, variant), { design, variant });
    return { name, design, folder };
  }

  async function readDraft(
    path: string,
    { design, folder, wearer, firstClip, aborter }: Draft,
  ): Promise<Bytes> {
    const variant = VARIANTS.find((each) => clipPath(folder, each) === path);
    if (!variant) throw new Error(`${path} is of a draft that has been changed since.`);
    // A copy, because `decodeAudioData` detaches its input.
    if (variant === VARIANTS[0]) return firstClip.slice();
    return render(jobFor(design, variant, wearer), { priority: priorityOf(variant), signal: aborter.signal });
  }

  return {
    addTo: (bank) => withDesigns(bank, draft ? [...saved, draft] : saved),
    readClip(path) {
      const clip = clips.get(path);
      if (clip) return render(jobFor(clip.design, clip.variant), { priority: priorityOf(clip.variant) });
      return draft && path.startsWith(`${DESIGNED}/${DRAFT}`) ? readDraft(path, draft) : undefined;
    },
    // A draft has no job: it is rendered for the player alone, and so is heard in their shoes at once.
    jobOf(path) {
      const clip = clips.get(path);
      return clip && jobFor(clip.design, clip.variant);
    },
    setDesigns(designs) {
      const before = JSON.stringify(saved);
      saved = Object.entries(designs).map(([name, design]) => place(name, design));
      if (JSON.stringify(saved) !== before) changed(false);
    },
    async setDraft(design, wearer) {
      const firstClip = await render(jobFor(design, VARIANTS[0], wearer), { priority: PRIORITY.slider });
      const stale = draft;
      const folder = `${DRAFT}${++drafts}`;
      draft = { name: DRAFT, design, folder, wearer, firstClip, aborter: new AbortController() };
      changed(true);
      // The mixer has let go of these clips by now, so it warns of none.
      stale?.aborter.abort();
    },
  };
}
