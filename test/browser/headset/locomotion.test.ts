import { expect, test } from 'vitest';
import { listenFor, onsets, record } from '../support/recording.js';
import {
  enterVr,
  feet,
  frames,
  openLevel,
  steps,
  stick,
  stripLevel,
  until,
  worldSeconds,
} from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

async function enter(values = {}) {
  const init = `localStorage.setItem('footfall.settings', '${JSON.stringify({ version: 1, values })}')`;
  const level = browser.serve('strips.json', stripLevel(['grass', 'wood', 'wood', 'wood', 'wood']));
  const page = await openLevel(browser, level, { headset: true, init });
  await enterVr(page);
  return page;
}

async function push(page, hand, x, y) {
  await stick(page, hand, x, y);
  await frames(page, 3);
}

test('teleports by stick and by pinch, but not off the level or through a blur', async () => {
  const page = await enter();
  await push(page, 'right', 0, -1);
  const take = await record(page, async () => {
    await push(page, 'right', 0, 0);
    await until(page, () => window.steps.length > 0);
    await listenFor(page, 0.6);
  });
  const arrived = await feet(page);
  expect(arrived.z).toBeLessThan(-4);
  expect(await steps(page)).toMatchObject([{ kind: 'land', surface: 'wood' }]);
  expect(onsets(take.mono, take.rate)).toHaveLength(1);

  await push(page, 'right', 0, -1);
  await page.evaluate(() => window.headset.updateVisibilityState('visible-blurred'));
  await until(page, () => window.footfall.paused);
  await stick(page, 'left', 0, -1);
  await page.evaluate(() => window.headset.updateVisibilityState('visible'));
  await worldSeconds(page, 0.3);
  await stick(page, 'left', 0, 0);
  await push(page, 'right', 0, 0);

  await page.evaluate(() => window.headset.controllers.right.quaternion.set(0, 0.966, -0.259, 0));
  await push(page, 'right', 0, -1);
  await push(page, 'right', 0, 0);
  expect((await feet(page)).z).toBeCloseTo(arrived.z);

  await page.evaluate(() => {
    window.headset.primaryInputMode = 'hand';
    window.headset.hands.right.quaternion.set(0, 0, 0, 1);
  });
  await frames(page, 3);
  await page.evaluate(() => window.headset.hands.right.updatePinchValue(1));
  await worldSeconds(page, 0.6);
  await page.evaluate(() => window.headset.hands.right.updatePinchValue(0));
  await until(page, () => window.steps.length === 2);
  expect((await feet(page)).z).toBeLessThan(arrived.z - 2);
});

test('left-handed: the right stick walks where that hand points, and the left turns smoothly', async () => {
  const page = await enter({ leftHanded: true, moveToward: 'hand', turning: 'smooth' });
  await page.evaluate(() =>
    window.headset.controllers.right.quaternion.set(0, -Math.SQRT1_2, 0, Math.SQRT1_2),
  );
  await stick(page, 'right', 0, -1);
  await until(page, () => window.footfall.walker.position.x > 0.5);
  expect((await feet(page)).z).toBeCloseTo(0, 1);
  await stick(page, 'left', -1, 0);
  await until(page, () => window.footfall.walker.velocity.z < -1);
});
