import { expect, test } from 'vitest';
import { aim, setButton, tap, untilSaid, watchPanel } from '../browser/support/panel.js';
import {
  enterVr,
  feet,
  frames,
  openLevel,
  stick,
  stripLevel,
  until,
  worldSeconds,
} from '../browser/support/site.js';
import { useBrowser } from '../browser/support/use-browser.js';
import { DEVICES } from '../support/devices/devices.js';

const browser = useBrowser();

/** Turns one of the emulator's devices to a point in the rig. */
const face = (page, device, point) =>
  page.evaluate(
    ([device, point]) => {
      const { position, quaternion } = headset[device].right;
      const vector = (...xyz) => rig.position.clone().set(...xyz);
      const way = vector(...point)
        .sub(position)
        .normalize();
      quaternion.set(
        ...rig.quaternion
          .clone()
          .setFromUnitVectors(vector(0, 0, -1), way)
          .toArray(),
      );
    },
    [device, point],
  );

function withControllers(page, panelButton) {
  return {
    reaches: 'controllers',
    aims: 'controllers',
    select: (value) => setButton(page, 'right', 'trigger', value),
    grab: (value) => setButton(page, 'right', 'squeeze', value),
    async walk() {
      await stick(page, 'left', 0, -1);
      await until(page, () => footfall.walker.position.z < -1.2);
      await stick(page, 'left', 0, 0);
    },
    turn: () => stick(page, 'right', 1, 0),
    openPanel: () => tap(page, 'left', panelButton),
  };
}

function withPinches(page, aims, pinch) {
  async function select(value) {
    await page.evaluate(pinch, value);
    await frames(page, 4);
  }
  async function holdAndPoint(getPoint) {
    await face(page, aims, [0, 0, -3]);
    await select(1);
    await until(page, () => scene.getObjectByName('turn arrows').visible);
    await face(page, aims, await page.evaluate(getPoint));
    await frames(page, 3);
    await select(0);
  }
  return {
    reaches: 'hands',
    aims,
    select,
    grab: select,
    walk: () => holdAndPoint(() => [0, 0, -3]),
    turn: () => holdAndPoint(() => scene.getObjectByName('turn arrows').children[1].position.toArray()),
    async openPanel() {
      await aim(page, 'Menu', { device: aims });
      await select(1);
      await select(0);
    },
  };
}

const BY_ARROW = 'Hold the pinch, point at the up arrow, let go';
/** How each device is worked, and what its help says of jumping. */
const USERS = {
  Quest: [(page) => withControllers(page, 'y-button'), 'Right A'],
  SteamVR: [(page) => withControllers(page, 'touchpad'), 'Right A'],
  'four-button controller': [(page) => withControllers(page, 'touchpad'), 'Right touchpad press'],
  'Vision Pro': [(page) => withPinches(page, 'eyes', (value) => headset.pinch('right', value)), BY_ARROW],
  'Wolvic hands': [
    (page) => withPinches(page, 'hands', (value) => headset.hands.right.updatePinchValue(value)),
    BY_ARROW,
  ],
};

test.each(Object.keys(DEVICES))('%s: grabs, walks, turns and works the panel', async (device) => {
  const level = JSON.parse(stripLevel(['wood'], 40));
  const crate = { shape: 'box', surface: 'metal', size: [0.6, 0.4, 0.6], position: [1.2, 0, -0.6] };
  level.primitives.push({ ...crate, name: 'crate', body: 'dynamic', mass: 4 });
  const page = await openLevel(browser, browser.serve('devices.json', JSON.stringify(level)), { device });
  await watchPanel(page);
  await enterVr(page);
  const [createUser, jump] = USERS[device];
  const user = createUser(page);
  async function reach(...point) {
    await page.evaluate(
      ([device, point]) => headset[device].right.position.set(...point),
      [user.reaches, point],
    );
    await frames(page, 2);
  }

  await reach(1.2, 0.35, -0.45);
  await user.grab(1);
  const restsAt = await page.evaluate(() => scene.getObjectByName('crate').matrixWorld.elements[13]);
  await reach(1.2, 0.85, -0.45);
  await until(page, (y) => scene.getObjectByName('crate').matrixWorld.elements[13] > y + 0.3, restsAt);
  await worldSeconds(page, 0.3);
  await user.grab(0);
  await until(page, (y) => scene.getObjectByName('crate').matrixWorld.elements[13] < y + 0.1, restsAt);
  await reach(0.25, 1.4, -0.3);

  await user.walk();
  expect((await feet(page)).z).toBeLessThan(-1);
  await until(page, () => steps.some(({ surface }) => surface === 'wood'));
  await user.turn();
  await until(page, () => Math.abs(rig.rotation.y + Math.PI / 6) < 0.01);

  await user.openPanel();
  for (const name of ['Help', 'Close']) {
    await aim(page, name, { device: user.aims });
    await user.select(1);
    await user.select(0);
    if (name === 'Help') await untilSaid(page, jump);
  }
  await until(page, () => !scene.getObjectByName('panel').visible);
  await page.evaluate(() => headset.activeSession.end());
  await until(
    page,
    (jump) => document.getElementById('headset-help').textContent.includes(`Jump${jump}`),
    jump,
  );
});
