import './editor.css';
import type { Ray, Vector3 } from 'three';
import {
  cameraRay,
  DEFAULT_SURFACE,
  type FloorEditor,
  type Form,
  type FormRow,
  worldMatrixOf,
} from '../../library/entries/internal.js';
import { wireDiagnostics } from '../diagnostics/wire-diagnostics.js';
import type { KeyAction } from '../input/bindings.js';
import { ORDER } from '../loop/order.js';
import { headingOf } from '../player/heading.js';
import type { Deps } from '../shell/context.js';
import type { WiredSizing } from '../sizing/wire-sizing.js';
import { byId, element } from '../ui/dom.js';
import { aimCrosshair, pressShortcut } from './crosshair.js';
import { type EditorRays, wireRays } from './headset/wire-rays.js';
import { createEditView } from './view/edit-view.js';
import { wireFloorsTab } from './wire-floors-tab.js';
import { wireSidePanel } from './wire-side-panel.js';
import { wireSoundsTab } from './wire-sounds-tab.js';

export type EditorDeps = Deps<
  | 'loop'
  | 'session'
  | 'stage'
  | 'sources'
  | 'places'
  | 'project'
  | 'undoRedo'
  | 'unsaved'
  | 'player'
  | 'settings'
  | 'keymap'
  | 'sound'
  | 'screen'
  | 'notices'
  | 'panel'
>;

export type EditorTab = 'Floors' | 'Sounds' | 'Diagnostics';

/** What other features show in the editor. */
export interface EditorParts {
  sizing: WiredSizing;
  recordings: Form;
}

export interface EditorState {
  tab: EditorTab;
  /** Whether the panel in VR is open at the editor's page. */
  isInPanel(): boolean;
  close(): void;
}

export interface RunningEditor {
  setOpen(isOpen: boolean): void;
  /** Those of the open tab. */
  rows(): FormRow[];
  /** A key was pressed while it is open. */
  press(action: KeyAction): void;
}

/** The side panel is read, not watched, so it need not follow every frame. */
const REDRAW_SECONDS = 0.1;
const CENTRE = { x: 0, y: 0 };

