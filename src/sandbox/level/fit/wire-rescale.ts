import type { Deps } from '../../shell/context.js';
import { describeGuess } from './size/describe-guess.js';

/** Says when a model was rescaled or turned, and offers to undo that. */
export function wireRescale({ places, project, notices }: Deps<'places' | 'project' | 'notices'>): void {
  let dismiss: (() => void) | undefined;
  let said: string | undefined;
  // Both are stated, or undoing one guess would leave room for the other.
  const undo = (): Promise<void> =>
    project.edit({
      label: 'size and axis as in the file',
      respawn: true,
      level(file) {
        file.scale ??= 1;
        file.up ??= 'y';
      },
    });
  places.on('enter', ({ level: { name, guessed }, stayed }) => {
    const message = guessed && describeGuess(name, guessed);
    if (stayed && message === said) return;
    dismiss?.();
    said = message;
    if (message) dismiss = notices.warn(message, { label: 'Undo', run: undo }).dismiss;
  });
}
