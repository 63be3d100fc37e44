import { Vector3 } from 'three';
import { designerForm } from '../designer/designer-form.js';
import { designerRows } from '../designer/designer-rows.js';
import { wireDesigner } from '../designer/wire-designer.js';
import type { KeyAction } from '../input/bindings.js';
import { CLAIM_ORDER } from '../input/xr/xr-claims.js';
import { mainSide } from '../input/xr/xr-roles.js';
import type { XrSource } from '../input/xr/xr-source.js';
import { ORDER } from '../loop/order.js';
import type { PanelRow } from '../panel/pages.js';
import { createPicker } from '../panel/picker.js';
import { headingOf } from '../player/heading.js';
import type { Deps } from '../shell/context.js';
import { recordingRows, recordingsView } from '../traces/recording-views.js';
import { createRecording } from '../traces/wire-recording.js';
import { createAudition } from './audition.js';
import { createFrameMeter } from './frame-meter.js';
import { createInspection } from './inspection.js';
import { createInspector } from './inspector.js';
import { colourOf } from './palette.js';
import { describeRoom } from './room-text.js';
import type { SurveyRow } from './survey.js';
import { TOGGLE_NAMES } from './toggles.js';
import { ASSIGN_MODES } from './view/pointing.js';
import { createSidePanel } from './view/side-panel.js';
import { createCard } from './view/vr-card.js';
import { floorRows } from './view/vr-floors.js';
import { padRows } from './view/vr-pads.js';
import { vrRows } from './view/vr-rows.js';
import { createModeSign } from './view/vr-sign.js';

export type VrView = 'Readout' | 'Unsure floors' | 'Sound board' | 'Designer' | 'Head trace';

export interface RunningInspector {
  setOpen(open: boolean): void;
  /** Its rows on the panel in VR. */
  rows(view: VrView): PanelRow[];
  /** A key was pressed while it is open. */
  press(action: KeyAction): void;
}

/** The side panel is read, not watched, so it need not follow every frame. */
const READOUT_SECONDS = 0.1;

export type InspectorDeps = Deps<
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
  | 'notices'
  | 'panel'
>;

