import { Quaternion, Vector3 } from 'three';
import { internalsOf } from '../../../src/library/world/world.js';
import { wireLocomotion } from '../../../src/sandbox/headset/locomotion/wire-locomotion.js';
import { createPanelButton } from '../../../src/sandbox/input/xr/panel-button.js';
import { createSelectMoves } from '../../../src/sandbox/input/xr/select-moves.js';
import { describeControls } from '../../../src/sandbox/input/xr/xr-help.js';
import { createXrSticks } from '../../../src/sandbox/input/xr/xr-sticks.js';
import { createXrTrigger } from '../../../src/sandbox/tools/xr-trigger.js';
import { createHeadlessApp } from '../headless-app.js';

const EYES = new Vector3(0, 1.6, 0);
export const CRATE = new Vector3(1, 1.35, -1);

/** A space is its own pose. */
export const spaceAt = (x, y, z) => ({ position: new Vector3(x, y, z), orientation: new Quaternion() });

export function pointAt({ targetRaySpace: { position, orientation } }, point) {
  orientation.setFromUnitVectors(new Vector3(0, 0, -1), point.clone().sub(position).normalize());
}

export const jointsAt = (space) => new Map(Array.from({ length: 25 }, (_, i) => [i, space]));

/** An XR input source with one of the registry's layouts. */
export function nativeOf(handedness, { profiles, mapping, buttons, axes }) {
  const space = spaceAt(handedness === 'left' ? -0.25 : 0.25, 1.3, -0.3);
  return {
    handedness,
    profiles,
    targetRayMode: 'tracked-pointer',
    targetRaySpace: space,
    gripSpace: space,
    gamepad: { mapping, buttons: buttons.map(() => ({ pressed: false })), axes: axes.map(() => 0) },
  };
}

/** The page's wiring in Node, in a session with these sources, before a crate on a post. */
export async function wear(inputSources, values = {}) {
  const level = {
    version: 1,
    spawn: { position: [0, 0, 0] },
    primitives: [
      { shape: 'box', position: [0, -1, 0], size: [80, 1, 80] },
      { shape: 'box', position: [1, 0, -1], size: [0.3, 1.2, 0.3] },
      { shape: 'box', position: [1, 1.2, -1], size: [0.3, 0.3, 0.3], body: 'dynamic', mass: 3 },
    ],
  };
  const app = await createHeadlessApp(() => new TextEncoder().encode(JSON.stringify(level)));
  const { sources, settings, tools, headset } = app;
  for (const [key, value] of Object.entries(values)) settings.set(key, value);
  const moves = createSelectMoves(sources, EYES, settings.values);
  const devices = [
    createXrSticks(() => sources.list, settings.values),
    createXrTrigger(sources, settings.values, {
      aim: tools.aim,
      isArmed: () => Boolean(tools.chosen.attack),
    }),
    moves,
  ];
  const button = createPanelButton(() => sources.list, settings.values);
  const panel = { open: false, button };
  app.device.read = (intent, seconds) => {
    for (const device of devices) device.read(intent, seconds);
    if (button.poll(false)) panel.open = !panel.open;
  };
  wireLocomotion(app, moves.arrows);
  const frame = Object.assign(headset.frame, {
    getPose: (space) => (space.lost ? null : { transform: space }),
    fillPoses(spaces, _base, matrices) {
      for (const [i, { position }] of spaces.entries()) position.toArray(matrices, i * 16 + 12);
      return true;
    },
  });
  await app.places.open('yard.json');
  app.frame();
  headset.wear(true);
  const session = Object.assign(new EventTarget(), { inputSources });
  const emit = (type, more) => session.dispatchEvent(Object.assign(new Event(type), more));
  sources.follow(session);
  app.run(0.2);
  return {
    ...app,
    panel,
    arrows: moves.arrows,
    walker: app.places.current.walker,
    crate: internalsOf(app.places.current.world).physics.movers[0].body,
    help: () => describeControls(sources.list, settings.values),
    send: (inputSource, ...types) => types.map((type) => emit(type, { inputSource, frame })),
    change: (added, removed = []) => emit('inputsourceschange', { added, removed }),
  };
}
