import { createLoop } from '../core/loop.js';
import { createGamepad } from '../input/gamepad.js';
import { createInput } from '../input/intent.js';
import { createKeyboard } from '../input/keyboard.js';
import { createMouse } from '../input/mouse.js';
import { createMouseTools } from '../input/mouse-tools.js';
import { createSelectMoves } from '../input/select-moves.js';
import { createTouch } from '../input/touch.js';
import { watchPads } from '../input/watch-pads.js';
import { createXrSources } from '../input/xr-sources.js';
import { createXrSticks } from '../input/xr-sticks.js';
import { createXrTrigger } from '../input/xr-trigger.js';
import { nextTask } from '../library/core/slices.js';
import { fetchBytes } from '../library/files/index.js';
import { type Engine, setEngine } from '../library/physics/engine.js';
import { openBankStore } from '../project/bank-store.js';
import { browserStorage } from '../project/browser-storage.js';
import { createKeptLevels } from '../project/kept-levels.js';
import { createLevelStore } from '../project/level-store.js';
import { createProject } from '../project/project.js';
import { createShelf } from '../project/shelf.js';
import { createSettings } from '../settings/settings.js';
import { createTools } from '../tools/tools.js';
import { isForControl } from '../ui/control-keys.js';
import { byId } from '../ui/dom.js';
import type { Notices } from '../ui/notices.js';
import { createPanelModel } from '../ui/panel/model.js';
import type { StartScreen } from '../ui/start-screen.js';
import { createTouchControls } from '../ui/touch-controls.js';
import { createHands } from '../view/hands/hands.js';
import { createMarks } from '../view/marks.js';
import { createStage } from '../view/stage.js';
import { wireAr } from './ar.js';
import { wireBounds } from './bounds.js';
import { wireCaptions } from './captions.js';
import type { Sandbox } from './context.js';
import { wireEars } from './ears.js';
import { wireFigures } from './figures.js';
import { wireFlashlight } from './flashlight.js';
import { wireFlatFocus } from './flat-focus.js';
import { wireFlatHead } from './flat-head.js';
import { wireFrames } from './frames.js';
import { wireHands } from './hands.js';
import { wireHits } from './hits.js';
import { wireHotReload } from './hot-reload.js';
import { wireInspector } from './inspector.js';
import { openKeymap } from './keys.js';
import { createLevelChoice } from './level-choice.js';
import { wireLocomotion } from './locomotion.js';
import { wireMarks } from './marks.js';
import { wireMenu } from './menu.js';
import { wireMovement } from './movement.js';
import { wirePanel } from './panel.js';
import { createPlaces } from './places.js';
import { createPlayer } from './player.js';
import { pool } from './pool.js';
import { wireProps } from './props.js';
import { wireRecordings } from './recordings.js';
import { wireRescale } from './rescale.js';
import { wireRig } from './rig.js';
import { wireSavedWork } from './saved-work.js';
import { createPageSession } from './session.js';
import { wireSound } from './sound.js';
import { createSoundOutlet } from './sound-outlet.js';
import { wireSources } from './sources.js';
import { wireToolView } from './tool-view.js';
import { wireTools } from './tools.js';
import { wireVrHead } from './vr-head.js';

/** Makes the parts and wires each feature to them. */
export async function createSandbox(screen: StartScreen, notices: Notices, engine: Engine): Promise<Sandbox> {
  setEngine(engine);
  const canvas = byId<HTMLCanvasElement>('view');
  // Running the modules, making the renderer and wiring the rest are each long enough for a task.
  await nextTask();
  const stage = createStage(canvas, pool);
  await nextTask();
  const settings = createSettings(() => localStorage);
  const keymap = openKeymap(() => localStorage);
  const session = createPageSession(stage, settings, notices);
  const sources = createXrSources(stage.rig, () => stage.renderer.xr.getReferenceSpace());
  const touch = createTouchControls();
  const selectMoves = createSelectMoves(sources, stage.camera.position, settings.values);
  const tools = createTools();
  const isLocked = (): boolean => document.pointerLockElement === canvas;
  const devices = [
    // The emulator takes the pointer when it maps the keys to its own sticks.
    createKeyboard(
      window,
      keymap.bindings,
      (event) => isForControl(event) || (document.pointerLockElement ?? canvas) !== canvas,
    ),
    createMouse(canvas, isLocked),
    createMouseTools(canvas, isLocked),
    createGamepad(watchPads(window, () => navigator.getGamepads())),
    createTouch(touch),
    createXrSticks(() => sources.list, settings.values),
    createXrTrigger(sources, settings.values, {
      aim: tools.aim,
      isArmed: () => Boolean(tools.chosen.attack),
    }),
    selectMoves,
  ];
  const input = createInput(devices, settings.values);
  const loop = createLoop({ tickRate: session.rate });
  const shelf = createShelf(browserStorage(), notices.warn);
  const kept = createKeptLevels(shelf);
  const levelStore = createLevelStore(shelf, kept, document.baseURI);
  const banks = openBankStore(shelf, new URL('sounds/bank.json', document.baseURI), fetchBytes);
  const places = createPlaces(levelStore);
  const sandbox: Sandbox = {
    loop,
    session,
    stage,
    input,
    sources,
    hands: createHands(stage.rig),
    marks: createMarks(),
    places,
    kept,
    project: createProject(places, levelStore, banks),
    player: createPlayer(stage, places),
    tools,
    settings,
    keymap,
    sound: createSoundOutlet(),
    screen,
    touch,
    notices,
    levels: createLevelChoice(places, window),
    panel: createPanelModel(),
  };

  wireFlatFocus(sandbox);
  wireFrames(sandbox);
  wireSources(sandbox);
  wireMenu(sandbox);
  wireRecordings(sandbox);
  wireRescale(sandbox);
  wirePanel(sandbox);
  wireMovement(sandbox);
  wireLocomotion(sandbox, selectMoves.arrows);
  wireRig(sandbox);
  wireFlatHead(sandbox);
  wireVrHead(sandbox);
  wireHands(sandbox);
  wireFlashlight(sandbox);
  wireTools(sandbox);
  wireHits(sandbox);
  wireToolView(sandbox);
  wireProps(sandbox);
  wireMarks(sandbox);
  wireBounds(sandbox);
  wireAr(sandbox);
  wireFigures(sandbox);
  wireSound(sandbox);
  wireSavedWork(sandbox);
  wireEars(sandbox);
  wireCaptions(sandbox);
  wireHotReload(sandbox);
  wireInspector(sandbox);
  return sandbox;
}
