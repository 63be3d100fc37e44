import type { FormRow } from '../../library/entries/internal.js';
import { isForControl } from '../input/keys/control-keys.js';
import { actionOf } from '../input/keys/keymap.js';
import type { PanelPage } from '../panel/pages.js';
import { byId } from '../ui/dom.js';
import type { EditorDeps, EditorParts, EditorState, EditorTab, RunningEditor } from './wire-open-editor.js';

const TABS: EditorTab[] = ['Floors', 'Sounds', 'Diagnostics'];

/** The ways to open the editor, which is not even fetched until one of them is taken. */
export function wireEditor(sandbox: EditorDeps, parts: EditorParts): void {
  const { panel, notices, keymap, places } = sandbox;
  const opener = byId<HTMLButtonElement>('edit');
  let loading: Promise<RunningEditor> | undefined;
  let running: RunningEditor | undefined;
  let isOpen = false;
  const state: EditorState = {
    tab: 'Floors',
    isInPanel: () => panel.open && panel.page === page,
    close: () => void setOpen(false),
  };

  async function setOpen(open: boolean): Promise<void> {
    isOpen = open && places.current !== undefined;
    try {
      loading ??= import('./wire-open-editor.js').then(({ runEditor }) => runEditor(sandbox, parts, state));
      running = await loading;
    } catch {
      loading = undefined;
      isOpen = false;
      notices.error('The editor could not be loaded. Reload the page.');
    }
    running?.setOpen(isOpen);
    panel.refresh();
  }

  const tabRow = (): FormRow => ({
    pinned: true,
    buttons: [
      ...TABS.map((tab) => ({
        label: tab,
        isSelected: () => isOpen && state.tab === tab,
        run() {
          state.tab = tab;
          panel.showPage(page);
          if (!isOpen) void setOpen(true);
        },
      })),
      ...(isOpen ? [{ label: 'Stop editing', isOutlined: true, run: state.close }] : []),
    ],
  });
  const invitation: FormRow = {
    text: 'Floors shows what each floor sounds like and why, and lets you change it.',
  };
  const page: PanelPage = {
    title: 'Edit',
    rows: () => [tabRow(), ...((isOpen && running?.rows()) || [invitation])],
  };
  panel.add(page);
  places.on('enter', () => {
    opener.disabled = false;
  });
  opener.addEventListener('click', () => void setOpen(true));
  window.addEventListener('keydown', (event) => {
    const { code, repeat, ctrlKey, metaKey, altKey } = event;
    const action = actionOf(keymap.bindings, code);
    if (!action || isForControl(event) || repeat || ctrlKey || metaKey || altKey) return;
    if (action === 'inspector') void setOpen(!isOpen);
    else if (isOpen) running?.press(action);
  });
}
