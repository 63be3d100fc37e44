import { expect, test } from 'vitest';
import { setButton } from '../support/panel.js';
import { listenFor, peak, record } from '../support/recording.js';
import { enterVr, frames, openLevel, start, stripLevel, until, worldSeconds } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

/** A wooden post that reaches the eyes, on a metal floor. */
async function open(options = {}) {
  const level = JSON.parse(stripLevel(['metal'], 60));
  const post = { shape: 'box', surface: 'wood', size: [0.5, 1.8, 0.5], position: [0, 0, -1.5] };
  level.primitives.push({ ...post, body: 'dynamic', mass: 6 });
  const page = await openLevel(browser, browser.serve('props.json', JSON.stringify(level)), options);
  await until(page, () => window.footfall.audio);
  await page.evaluate(() => {
    const { audio } = window.footfall;
    const { play } = audio;
    window.knocks = [];
    audio.play = (name, options) => {
      if (name.endsWith('/impact')) window.knocks.push({ name, ...options.position });
      return play(name, options);
    };
  });
  return page;
}

/** Returns the first knock's place. */
async function expectHeard(page, letGo) {
  await page.evaluate(() => window.knocks.splice(0));
  const take = await record(page, async () => {
    await letGo();
    await until(page, () => window.knocks.length >= 2);
    await listenFor(page, 0.6);
  });
  const [first, second] = await page.evaluate(() => window.knocks);
  expect([first.name, second.name]).toEqual(['wood/impact', 'metal/impact']);
  expect(peak(take.mono)).toBeGreaterThan(0.003);
  return first;
}

test('E picks a prop up, it comes along on a teleport, and its throw is heard', async () => {
  const page = await open();
  await start(page);
  await page.getByText('E: Pick up').waitFor();
  expect(await page.evaluate(() => window.knocks)).toEqual([]);
  await page.evaluate(() => window.dispatchEvent(new Event('gamepadconnected')));
  await page.keyboard.press('KeyE');
  await page.getByText('E or left trigger: Throw').waitFor();
  await page.evaluate(() => window.footfall.walker.teleport({ x: 10, y: 0, z: -5 }));
  await worldSeconds(page, 1);
  const { x, z } = await expectHeard(page, () => page.keyboard.press('KeyE'));
  expect(x).toBeCloseTo(10, 0);
  expect(z).toBeLessThan(-8);
});

test('a squeeze picks a prop up, it survives a pause, and its throw is heard', async () => {
  const page = await open({ headset: true });
  await enterVr(page);
  await page.evaluate(() => {
    window.headset.controllers.left.position.set(0, 1.5, -0.3);
    window.headset.controllers.left.quaternion.set(0, 0, 0, 1);
  });
  await frames(page, 2);
  await setButton(page, 'left', 'squeeze', 1);
  await worldSeconds(page, 0.5);
  await page.evaluate(() => window.headset.updateVisibilityState('visible-blurred'));
  await until(page, () => window.footfall.paused);
  await setButton(page, 'left', 'squeeze', 0);
  await page.evaluate(() => window.headset.updateVisibilityState('visible'));
  await worldSeconds(page, 0.7);
  expect(await page.evaluate(() => window.knocks)).toEqual([]);
  await setButton(page, 'left', 'squeeze', 1);
  const swing = () =>
    page.evaluate(async () => {
      const { activeSession, controllers } = window.headset;
      const frame = () => new Promise((resolve) => activeSession.requestAnimationFrame(resolve));
      const begun = await frame();
      for (let count = 0; count < 9; count++) {
        controllers.left.position.x = (3 * ((await frame()) - begun)) / 1000;
        if (count === 7) controllers.left.updateButtonValue('squeeze', 0);
      }
    });
  const { x } = await expectHeard(page, swing);
  expect(x).toBeGreaterThan(0.8);
});
