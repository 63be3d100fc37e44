import type { Deps } from '../shell/context.js';
import { offerUndo } from '../storage/offer-undo.js';

type DiscardDeps = Deps<'places' | 'project' | 'history' | 'notices'>;

/** Says so when a level that was dropped again has taken on the edits of its earlier visit. */
export async function offerDiscard(sandbox: DiscardDeps): Promise<void> {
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

export async function discardLevel(sandbox: DiscardDeps): Promise<void> {
  const { places, project } = sandbox;
  if (!places.current || !project.isEdited('level')) return;
  const { original } = places.current.document;
  const built = project.edit({ label: 'discard of level edits', level: () => original, respawn: true });
  offerUndo(sandbox, 'Your edits to the level were discarded.');
  await built;
}

export async function discardBank(sandbox: DiscardDeps): Promise<void> {
  const { origin, isEdited } = await sandbox.project.banks;
  if (!isEdited) return;
  await sandbox.project.edit({
    label: 'discard of sound changes',
    bank: () => origin.bank,
    dropsClips: true,
  });
  offerUndo(sandbox, 'Your changes to the sounds were discarded.');
}
