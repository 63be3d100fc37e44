import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { CRATE, jointsAt, nativeOf, pointAt, wear } from '../../../support/devices/headless-wearer.js';
import { layoutsOf, PROFILE_IDS } from '../../../support/devices/registry.js';

/** The registry's ids for what the help calls each control. */
const COMPONENTS = {
  'stick click': /thumbstick$/,
  'touchpad press': /touchpad$/,
  stick: /thumbstick$/,
  touchpad: /touchpad$/,
  trigger: /trigger$/,
  pinch: /trigger$/,
  squeeze: /squeeze$/,
  button: /face-button|touchscreen/,
  A: /^a-button/,
  B: /^b-button/,
  X: /^x-button/,
  Y: /^y-button/,
};
const CONTROL = new RegExp(`\\b(?:(left|right) )?(${Object.keys(COMPONENTS).join('|')})\\b`);
const ARROWS = { 'a side': 'right', 'the up': 'jump', 'the down': 'crouch' };

const CASES = PROFILE_IDS.flatMap((id) => {
  const sides = Object.keys(layoutsOf(id));
  const lone = sides.map((side) => [id, [side], false]);
  const pairs = [false, true].map((leftHanded) => [id, ['left', 'right'], leftHanded]);
  return sides.includes('left') ? [...pairs, ...lone] : lone;
});

/** Someone who knows nothing but the help, and whose controllers have only what the registry lists. */
async function reader(id, sides, leftHanded, change = () => {}) {
  const held = sides.map((side) => {
    const layout = layoutsOf(id)[side];
    const native = nativeOf(side, layout);
    if (/hand/.test(id)) native.hand = jointsAt(native.gripSpace);
    change(native);
    return { layout, native };
  });
  const app = await wear(
    held.map(({ native }) => native),
    { leftHanded },
  );

  /** Starts doing what the help says, and returns the function that lets go. */
  function begin(topic) {
    const words = app.help()[topic].replace(/^\w(?=\w)/, (first) => first.toLowerCase());
    const [, side, control] = CONTROL.exec(words);
    const { layout, native } = side ? held[sides.indexOf(side)] : held.at(-1);
    const isIt = (component) => COMPONENTS[control].test(component);
    if (control === 'stick' || control === 'touchpad') {
      const sideways = /sideways/.test(words);
      const axis = layout.axes.findIndex(
        (it) => isIt(it?.componentId) && it.axis[0] === (sideways ? 'x' : 'y'),
      );
      expect(axis, words).toBeGreaterThan(-1);
      native.gamepad.axes[axis] = sideways ? 1 : -1;
      app.run(0.5);
      return () => native.gamepad.axes.fill(0);
    }
    const index = layout.buttons.findIndex(isIt);
    expect(index, words).toBeGreaterThan(-1);
    const action = layout.buttons[index] === layout.select ? 'select' : control === 'squeeze' && control;
    native.gripSpace.position.set(0, 1.3, -0.3);
    if (topic === 'Pick up') {
      if (/^point/.test(words)) pointAt(native, CRATE);
      else native.gripSpace.position.copy(CRATE).z += 0.2;
    } else pointAt(native, new Vector3(0, 0, -3));
    native.gamepad.buttons[index].pressed = true;
    if (action) app.send(native, `${action}start`);
    app.run(/^hold/.test(words) ? 0.5 : 0.05);
    const arrow = ARROWS[/at (.*) arrow/.exec(words)?.[1]];
    if (arrow) pointAt(native, app.arrows[arrow]);
    app.run(0.05);
    return () => {
      native.gamepad.buttons[index].pressed = false;
      if (action) app.send(native, action, `${action}end`);
    };
  }

  function perform(topic, seconds = 0.1) {
    begin(topic)();
    app.run(seconds);
  }
  return { ...app, begin, perform };
}

function expectToPlay({ begin, perform, run, help, walker, crate, stage, panel }) {
  const letGo = begin('Pick up');
  expect(crate.gravityScale(), 'held').toBe(0);
  letGo();
  run(0.05);
  expect(crate.gravityScale(), 'let go').toBe(1);

  perform(help().Move === 'Teleport' ? 'Teleport' : 'Move', 0.4);
  expect(Math.hypot(walker.position.x, walker.position.z), 'moved').toBeGreaterThan(0.3);
  const { x, z } = walker.position;
  perform('Teleport');
  expect(Math.hypot(walker.position.x - x, walker.position.z - z), 'teleported').toBeGreaterThan(1);
  perform('Turn');
  expect(stage.rig.rotation.y, 'turned').toBeCloseTo(-Math.PI / 6);
  const standing = walker.height;
  perform('Jump');
  expect(walker.position.y, 'jumped').toBeGreaterThan(0.1);
  run(1);
  expect(walker.height).toBe(standing);
  perform('Crouch', 0.3);
  expect(walker.height, 'crouched').toBeLessThan(standing - 0.2);
  expect(walker.position.y).toBeLessThan(0.05);
  perform('Crouch', 0.5);
  expect(walker.height, 'stood up').toBeCloseTo(standing);

  expect(panel.open).toBe(false);
  // The floating Menu shows whenever no button exists. The browser's tests select it.
  if (/Select Menu/.test(help().Panel)) expect(panel.button.exists).toBe(false);
  else {
    perform('Panel');
    expect([panel.open, panel.button.exists]).toEqual([true, true]);
  }
}

test.each(CASES)('%s in %j, left-handed %s, does all that its help says', async (...given) => {
  expectToPlay(await reader(...given));
});

const addJoints = (native) => Object.assign(native, { hand: jointsAt(native.gripSpace) });

test.each(['valve-index', 'oculus-touch-v3', 'htc-vive', 'microsoft-mixed-reality'])(
  '%s with hand joints is still a controller',
  async (id) => {
    const app = await reader(id, ['left', 'right'], false, addJoints);
    expect(app.sources.list.map(({ kind }) => kind)).toEqual(['controller', 'controller']);
    expectToPlay(app);
  },
);

test.each([
  ['oculus-touch-v3', 'Right A', 'Right B', 'Left Y'],
  ['valve-index', 'Right A', 'Right touchpad press', 'Left touchpad press'],
  ['microsoft-mixed-reality', 'Right touchpad press', 'Hold the right touchpad press', 'Left touchpad press'],
  [
    'generic-trigger-thumbstick',
    'Right stick click',
    'Hold the right stick click',
    'Left stick click, standing still',
  ],
])('%s jumps with %s, crouches with %s and opens the panel with %s', async (id, Jump, Crouch, Panel) => {
  expect((await reader(id, ['left', 'right'], false)).help()).toMatchObject({ Jump, Crouch, Panel });
});

test.each(['generic-trigger-squeeze-thumbstick', 'htc-vive'])(
  'on %s the click that opens the panel sprints instead while moving',
  async (id) => {
    const { begin, panel, input } = await reader(id, ['left', 'right'], false);
    begin('Move');
    begin('Sprint');
    expect([input.intent.sprint, panel.open]).toEqual([true, false]);
  },
);
