import type { Parts } from '../../shell/context.js';

/** Says when a model was rescaled, and offers to undo that. */
export function wireRescale({ places, project, notices }: Parts<'places' | 'project' | 'notices'>): void {
  let dismiss: (() => void) | undefined;
  const undo = (): Promise<void> =>
    project.editLevel((file) => {
      file.scale = 1;
    });
  places.on('enter', ({ level: { name, guessedUnit }, stayed }) => {
    if (stayed && guessedUnit) return;
    dismiss?.();
    if (!guessedUnit) return;
    const message = `${name} seems to be in ${guessedUnit}, so it was rescaled to metres.`;
    dismiss = notices.warn(message, { label: 'Undo', run: undo }).dismiss;
  });
}
