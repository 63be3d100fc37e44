import {
  createSidePanel,
  type FormButton,
  type SidePanel,
  type SidePanelOptions,
} from '../../library/entries/internal.js';
import type { Deps } from '../shell/context.js';
import { DIRECTIONS, type Direction } from '../storage/history-controls.js';

const TAKES_TYPING = 'select, [type=search], [type=text], [type=number]';

/** The editor's panel on the flat screen. */
export function wireSidePanel(
  { session, screen, undoRedo }: Deps<'session' | 'screen' | 'undoRedo'>,
  options: Pick<SidePanelOptions, 'tabs' | 'tab' | 'onEscape'>,
  close: () => void,
): SidePanel {
  const historyButton = (direction: Direction): FormButton => ({
    label: DIRECTIONS[direction],
    hint: undoRedo.describe(direction),
    whyIdle: undoRedo.describe(direction) ? undefined : `Nothing to ${direction}.`,
    run: () => undoRedo.go(direction),
  });
  const panel = createSidePanel({
    ...options,
    title: 'Edit',
    status: () => undoRedo.status,
    buttons: () => [
      historyButton('undo'),
      historyButton('redo'),
      { label: 'Walk', run: screen.pressStart },
      { label: 'Close', run: close },
    ],
  });
  const root = panel.host.shadowRoot as ShadowRoot;
  panel.host.id = 'editor';
  // A control that kept the focus during play would take the space bar and the arrows.
  for (const name of ['click', 'change']) {
    root.addEventListener(name, ({ target }) => {
      const isBusy = name === 'click' && (target as Element).matches(TAKES_TYPING);
      if (!session.paused && !isBusy) (root.activeElement as HTMLElement | null)?.blur();
    });
  }
  return panel;
}
