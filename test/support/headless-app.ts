import { Group, PerspectiveCamera, Scene, Vector3 } from 'three';
import { createEmitter } from '../../src/library/core/events.js';
import { createMarks } from '../../src/library/effects/marks.js';
import { wireFigures } from '../../src/sandbox/figures/wire-figures.js';
import { createInput } from '../../src/sandbox/input/intent.js';
import { openKeymap } from '../../src/sandbox/input/keys/open-keymap.js';
import { wireSources } from '../../src/sandbox/input/xr/wire-sources.js';
import { createXrSources } from '../../src/sandbox/input/xr/xr-sources.js';
import { createLoop } from '../../src/sandbox/loop/loop.js';
import { createPlaces } from '../../src/sandbox/places/places.js';
import { wireFlight } from '../../src/sandbox/player/flight/wire-flight.js';
import { createPlayer } from '../../src/sandbox/player/player.js';
import { wireFlatHead } from '../../src/sandbox/player/wire-flat-head.js';
import { wireMovement } from '../../src/sandbox/player/wire-movement.js';
import { wireRig } from '../../src/sandbox/player/wire-rig.js';
import { toDocument } from '../../src/sandbox/project/level-document.js';
import { wireProps } from '../../src/sandbox/props/wire-props.js';
import { wireMarks } from '../../src/sandbox/scenery/wire-marks.js';
import { createSettings } from '../../src/sandbox/settings/settings.js';
import { wireFrames } from '../../src/sandbox/shell/wire-frames.js';
import { createTools } from '../../src/sandbox/tools/tools.js';
import { wireHits } from '../../src/sandbox/tools/wire-hits.js';
import { wireTools } from '../../src/sandbox/tools/wire-tools.js';

const ignore = () => {};

/** The little of a page that the wiring touches. */
function standInForPage() {
  globalThis.navigator ??= {};
  globalThis.window ??= { addEventListener: ignore, performance };
  globalThis.document ??= { getElementById: () => ({}) };
  globalThis.matchMedia ??= () => ({ matches: false });
}

/** A headset's session with one controller, whose `position` is in the rig's space. */
function createHeadset(session) {
  const events = new EventTarget();
  const transform = { position: new Vector3(0.2, 1.2, -0.4), orientation: { x: 0, y: 0, z: 0, w: 1 } };
  const frame = { getPose: () => ({ transform }) };
  const connect = () => ({ handedness: 'right', targetRayMode: 'tracked-pointer', targetRaySpace: {} });
  let inputSource = connect();
  const emit = (type, more) => events.dispatchEvent(Object.assign(new Event(type), more));
  return {
    frame,
    position: transform.position,
    send: (...types) => types.map((type) => emit(type, { inputSource, frame })),
    lose: () => emit('inputsourceschange', { added: [], removed: [inputSource] }),
    reconnect() {
      inputSource = connect();
      emit('inputsourceschange', { added: [inputSource], removed: [] });
    },
    wear(on) {
      session.presenting = on;
      session.session = on ? Object.assign(events, { inputSources: [inputSource] }) : null;
      session.emit(on ? 'start' : 'end');
    },
  };
}

/**
 * The page's own wiring in Node, with no picture and no sound.
 *
 * @param bytesOf gives the level file of a name
 */
export async function createHeadlessApp(bytesOf, play = ignore) {
  standInForPage();
  const places = createPlaces({
    open: async (name) => toDocument(`memory:/${name}`, bytesOf(name), async () => new Uint8Array()),
  });
  const session = { ...createEmitter(), paused: false, presenting: false, frame: ignore };
  const headset = createHeadset(session);
  const camera = new PerspectiveCamera();
  const rig = new Group().add(camera);
  let animate = ignore;
  const renderer = {
    domElement: new EventTarget(),
    xr: { getFrame: () => headset.frame },
    setAnimationLoop: (callback) => (animate = callback),
  };
  const stage = { rig, camera, renderer, scene: new Scene().add(rig), show: async () => {} };
  stage.render = stage.resize = ignore;
  /** `held` lasts, and `pressed` is for one frame. */
  const device = { held: {}, pressed: {}, reset: ignore };
  device.read = (intent) => {
    Object.assign(intent, device.held, device.pressed);
    device.pressed = {};
  };
  const sandbox = {
    loop: createLoop(),
    session,
    stage,
    places,
    input: createInput([device]),
    sources: createXrSources(rig, () => ({}), camera),
    marks: createMarks(),
    player: createPlayer(stage, places),
    tools: createTools(),
    settings: createSettings(() => undefined),
    keymap: openKeymap(() => undefined),
    sound: { play },
    touch: { setTool: ignore },
    panel: { add: ignore },
    notices: {},
  };
  const wires = [wireFrames, wireSources, wireMovement, wireRig, wireFlatHead, wireTools, wireHits];
  for (const wire of [...wires, wireFlight, wireProps, wireMarks, wireFigures]) wire(sandbox);

  let milliseconds = 0;
  function frame(seconds = 1 / 60) {
    milliseconds += seconds * 1000;
    animate(milliseconds);
  }
  return {
    ...sandbox,
    device,
    headset,
    frame,
    run(seconds) {
      for (let done = 0; done < seconds * 60; done++) frame();
    },
    pause(paused) {
      session.paused = paused;
      session.emit('pause', paused);
    },
  };
}
