import { showShortcuts } from '../../input/keys/key-help.js';
import type { Keymap } from '../../input/keys/keymap.js';
import { button, byId, element } from '../../ui/dom.js';
import type { Inspector } from '../inspector.js';
import './inspector.css';
import { liveView } from './live.js';
import { materialsView } from './materials.js';
import { overlaysView } from './overlays.js';
import { keyButton, setText, type View } from './parts.js';
import { pointingView } from './pointing.js';
import { soundBoardView } from './sound-board.js';

export interface SidePanel {
  setOpen(open: boolean): void;
  update(): void;
}

/** The inspector on the flat screen, and its crosshair. */
export function createSidePanel(
  inspector: Inspector,
  keymap: Keymap,
  close: () => void,
  isPlaying: () => boolean,
  designer: HTMLElement,
  traces: View,
): SidePanel {
  const [live, ...sections] = [liveView, overlaysView, pointingView, materialsView, soundBoardView].map(
    (view) => view(inspector),
  );
  const { undoRedo } = inspector;
  const undo = keyButton('Undo', () => undoRedo.go('undo'), 'undo');
  const redo = button('Redo', () => undoRedo.go('redo'));
  const closer = keyButton('Close', close, 'inspector');
  const latest = element('p', { className: 'latest', role: 'status' });
  const title = element('h2', { id: 'inspector-title' }, 'Inspector');
  const panel = element(
    'section',
    { id: 'inspector' },
    element('div', { className: 'line' }, title, undo, redo, closer),
    latest,
    live.node,
    element('div', { className: 'sections' }, ...sections.map(({ node }) => node), designer, traces.node),
  );
  const crosshair = element('div', { id: 'crosshair' });
  let opener: Element | null = null;

  panel.setAttribute('aria-labelledby', title.id);
  // A control that kept the focus during play would take the space bar and the arrows.
  for (const name of ['click', 'change']) {
    panel.addEventListener(name, ({ target }) => {
      const isBusy = name === 'click' && (target as Element).matches('select, [type=search], [type=text]');
      if (isPlaying() && !isBusy) (target as HTMLElement).blur();
    });
  }
  // In play Esc pauses, and in the filter it clears the text.
  panel.addEventListener('keydown', ({ code, target }) => {
    const isFiltering = target instanceof HTMLInputElement && target.type === 'search' && target.value;
    if (code === 'Escape' && !isPlaying() && !isFiltering) close();
  });

  function update(): void {
    live.update();
    for (const view of [...sections, traces]) view.update();
    // A disabled button would drop the focus at the last undo.
    undo.ariaDisabled = `${!undoRedo.describe('undo')}`;
    redo.ariaDisabled = `${!undoRedo.describe('redo')}`;
    setText(latest, undoRedo.status);
  }

  return {
    update,
    setOpen(open) {
      if (open) {
        opener = document.activeElement;
        byId('menu').after(crosshair, panel);
        showShortcuts(panel, keymap);
        update();
        if (!isPlaying()) closer.focus();
        return;
      }
      const hadFocus = panel.contains(document.activeElement);
      panel.remove();
      crosshair.remove();
      if (!hadFocus || isPlaying()) return;
      if (opener instanceof HTMLElement) opener.focus();
      if (document.activeElement === document.body) byId('inspect').focus();
    },
  };
}
