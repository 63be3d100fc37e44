import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { Group, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { SURFACES } from '../../../../src/library/surfaces/names.js';
import { pulseStep } from '../../../../src/sandbox/headset/hands/step-pulse.js';
import { createXrSource } from '../../../../src/sandbox/input/xr/xr-source.js';
import { createXrSources } from '../../../../src/sandbox/input/xr/xr-sources.js';

/** A space is its own position, and null while it is not tracked. */
const frame = {
  getPose: ({ at }) => at && { transform: { position: at, orientation: { x: 0, y: 0, z: 0, w: 1 } } },
  fillPoses: (spaces) => spaces.every(({ at }) => at),
};
const native = (rest = {}) => ({
  handedness: 'right',
  targetRayMode: 'tracked-pointer',
  targetRaySpace: { at: { x: 1, y: 2, z: 3 } },
  ...rest,
});

function setUp(...inputSources) {
  const rig = new Group();
  const session = Object.assign(new EventTarget(), { inputSources });
  const emit = (type, event) => session.dispatchEvent(Object.assign(new Event(type), event));
  const sources = createXrSources(rig, () => ({}));
  sources.follow(session);
  const heard = [];
  return {
    rig,
    session,
    sources,
    heard,
    send: (inputSource, ...types) => types.map((type) => emit(type, { inputSource, frame })),
    change: (added, removed = []) => emit('inputsourceschange', { added, removed }),
    consumer: (name, priority, claims = true) => ({
      priority,
      start: () => heard.push(`${name} start`) && claims,
      end: () => heard.push(`${name} end`),
      cancel: () => heard.push(`${name} cancel`),
    }),
  };
}

const pad = (buttons, axes) => ({ buttons: Array(buttons).fill({}), axes: Array(axes).fill(0) });

test.each([
  [{ gamepad: pad(4, 4) }, 'controller', true],
  [{ gamepad: pad(3, 2) }, 'controller', true],
  [{ gamepad: pad(2, 0) }, 'controller', false],
  [{ gamepad: null }, 'controller', false],
  [{ hand: new Map(), gamepad: pad(4, 4) }, 'controller', true],
  [{ hand: new Map(), gamepad: pad(1, 4) }, 'hand', false],
  [{ hand: new Map(), gamepad: pad(10, 4), profiles: ['oculus-hand'] }, 'hand', false],
  [{ gamepad: pad(1, 0), profiles: ['generic-fixed-hand'] }, 'hand', false],
  [{ targetRayMode: 'gaze' }, 'gaze', false],
  [{ targetRayMode: 'transient-pointer' }, 'transient', false],
  [{ targetRayMode: 'screen' }, 'transient', false],
])('%j is a %s, with a stick: %s', (rest, kind, hasStick) => {
  expect(createXrSource(native(rest))).toMatchObject({ kind, hasStick });
});

test('a pinch that comes and goes between two frames is posed in the world at its start and end', () => {
  const { rig, sources, send, change } = setUp();
  rig.position.x = 10;
  const seen = [];
  const look = ({ grip }) => seen.push(new Vector3().setFromMatrixPosition(grip.matrixWorld).x) > 0;
  sources.consume('select', { priority: 0, start: look, end: look });
  const pinch = native({ targetRayMode: 'transient-pointer' });
  change([pinch]);
  send(pinch, 'selectstart');
  pinch.targetRaySpace.at.x = 2;
  send(pinch, 'select', 'selectend');
  change([], [pinch]);
  expect(seen).toEqual([11, 12]);
  expect(rig.children).toEqual([]);
});

test.each(['select', 'squeeze'])('a %s goes by priority, and only its claimer hears the rest', (action) => {
  const hand = native();
  const { sources, send, heard, consumer } = setUp(hand);
  sources.consume(action, consumer('teleport', 30));
  sources.consume(action, consumer('tool', 20));
  sources.consume(action, consumer('panel', 10, false));
  send(hand, `${action}start`, action, `${action}end`);
  expect(heard).toEqual(['panel start', 'tool start', 'tool end']);
});

test.each([
  ['it ends without select', ({ send }, hand) => send(hand, 'selectend')],
  ['its source leaves', ({ change }, hand) => change([], [hand])],
  ['the focus is lost', ({ sources }) => sources.setFocused(false)],
  ['the session ends', ({ sources }) => sources.follow(null)],
  ['its claimer withdraws', (_made, _hand, withdraw) => withdraw()],
])('an action is cancelled, once, when %s', (_name, interrupt) => {
  const hand = native();
  const made = setUp(hand);
  const withdraw = made.sources.consume('select', made.consumer('tool', 0));
  made.send(hand, 'selectstart', 'select', 'selectend', 'selectstart');
  interrupt(made, hand, withdraw);
  made.sources.setFocused(true);
  made.send(hand, 'select', 'selectend');
  expect(made.heard).toEqual(['tool start', 'tool end', 'tool start', 'tool cancel']);
});

test('in any order of events, each start has one end or cancel, and nothing is left behind', () => {
  const moves = ['selectstart', 'select', 'selectend', 'add', 'remove', 'blur', 'focus', 'again'];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(1)), { size: 'medium' }), (script) => {
      const hands = [native(), native()];
      const { sources, session, rig, send, change } = setUp(...hands);
      const open = new Set();
      const faults = [];
      const close = (source) => open.delete(source) || faults.push('an end with no start');
      function start(source) {
        if (open.has(source)) faults.push('a second start');
        open.add(source);
        return true;
      }
      sources.consume('select', { priority: 0, start, end: close, cancel: close });
      for (const [move, i] of script) {
        if (move === 'add') change([hands[i]]);
        else if (move === 'remove') change([], [hands[i]]);
        else if (move === 'again') sources.follow(session);
        else if (move.startsWith('select')) send(hands[i], move);
        else sources.setFocused(move === 'focus');
        expect(sources.list.filter(({ selecting }) => selecting).length).toBe(open.size);
      }
      sources.follow(null);
      const types = ['select', 'squeeze'].flatMap((action) => [`${action}start`, action, `${action}end`]);
      const listeners = ['inputsourceschange', ...types].flatMap((type) => getEventListeners(session, type));
      expect([faults, open.size, rig.children.length, listeners.length]).toEqual([[], 0, 0, 0]);
    }),
  );
});

