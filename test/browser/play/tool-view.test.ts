import { expect, test } from 'vitest';
import { enterVr, frames, openLevel, start, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

test('a pistol is fetched when chosen, sounds, counts its rounds, and is felt in the main hand', async () => {
  const init = `localStorage.setItem('footfall.settings', '{ "version": 1, "values": { "leftHanded": true } }')`;
  const page = await openLevel(browser, browser.serve('tool-view.json', stripLevel(['wood'], 60)), {
    headset: true,
    init,
  });
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  const reads = (text) =>
    until(page, (text) => document.getElementById('ammunition').textContent === text, text);
  const programs = () => page.evaluate(() => window.footfall.renderer.info.programs.length);
  await start(page);
  await until(page, () => window.footfall.audio);
  await page.evaluate(() => {
    const { audio } = window.footfall;
    const { play } = audio;
    window.played = [];
    audio.play = (name, options) => window.played.push(name) && play(name, options);
  });
  expect(await page.isVisible('#tool-sight')).toBe(false);

  await page.keyboard.press('Digit3');
  await reads('10 / 20');
  expect(await page.isVisible('#tool-sight')).toBe(true);
  await frames(page, 2);
  const before = await programs();
  // A pull while the pistol is still being raised is dropped.
  while (!(await page.evaluate(() => window.played.includes('pistol')))) {
    await page.mouse.down();
    await page.mouse.up();
    await frames(page, 3);
  }
  await page.keyboard.press('KeyR');
  await until(page, () => /^10 \/ 1\d$/.test(document.getElementById('ammunition').textContent));
  expect(await page.evaluate(() => window.played.slice(-3))).toEqual(['magazine-out', 'magazine-in', 'rack']);
  expect(new Set(fetched.filter((url) => url.includes('named/pistol'))).size).toBe(3);
  expect(await programs()).toBe(before);

  await page.evaluate(() => document.exitPointerLock());
  await enterVr(page);
  await frames(page, 3);
  expect(await page.isVisible('#ammunition')).toBe(false);
  await page.evaluate(() => {
    for (const { handedness, gamepad } of window.headset.activeSession.inputSources) {
      gamepad.hapticActuators[0].pulse = async () => Object.assign(window, { pulsed: handedness });
    }
    window.headset.controllers.left.updateButtonValue('trigger', 1);
  });
  expect(await (await until(page, () => window.pulsed)).jsonValue()).toBe('left');
});
