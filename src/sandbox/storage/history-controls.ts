import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import type { History } from './history.js';

export const DIRECTIONS = { undo: 'Undo', redo: 'Redo' } as const;
export type Direction = keyof typeof DIRECTIONS;

/** Undo and Redo, as every menu shows and works them. */
export interface HistoryControls extends Listenable<{ change: undefined }> {
  /** What was last done, undone or redone, in words. Empty before the first edit. */
  readonly status: string;
  /** What going that way would do, such as `Undo size and axis`. Undefined if nothing. */
  describe(direction: Direction): string | undefined;
  go(direction: Direction): void;
}

export function createHistoryControls(history: History, failed: (error: unknown) => void): HistoryControls {
  const events = createEmitter<{ change: undefined }>();
  let status = '';

  function say(words: string, label: string | undefined): void {
    status = label ? `${words}: ${label}` : '';
    events.emit('change', undefined);
  }

  history.on('change', () => say('Last edit', history.done.at(-1)?.label));
  history.on('undo', ({ label }) => say('Undone', label));
  history.on('redo', ({ label }) => say('Redone', label));
  return {
    on: events.on,
    get status() {
      return status;
    },
    describe(direction) {
      const step = (direction === 'undo' ? history.done : history.undone).at(-1);
      return step && `${DIRECTIONS[direction]} ${step.label}`;
    },
    go(direction) {
      try {
        history[direction]();
      } catch (error) {
        failed(error);
      }
    },
  };
}
