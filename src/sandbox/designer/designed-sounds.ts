import type { Design, Render, Wearer } from '../../library/entries/internal.js';
import type { Bytes } from '../files/file-set.js';
import type { BankExtension } from '../sound/extend-bank.js';
import { clipPath, DESIGNED, type Placed, withDesigns } from './designed-bank.js';
import { jobFor, TAKES, type Take } from './takes.js';

/** The surface of the design that is being worked on. */
export const DRAFT = '(draft)';

/** On the page's pool, where a level's own work has 0. What a slider has just asked for goes before all. */
const PRIORITY = { slider: 1, walk: -1, otherKinds: -2 };

const priorityOf = ({ kind }: Take): number => (kind === 'walk' ? PRIORITY.walk : PRIORITY.otherKinds);

/** The level's designs and the draft, as surfaces whose clips are rendered when the mixer asks for them. */
export interface DesignedSounds extends BankExtension {
  setDesigns(designs: Record<string, Design>): void;
  /** Resolves once `DRAFT` is this design. The one before sounds until a walk clip is ready. */
  setDraft(design: Design, wearer: Wearer): Promise<void>;
}

interface Draft extends Placed {
  wearer: Wearer;
  firstClip: Bytes;
  /** Aborts when the next draft takes over. */
  life: AbortController;
}

/** @param changed is told when `addTo` would give another bank, and must pass that to the mixer within the call */
export function createDesignedSounds(render: Render, changed: (isDraft: boolean) => void): DesignedSounds {
  /** A folder always means the same sound, since the mixer keeps clips by their path. */
  const folders = new Map<string, string>();
  const clips = new Map<string, { design: Design; take: Take }>();
  let saved: Placed[] = [];
  let draft: Draft | undefined;
  let drafts = 0;

  function place(name: string, design: Design): Placed {
    const key = JSON.stringify(design);
    const folder = folders.get(key) ?? `${folders.size + 1}`;
    folders.set(key, folder);
    for (const take of TAKES) clips.set(clipPath(folder, take), { design, take });
    return { name, design, folder };
  }

  async function readDraft(path: string, { design, folder, wearer, firstClip, life }: Draft): Promise<Bytes> {
    const take = TAKES.find((each) => clipPath(folder, each) === path);
    if (!take) throw new Error(`${path} is of a draft that has been changed since.`);
    // A copy, since decoding takes the bytes away.
    if (take === TAKES[0]) return firstClip.slice();
    return render(jobFor(design, take, wearer), { priority: priorityOf(take), signal: life.signal });
  }

  return {
    addTo: (bank) => withDesigns(bank, draft ? [...saved, draft] : saved),
    readClip(path) {
      const clip = clips.get(path);
      if (clip) return render(jobFor(clip.design, clip.take), { priority: priorityOf(clip.take) });
      return draft && path.startsWith(`${DESIGNED}/${DRAFT}`) ? readDraft(path, draft) : undefined;
    },
    // A draft has no job: it is rendered for the player alone, and so is heard in their shoes at once.
    jobOf(path) {
      const clip = clips.get(path);
      return clip && jobFor(clip.design, clip.take);
    },
    setDesigns(designs) {
      const before = JSON.stringify(saved);
      saved = Object.entries(designs).map(([name, design]) => place(name, design));
      if (JSON.stringify(saved) !== before) changed(false);
    },
    async setDraft(design, wearer) {
      const firstClip = await render(jobFor(design, TAKES[0], wearer), { priority: PRIORITY.slider });
      const stale = draft;
      const folder = `${DRAFT}${++drafts}`;
      draft = { name: DRAFT, design, folder, wearer, firstClip, life: new AbortController() };
      changed(true);
      // The mixer has let go of these clips by now, so it warns of none.
      stale?.life.abort();
    },
  };
}
