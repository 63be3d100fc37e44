import type { Camera, Ray } from 'three';
import { checkObject, warnOfUnknownOptions } from '../core/checks.js';
import { foldName } from '../core/fold-name.js';
import type { FormButton, FormRow } from '../forms/rows.js';
import { createSidePanel } from '../forms/side-panel.js';
import { engineOf } from '../steps/engine.js';
import type { Footsteps } from '../steps/options.js';
import { SURFACES } from '../surfaces/names.js';
import { cameraRay, type ViewPlace } from './camera-ray.js';
import { createCorrections } from './corrections.js';
import { createFloorEditor } from './floor-editor.js';
import { type FloorPointer, watchPointer } from './pointer.js';
import { createCostMeter } from './views/cost-rows.js';
import { createFloorsForm } from './views/floors-form.js';
import { createFollowerRows } from './views/follower-rows.js';

export interface InspectorOptions {
  /** The camera that draws the scene. It is only read. */
  camera: Camera;
  /** The renderer's canvas, over which the pointer finds floors. */
  domElement: HTMLElement;
}

export interface Inspector {
  /** May be changed at any time. */
  camera: Camera;
  /** The panel. It is fixed at the top right of the page, and may be moved or restyled from outside. */
  readonly element: HTMLElement;
  /** Takes the panel and the tint away. What was set stays in force. */
  dispose(): void;
}

/** The panel is read, not watched, so it need not follow every frame. */
const REDRAW_MILLISECONDS = 250;
/** An app's own handlers on the page must not hear of what is done in the panel. */
const OWN_EVENTS =
  'keydown keypress pointerdown mousedown touchstart click dblclick contextmenu wheel input change'.split(
    ' ',
  );

function keepEvents(host: HTMLElement): void {
  for (const name of OWN_EVENTS)
    host.addEventListener(name, (event) => event.stopPropagation(), { passive: true });
  // A key that went down in the app must come up there, or it would stick.
  const held = new Set<string>();
  host.addEventListener('keydown', ({ code, repeat }) => repeat || held.add(code));
  host.addEventListener('keyup', (event) => held.delete(event.code) && event.stopPropagation());
}

/**
 * Shows an app's floors with their surfaces, and lets them be corrected while it runs.
 *
 * @example
 * const inspector = createInspector(footsteps, { camera, domElement: renderer.domElement });
 */
export function createInspector(footsteps: Footsteps, options: InspectorOptions): Inspector {
  const engine = engineOf(footsteps);
  const { resolver, setup } = engine;
  if (engine.signal.aborted) throw new Error('These footsteps have been disposed of.');
  checkObject(options?.camera, 'The camera of createInspector');
  const { domElement } = options;
  if (!domElement?.ownerDocument)
    throw new TypeError('The domElement of createInspector must be `renderer.domElement`.');
  warnOfUnknownOptions(options, ['camera', 'domElement'], 'createInspector', setup.warn);

  const corrections = createCorrections(engine);
  const onError = (error: unknown): void => setup.warn(`The inspector could not do that. ${error}`);
  const rayAt = (place: ViewPlace): Ray => cameraRay(inspector.camera, place, setup.matrixOf);
  let pointer: FloorPointer | undefined;
  let [frame, drawnAt, wasTinted] = [0, 0, true];
  /** What "Copy rules" last gave, and what became of it. */
  let copied: { options: object; status: string } | undefined;

  const editor = createFloorEditor(engine, {
    editRules: (_label, change) => corrections.add(change),
    surfaces: () => [...new Set([...SURFACES, ...Object.keys(resolver.options.parents ?? {}).map(foldName)])],
    // Another surface would stand in for one that has not loaded.
    play: (surface) =>
      void footsteps.audio
        ?.preload([surface])
        .then(() => engine.signal.aborted || footsteps.playStep(surface))
        .catch(onError),
    eye: () => rayAt({ x: 0, y: 0 }).origin,
    centreRay: () => rayAt({ x: 0, y: 0 }),
    onChange() {
      drawnAt = 0;
    },
    onError,
  });
  const costs = createCostMeter(engine, editor.model.survey);
  const followerRows = createFollowerRows(engine);

  async function copy(): Promise<void> {
    const asked = { options: resolver.options, status: 'Copied. Paste it as the `surfaces` option.' };
    try {
      await navigator.clipboard.writeText(corrections.toCode());
    } catch {
      asked.status = 'This page may not use the clipboard. Copy this as the `surfaces` option.';
    }
    [copied, drawnAt] = [asked, 0];
  }

  const copiedRows = (): FormRow[] =>
    copied?.options === resolver.options
      ? [{ read: () => copied?.status ?? '' }, { text: corrections.toCode(), tone: 'code' }]
      : [];
  const floors = createFloorsForm(editor, {
    listLength: 6,
    after: () => [
      { section: 'Followers', open: true, rows: followerRows },
      { section: 'Meshes that cost most', open: true, rows: costs.rows },
    ],
  });

  function setOpen(isOpen: boolean): void {
    if (isOpen === Boolean(pointer)) return;
    pointer?.dispose();
    pointer = isOpen ? watchPointer(editor, { domElement, rayAt, panel }) : undefined;
    if (!isOpen) {
      wasTinted = editor.isTinted;
      editor.setTool('select');
    }
    editor.setTinted(isOpen && wasTinted);
  }

  const buttons = (): FormButton[] => [
    {
      label: 'Undo',
      run: corrections.undo,
      whyIdle: corrections.canUndo ? undefined : 'Nothing has been set here yet.',
    },
    { label: 'Copy rules', run: () => void copy() },
    { key: 'fold', label: pointer ? 'Hide' : 'Show', run: () => setOpen(!pointer) },
  ];
  const panel = createSidePanel({
    title: 'Floors',
    buttons,
    tabs: () => ({ Floors: () => [...copiedRows(), ...floors()] }),
    tab: { get: () => (pointer ? 'Floors' : ''), set() {} },
    onEscape: () => editor.setTool('select'),
  });

  // The page's own frames, since an app may stop calling `update` while it is paused.
  function onFrame(): void {
    frame = requestAnimationFrame(onFrame);
    try {
      corrections.update();
      if (pointer) editor.update();
      pointer?.update();
      if (performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
      drawnAt = performance.now();
      panel.update();
    } catch (error) {
      onError(error);
    }
  }

  function dispose(): void {
    cancelAnimationFrame(frame);
    engine.signal.removeEventListener('abort', dispose);
    editor.painter.cancel();
    pointer?.dispose();
    pointer = undefined;
    editor.dispose();
    costs.dispose();
    panel.host.remove();
  }

  const inspector: Inspector = { camera: options.camera, element: panel.host, dispose };
  panel.host.className = 'footfall-inspector';
  keepEvents(panel.host);
  engine.signal.addEventListener('abort', dispose);
  domElement.ownerDocument.body.append(panel.host);
  setOpen(true);
  onFrame();
  return inspector;
}