/** Ties the inspector to the sandbox. While it is closed it runs and draws nothing, but for a head trace being recorded. */
export function runInspector(sandbox: InspectorDeps, close: () => void): RunningInspector {
  const { loop, session, stage, places, player, project, sources, settings, sound, notices, panel } = sandbox;
  const audition = createAudition({
    audio: () => sound.audio,
    isPaused: () => session.paused,
    isMuted: (bus) => settings.values[`${bus}Muted`],
  });
  const inspector = createInspector({
    documents: project,
    undoRedo: sandbox.undoRedo,
    audition: (surface, kind) => void audition.play(surface, kind).catch(notices.error),
    failed: notices.error,
  });
  const recording = createRecording(sandbox);
  const designer = wireDesigner(sandbox, inspector);
  const side = createSidePanel(
    inspector,
    sandbox.keymap,
    close,
    () => !session.paused,
    designerForm(designer),
    recordingsView(recording),
  );
  const card = createCard();
  const sign = createModeSign(stage.camera);
  const [origin, direction] = [new Vector3(), new Vector3()];
  const keys = new Map<KeyAction, () => void>([
    ...ASSIGN_MODES.map(([stroke, , key]) => [key, () => inspector.assignAimed(stroke)] as const),
    ['undo', () => sandbox.undoRedo.go('undo')],
    ['previousSurface', () => inspector.stepBrush(-1)],
    ['nextSurface', () => inspector.stepBrush(1)],
  ]);
  const picker = createPicker<SurveyRow>(panel);
  const views: Record<VrView, () => PanelRow[]> = {
    Readout: () => vrRows(inspector),
    'Unsure floors': () => floorRows(inspector, picker),
    'Sound board': () => padRows(inspector),
    Designer: () => designerRows(designer),
    'Head trace': () => recordingRows(recording),
  };
  let stops: (() => void)[] = [];
  let stopHearing: (() => void) | undefined;
  let meter = createFrameMeter();
  /** What the panel's rows were last made from. */
  let listed: unknown[] = [];
  let selecting: XrSource | undefined;
  let stale = false;
  let sinceReadout = 0;

  function disarm(): void {
    inspector.armed = false;
    selecting = undefined;
    inspector.changed();
  }

  function leave(): void {
    inspector.inspection?.dispose();
    card.dispose();
    sign.dispose();
    inspector.inspection = picker.item = undefined;
  }

  function enter(): void {
    leave();
    const place = places.current;
    if (!place) return;
    if (!place.stayed) disarm();
    const yaw = (): number => headingOf(player.head.quaternion);
    const host = { yaw, changed: inspector.changed, failed: notices.error };
    const inspection = createInspection(place.world, place.walker, host);
    for (const toggle of TOGGLE_NAMES) inspection.show(toggle, inspector.shown[toggle]);
    stage.scene.add(inspection.object.add(card.object));
    inspector.inspection = inspection;
    inspector.changed();
  }

  /** Aims from the head on the flat screen. In VR it is the source that last selected, or the main hand. */
  function point(): void {
    let source: XrSource | undefined;
    if (session.presenting) {
      const main = mainSide(settings.values.leftHanded);
      for (const each of sources.list) {
        const isBetter = each === selecting || !source || (source !== selecting && each.handedness === main);
        if (each.tracked && isBetter) source = each;
      }
    }
    const eye = session.presenting ? inspector.armed && source?.ray : stage.camera;
    if (eye) {
      eye.getWorldPosition(origin);
      direction.set(0, 0, -1).transformDirection(eye.matrixWorld);
    }
    const isHeld = source?.kind === 'controller' || source?.kind === 'hand';
    inspector.inspection?.point(eye ? origin : undefined, direction, colourOf(inspector.brush), isHeld);
    card.show(session.presenting ? inspector.inspection?.aim : undefined, player.head.position);
  }

  const signed = (): string => (inspector.stroke.startsWith('accept') ? 'the guess' : inspector.brush);

  function frame(seconds: number): void {
    // The mixer may arrive after the inspector has opened.
    stopHearing ??= sound.audio?.on('step', ({ step, clip }) => inspector.inspection?.heard(step, clip));
    inspector.inspection?.update();
    point();
    sign.show(inspector.armed ? signed() : undefined, seconds);
    if (meter.count(performance.now())) inspector.frameTime = meter.text;
    sinceReadout += seconds;
    if (sinceReadout >= READOUT_SECONDS || stale) {
      sinceReadout = 0;
      inspector.tickRate = `${Math.round(loop.tickRate)} Hz`;
      if (places.current) inspector.room = describeRoom(places.current.world.acoustics, player.head.position);
      if (!session.presenting) side.update();
    }
    if (stale) redraw();
    stale = false;
  }

  /** Behind the flat menu nothing else would draw. */
  function redraw(): void {
    if (loop.paused && !session.presenting) stage.render();
  }

  function onChange(): void {
    stale = true;
    const now = [
      sandbox.undoRedo.status,
      inspector.inspection,
      inspector.inspection?.rows,
      project.bank,
      inspector.armed,
    ];
    if (now.some((value, i) => value !== listed[i])) panel.refresh();
    listed = now;
  }

  function start(): (() => void)[] {
    meter = createFrameMeter();
    return [
      inspector.on('change', onChange),
      places.on('enter', enter),
      project.on('change', onChange),
      sandbox.undoRedo.on('change', onChange),
      session.on('pause', audition.end),
      session.on('end', disarm),
      loop.add({ name: 'inspector', priority: ORDER.inspector, pause: 'always', frame }),
      sources.consume('select', {
        priority: CLAIM_ORDER.inspector,
        start(source) {
          selecting = source;
          return inspector.armed;
        },
        end(source) {
          if (!inspector.armed) return;
          selecting = source;
          point();
          if (inspector.surfaceFor(inspector.stroke)) source.pulse(0.5, 0.03);
          inspector.assignAimed(inspector.stroke);
        },
      }),
    ];
  }

  return {
    rows: (view) => views[view](),
    press: (action) => keys.get(action)?.(),
    setOpen(open) {
      if (open === stops.length > 0) return;
      for (const stop of stops) stop();
      stops = open ? start() : [];
      if (open) enter();
      else {
        stopHearing?.();
        stopHearing = undefined;
        disarm();
        listed = [];
        designer.setTrial(false);
        audition.end();
        leave();
        redraw();
      }
      side.setOpen(open);
    },
  };
}
