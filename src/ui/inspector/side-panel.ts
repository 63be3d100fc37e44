import type { Inspector } from '../../inspector/inspector.js';
import { element } from '../dom.js';
import './inspector.css';
import { liveView } from './live.js';
import { materialsView } from './materials.js';
import { overlaysView } from './overlays.js';
import { button, setText } from './parts.js';
import { pointingView } from './pointing.js';
import { soundBoardView } from './sound-board.js';

export interface SidePanel {
  setOpen(open: boolean): void;
  update(): void;
}

/** The inspector on the flat screen, and its crosshair. */
export function createSidePanel(
  inspector: Inspector,
  close: () => void,
  isPlaying: () => boolean,
): SidePanel {
  const [live, ...sections] = [liveView, overlaysView, pointingView, materialsView, soundBoardView].map(
    (view) => view(inspector),
  );
  const undo = button('Undo', inspector.undo, 'U');
  const closer = button('Close', close, 'I');
  const latest = element('p', { className: 'latest', role: 'status' });
  const title = element('h2', { id: 'inspector-title' }, 'Inspector');
  const panel = element(
    'section',
    { id: 'inspector' },
    element('div', { className: 'line' }, title, undo, closer),
    latest,
    live.node,
    element('div', { className: 'sections' }, ...sections.map(({ node }) => node)),
  );
  const crosshair = element('div', { id: 'crosshair' });
  let opener: Element | null = null;

  panel.setAttribute('aria-labelledby', title.id);
  // A control that kept the focus during play would take the space bar and the arrows.
  for (const name of ['click', 'change']) {
    panel.addEventListener(name, ({ target }) => {
      const isBusy = name === 'click' && (target as Element).matches('select, [type=search]');
      if (isPlaying() && !isBusy) (target as HTMLElement).blur();
    });
  }
  // What is typed in the filter must not walk.
  panel.addEventListener('keydown', (event) => {
    if (event.code !== 'Escape' && (event.target as Element).matches('[type=search]'))
      event.stopPropagation();
  });

  function update(): void {
    live.update();
    for (const view of sections) view.update();
    // A disabled button would drop the focus at the last undo.
    undo.ariaDisabled = `${!inspector.editor.latest}`;
    setText(latest, inspector.editor.latest ? `Last edit: ${inspector.editor.latest}` : '');
  }

  return {
    update,
    setOpen(open) {
      if (open) {
        opener = document.activeElement;
        document.getElementById('menu')?.after(crosshair, panel);
        update();
        if (!isPlaying()) closer.focus();
        return;
      }
      const hadFocus = panel.contains(document.activeElement);
      panel.remove();
      crosshair.remove();
      if (hadFocus && opener instanceof HTMLElement) opener.focus();
    },
  };
}
