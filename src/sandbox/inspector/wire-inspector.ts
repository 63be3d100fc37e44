import { isForControl } from '../input/keys/control-keys.js';
import { actionOf } from '../input/keys/keymap.js';
import type { PanelPage, PanelRow } from '../panel/pages.js';
import { toggleRow } from '../panel/toggle-row.js';
import { byId } from '../ui/dom.js';
import type { InspectorDeps, RunningInspector, VrView } from './wire-open-inspector.js';

const VIEWS: VrView[] = ['Readout', 'Unsure floors', 'Sound board', 'Designer', 'Head trace'];
/** A fifth of the row has no room for their whole names. */
const LABELS: Partial<Record<VrView, string>> = {
  'Unsure floors': 'Unsure',
  'Sound board': 'Sounds',
  'Head trace': 'Trace',
};

/** The ways to open the inspector, which is not even fetched until one of them is taken. */
export function wireInspector(sandbox: InspectorDeps): void {
  const { panel, notices, keymap } = sandbox;
  const opener = byId<HTMLButtonElement>('inspect');
  let loading: Promise<RunningInspector> | undefined;
  let running: RunningInspector | undefined;
  let isOpen = false;
  let view: VrView = 'Readout';

  async function setOpen(open: boolean): Promise<void> {
    isOpen = open;
    try {
      loading ??= import('./wire-open-inspector.js').then(({ runInspector }) =>
        runInspector(sandbox, () => void setOpen(false)),
      );
      running = await loading;
    } catch {
      loading = undefined;
      isOpen = false;
      notices.error('The inspector could not be loaded. Reload the page.');
    }
    if (!isOpen) view = 'Readout';
    running?.setOpen(isOpen);
    opener.ariaExpanded = `${isOpen}`;
    panel.refresh();
  }

  const hint = 'Shows what is underfoot and why, and lets you change it.';
  const switchRow = toggleRow('Inspect this level', { get: () => isOpen, set: setOpen }, hint);
  const viewRow: PanelRow = {
    pinned: true,
    buttons: VIEWS.map((name) => ({
      name,
      label: LABELS[name] ?? name,
      selected: () => isOpen && view === name,
      run() {
        view = name;
        panel.showPage(page);
        if (!isOpen) void setOpen(true);
      },
    })),
  };
  const page: PanelPage = {
    title: 'Inspector',
    rows: () => [
      viewRow,
      ...(view === 'Readout' ? [switchRow] : []),
      ...((isOpen && running?.rows(view)) || []),
    ],
  };
  panel.add(page);
  opener.disabled = false;
  opener.addEventListener('click', () => void setOpen(!isOpen));
  window.addEventListener('keydown', (event) => {
    const { code, repeat, ctrlKey, metaKey, altKey } = event;
    const action = actionOf(keymap.bindings, code);
    if (!action || isForControl(event) || repeat || ctrlKey || metaKey || altKey) return;
    if (action === 'inspector') void setOpen(!isOpen);
    else if (isOpen) running?.press(action);
  });
}
