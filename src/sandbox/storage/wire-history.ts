import type { Deps } from '../shell/context.js';
import { byId } from '../ui/dom.js';
import type { Notice } from '../ui/notices.js';
import { DIRECTIONS, type Direction } from './history-controls.js';

const NOTICE_MS = 4000;
const TEXT_FIELD = 'textarea, input:is([type=text], [type=search], [type=number])';

/** Goes by the letter, as every program does, or by the key's place where the layout has no Latin letters. */
function directionOf({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): Direction | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  const letter = (/^[ -~]$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && ctrlKey && !shiftKey ? 'redo' : undefined;
}

/** Puts Undo and Redo in the menu, on the keyboard and on the panel in VR. */
export function wireHistory({
  undoRedo,
  session,
  notices,
  panel,
}: Deps<'undoRedo' | 'session' | 'notices' | 'panel'>): void {
  const directions = Object.keys(DIRECTIONS) as Direction[];
  for (const direction of directions) byId(direction).onclick = () => undoRedo.go(direction);
  undoRedo.on('change', () => {
    byId('history').hidden = false;
    if (byId('history-status').textContent !== undoRedo.status)
      byId('history-status').textContent = undoRedo.status;
    for (const direction of directions) {
      const words = undoRedo.describe(direction);
      // A disabled button would drop the focus at the last undo.
      Object.assign(byId(direction), { ariaDisabled: `${!words}`, title: words ?? '' });
    }
  });
  panel.headerButtons = directions.map((direction) => ({
    label: DIRECTIONS[direction],
    run: () => undoRedo.go(direction),
    describe: () => undoRedo.describe(direction),
  }));

  /** The field whose typing is no edit yet, and so is the browser's to undo. */
  let typedIn: EventTarget | null = null;
  let notice: Notice | undefined;
  function endTyping(): void {
    typedIn = null;
  }
  window.addEventListener('input', (event) => {
    // The editor's fields are in a shadow root, which `change` does not leave.
    const [target] = event.composedPath();
    typedIn = (target as Element).matches(TEXT_FIELD) ? target : null;
    typedIn?.addEventListener('change', endTyping, { once: true });
  });
  window.addEventListener(
    'keydown',
    (event) => {
      const direction = directionOf(event);
      if (!direction || event.composedPath()[0] === typedIn) return;
      event.preventDefault();
      // On AZERTY, Z is the key that walks forward.
      event.stopImmediatePropagation();
      const canGo = undoRedo.describe(direction);
      undoRedo.go(direction);
      if (session.paused) return;
      notice?.dismiss();
      notice = notices.warn(canGo ? undoRedo.status : `Nothing to ${direction}.`);
      setTimeout(notice.dismiss, NOTICE_MS);
    },
    { capture: true },
  );
}