test('a hand is tracked only with a pose and the focus, and has joints only with all of them', () => {
  const hand = native({ hand: new Map(Array.from({ length: 25 }, (_, i) => [i, { at: {} }])) });
  const { sources } = setUp(hand);
  const state = () => {
    sources.update(frame);
    const [{ tracked, ray, joints }] = sources.list;
    return [tracked, ray.visible, joints?.length];
  };
  expect(state()).toEqual([true, true, 400]);
  sources.setFocused(false);
  expect(state()).toEqual([false, false, undefined]);
  sources.setFocused(true);
  hand.hand.get(9).at = null;
  expect(state()).toEqual([true, true, undefined]);
  hand.targetRaySpace.at = null;
  expect(state()).toEqual([false, false, undefined]);
});

test('a pulse uses whichever actuator there is, and survives one that is missing, throws or rejects', async () => {
  const pulse = vi.fn(() => Promise.reject(new Error('busy')));
  const playEffect = vi.fn(() => {
    throw new Error('unsupported');
  });
  for (const gamepad of [
    null,
    { hapticActuators: [] },
    { hapticActuators: [{ pulse }] },
    { vibrationActuator: { playEffect } },
  ]) {
    createXrSource(native({ gamepad })).pulse(3, 0.02);
  }
  await new Promise(setImmediate);
  expect(pulse.mock.calls).toEqual([[1, 20]]);
  expect(playEffect.mock.calls).toEqual([
    ['dual-rumble', { duration: 20, strongMagnitude: 1, weakMagnitude: 1 }],
  ]);
});

function felt(step, lineage = ['stone'], sides = ['left', 'right']) {
  const pulses = {};
  const sources = sides.map((handedness) => ({
    handedness,
    kind: 'controller',
    tracked: true,
    pulse: (...pulse) => Object.assign(pulses, { [handedness]: pulse }),
  }));
  pulseStep(sources, { kind: 'walk', foot: 'left', intensity: 1, ...step }, lineage, 1);
  return pulses;
}

test("a step is felt on its foot's side, or in the only controller", () => {
  expect(Object.keys(felt({ foot: 'right' }))).toEqual(['right']);
  expect(Object.keys(felt({ foot: 'both' }))).toEqual(['left', 'right']);
  expect(Object.keys(felt({ foot: 'left' }, ['stone'], ['right']))).toEqual(['right']);
});

test('every surface and gait has its own feel, and a custom surface has that of its parent', () => {
  expect(new Set(SURFACES.map((surface) => String(felt({}, [surface]).left))).size).toBe(SURFACES.length);
  expect(felt({}, ['moss', 'grass', 'dirt'])).toEqual(felt({}, ['grass']));
  const strengths = ['sneak', 'walk', 'run', 'land'].map((kind) => felt({ kind }).left[0]);
  for (let i = 1; i < strengths.length; i++) expect(strengths[i]).toBeGreaterThan(strengths[i - 1]);
});