/** Ties the editor to the sandbox. While it is closed it runs and draws nothing. */
export function runEditor(sandbox: EditorDeps, parts: EditorParts, state: EditorState): RunningEditor {
  const { loop, session, stage, places, player, undoRedo, screen, panel } = sandbox;
  let open: { editor: FloorEditor; form: Form; rays: EditorRays } | undefined;
  let stops: (() => void)[] = [];
  let shownEdit: object | undefined;
  let [isStale, sinceRedraw, fit] = [false, 0, ''];

  function onChange(): void {
    isStale = true;
  }

  const sounds = wireSoundsTab(
    sandbox,
    parts.recordings,
    (surface) => open && Object.assign(open.editor.painter, { surface }),
  );
  const diagnostics = wireDiagnostics(sandbox, onChange);
  const forms: Record<EditorTab, Form> = {
    Floors: () => open?.form() ?? [],
    Sounds: sounds.form,
    Diagnostics: diagnostics.form,
  };
  const tab = { get: () => state.tab, set: (title: string) => Object.assign(state, { tab: title }) };
  const side = wireSidePanel(sandbox, { tabs: () => forms, tab, onEscape: letGo }, state.close);
  const stance = () => ({
    feet: places.current?.walker.position ?? player.head.position,
    heading: headingOf(player.head.quaternion),
  });
  const view = createEditView({ stage, panel: side, player: stance, walkFrom, onChange });
  const crosshair = element('div', { id: 'crosshair' });
  const isEditing = (): boolean => open !== undefined && session.paused && !session.presenting;
  const centreRay = (): Ray | undefined =>
    isEditing() ? view.centreRay() : cameraRay(stage.camera, CENTRE, worldMatrixOf);

  function walkFrom(point: Vector3): void {
    player.fly(false);
    player.teleport(point);
    if (!isEditing()) return;
    void open?.editor.select(undefined);
    player.turn(view.heading - stance().heading);
    screen.pressStart();
  }

  /** Lets go of one thing at a time, and last of the editor. */
  function letGo(): void {
    if (!open || !isEditing()) return;
    const { editor } = open;
    if (editor.painter.isDown) editor.painter.cancel();
    else if (state.tab === 'Floors' && (editor.selection || editor.check || editor.tool === 'paint'))
      editor.setTool('select');
    else state.close();
  }

  function showMode(): void {
    view.show(isEditing() ? open?.editor : undefined);
    screen.setCovered(open !== undefined);
    parts.sizing.showFigure(isEditing());
  }

  function leave(): void {
    diagnostics.enter();
    open?.rays.dispose();
    open?.editor.dispose();
    open = undefined;
  }

  function enter(): void {
    const before = open?.editor;
    // A stroke belongs to the level that is going.
    before?.painter.cancel();
    leave();
    const place = places.current;
    if (!place) return;
    const { editor, form } = wireFloorsTab(sandbox, place, {
      ...parts,
      surfaces: sounds.surfaces,
      play: sounds.play,
      view,
      centreRay,
      eye: () => stage.overview?.camera.position ?? player.head.position,
      walkFrom,
      onChange,
    });
    if (before) editor.setTinted(before.isTinted);
    open = {
      editor,
      form,
      rays: wireRays(sandbox, editor, () => state.isInPanel() && state.tab === 'Floors'),
    };
    diagnostics.enter({ place, floors: editor });
    if (!before || !place.stayed || fit !== JSON.stringify(place.level.fit)) view.reset();
    fit = JSON.stringify(place.level.fit);
    showMode();
  }

  function frame(seconds: number): void {
    if (!open) return;
    const { editor, rays } = open;
    // An undo, a deletion or another level may have taken the surface away.
    if (isStale && !sounds.surfaces().includes(editor.painter.surface))
      editor.painter.surface = DEFAULT_SURFACE;
    // A floor that is clicked from another tab is shown.
    if (editor.selection && editor.selection.edit !== shownEdit) state.tab = 'Floors';
    shownEdit = editor.selection?.edit;
    editor.update();
    view.update();
    diagnostics.update(seconds, state.tab === 'Diagnostics');
    if (session.presenting) rays.update(seconds);
    sinceRedraw += seconds;
    if (!isStale && sinceRedraw < REDRAW_SECONDS) return;
    if (!session.presenting && !session.paused)
      side.showTip(aimCrosshair(editor, state.tab === 'Floors' ? centreRay() : undefined, sandbox.keymap));
    if (!session.presenting) side.update();
    else if (isStale) panel.check();
    if (isStale && isEditing() && !stage.preparing) stage.render();
    [isStale, sinceRedraw] = [false, 0];
  }

  function onPause(): void {
    showMode();
    if (isEditing()) side.focus();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key === 'Escape' && event.target !== side.host) letGo();
  }

  function start(): (() => void)[] {
    byId('menu').after(view.element, crosshair, side.host);
    // Before the page's own listener has paused.
    window.addEventListener('keydown', onKey, { capture: true });
    return [
      places.on('enter', enter),
      sandbox.project.on('change', onChange),
      session.on('pause', onPause),
      session.on('end', state.close),
      loop.add({ name: 'editor', priority: ORDER.editor, pause: 'always', frame }),
      () => window.removeEventListener('keydown', onKey, { capture: true }),
    ];
  }

  return {
    rows: () => forms[state.tab](),
    press(action) {
      if (action === 'undo') undoRedo.go('undo');
      else if (open) pressShortcut(open.editor, action).catch(sandbox.notices.error);
    },
    setOpen(isOpen) {
      if (isOpen === stops.length > 0) return;
      for (const stop of stops) stop();
      stops = isOpen ? start() : [];
      if (isOpen) {
        enter();
        side.update();
        return onPause();
      }
      sounds.close();
      leave();
      showMode();
      for (const node of [view.element, crosshair, side.host]) node.remove();
      if (!session.paused || session.presenting) return;
      stage.render();
      byId('edit').focus();
    },
  };
}
