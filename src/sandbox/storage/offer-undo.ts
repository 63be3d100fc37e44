import type { Notices } from '../ui/notices.js';
import type { History } from './history.js';

/** Says what the latest step did, with an Undo for that step. The notice goes if it is undone by other means. */
export function offerUndo(
  { history, notices }: { history: History; notices: Pick<Notices, 'warn'> },
  message: string,
  onUndo?: () => void,
): void {
  const step = history.done.at(-1);
  if (!step) return;
  const notice = notices.warn(message, {
    label: 'Undo',
    run() {
      history.undo(step);
      onUndo?.();
    },
  });
  const stop = history.on('change', () => {
    if (history.done.includes(step)) return;
    stop();
    notice.dismiss();
  });
}
