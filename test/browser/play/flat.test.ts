import { expect, test } from 'vitest';
import { corpus } from '../../support/corpus.js';
import { brightnessHz, listenFor, peak, record } from '../support/recording.js';
import {
  button,
  feet,
  frames,
  openLevel,
  settle,
  soundOf,
  start,
  steps,
  stripLevel,
  until,
  worldSeconds,
} from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const openStrips = (surfaces, metres, options = {}) =>
  openLevel(browser, browser.serve('strips.json', stripLevel(surfaces, metres)), options);

test('walking across two surfaces sounds each, and standing still is silent', async () => {
  const page = await openStrips(['carpet', 'gravel', 'gravel'], 3.5);
  await start(page);
  expect(peak((await record(page, () => listenFor(page, 0.7))).mono)).toBe(0);

  const take = await record(page, async () => {
    await page.keyboard.down('KeyW');
    await until(page, () => window.steps.filter((step) => step.surface === 'gravel').length >= 3);
    await page.keyboard.up('KeyW');
    await settle(page);
  });
  const walked = (await steps(page)).filter((step) => step.kind === 'walk');
  const brightness = (surface) =>
    walked
      .filter((step) => step.surface === surface)
      .map((step) => brightnessHz(soundOf(step, take), take.rate));
  for (const step of walked) expect(peak(soundOf(step, take))).toBeGreaterThan(0.005);
  expect(brightness('carpet').length).toBeGreaterThanOrEqual(3);
  expect(Math.min(...brightness('gravel'))).toBeGreaterThan(1.5 * Math.max(...brightness('carpet')));

  expect(peak((await record(page, () => listenFor(page, 0.7))).mono)).toBeLessThan(1e-4);
});

test('the default level changes surface within five steps', async () => {
  const page = await openLevel(browser);
  await start(page);
  await page.keyboard.down('KeyW');
  await until(page, () => window.steps.length >= 5);
  expect(new Set((await steps(page)).slice(0, 5).map((step) => step.surface)).size).toBeGreaterThan(1);
});

test('the mouse steers', async () => {
  const page = await openStrips(['wood'], 30);
  await start(page);
  await until(page, () => document.pointerLockElement);
  await page.evaluate(() => {
    for (let i = 0; i < 7; i++)
      document.pointerLockElement.dispatchEvent(new MouseEvent('mousemove', { movementX: 100 }));
  });
  await page.keyboard.down('KeyW');
  await worldSeconds(page, 1);
  const { x, z } = await feet(page);
  expect(x).toBeGreaterThan(1);
  expect(Math.abs(z)).toBeLessThan(x / 5);
});

test.each([
  ['a lost pointer lock', () => document.exitPointerLock()],
  [
    'a hidden tab',
    () => {
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      delete document.hidden;
    },
  ],
])('%s pauses the world and its sound until Start', async (_name, interrupt) => {
  const page = await openStrips(['gravel'], 30);
  expect(await page.evaluate(() => [window.footfall.paused, window.footfall.world.time])).toEqual([true, 0]);
  await start(page);
  await until(page, () => document.pointerLockElement);
  await page.keyboard.down('KeyW');
  await until(page, () => window.steps.length > 0);
  await page.evaluate(interrupt);
  await until(page, () => window.footfall.paused);
  const stopped = await feet(page);
  await listenFor(page, 0.3);
  expect(peak((await record(page, () => listenFor(page, 0.7))).mono)).toBeLessThan(1e-4);
  expect(await feet(page)).toEqual(stopped);

  await page.keyboard.up('KeyW');
  await start(page);
  await page.keyboard.down('KeyW');
  await until(page, (z) => window.footfall.walker.position.z < z - 1, stopped.z);
});

test.skipIf(!corpus)(
  "a glTF loads by URL, and its lawn sounds as grass from the material's name",
  async () => {
    const page = await openLevel(browser, '/corpus/levels/living-room/living_room.glb');
    await start(page);
    const lawn = await page.evaluate(() => {
      const { world, walker } = window.footfall;
      const isLawn = (x, z) => world.surfaceAt({ x, y: 0.5, z })?.surface === 'grass';
      for (let x = -8; x < 8; x += 0.5) {
        for (let z = -12; z < 12; z += 0.5) {
          if (![-0.5, 0, 1, 2].every((ahead) => isLawn(x + ahead, z - 0.5) && isLawn(x + ahead, z + 0.5)))
            continue;
          walker.teleport({ x, y: 0.5, z });
          return { x, z };
        }
      }
    });
    expect(lawn).toBeDefined();
    await until(page, () => window.footfall.walker.grounded);
    const take = await record(page, async () => {
      await page.evaluate(() => window.footfall.walker.move({ x: 1, z: 0 }));
      await until(page, () => window.steps.some((step) => step.kind === 'walk'));
      await listenFor(page, 0.3);
    });
    const step = (await steps(page)).find(({ kind }) => kind === 'walk');
    expect(step).toMatchObject({ surface: 'grass', source: 'material' });
    expect(peak(soundOf(step, take))).toBeGreaterThan(0.005);
  },
);

test.each([
  ['no WebXR', 'delete Navigator.prototype.xr', /WebXR/],
  ['no HTTPS', 'Object.defineProperty(window, "isSecureContext", { value: false })', /HTTPS/],
  ['no headset', 'navigator.xr.isSessionSupported = async () => false', /headset/],
])('with %s the page says so, and the flat screen works', async (_name, init, reason) => {
  const page = await openStrips(['wood'], 30, { init });
  await until(page, () => document.getElementById('vr-note').textContent);
  expect(await page.locator('#vr-note').textContent()).toMatch(reason);
  expect(await button(page, 'Enter VR').isDisabled()).toBe(true);
  await start(page);
  await frames(page, 2);
});

test('no WebGL gets a message', async () => {
  const page = await browser.openSite('', { init: 'HTMLCanvasElement.prototype.getContext = () => null' });
  await expect(page.evaluate(() => window.footfall.ready)).rejects.toThrow('WebGL');
  expect(await page.getByRole('alert').textContent()).toContain('WebGL 2');
});

test('a level that cannot be loaded is named, as text', async () => {
  const page = await browser.openSite(`?level=${encodeURIComponent('<b>missing.json')}`);
  await expect(page.evaluate(() => window.footfall.ready)).rejects.toThrow('404');
  expect(await page.getByRole('alert').textContent()).toContain('missing.json');
  expect(await page.locator('[role=alert] b').count()).toBe(0);
});

test('walking backwards, the right foot stays on the right', async () => {
  const primitives = [{ shape: 'box', surface: 'wood', size: [40, 0.2, 40], position: [0, -0.2, 0] }];
  const level = JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives });
  const page = await openLevel(browser, browser.serve('backwards.json', level));
  await start(page);
  await page.keyboard.down('KeyS');
  await until(page, () => window.steps.length >= 2);
  const [right, left] = await page.evaluate(() => window.steps);
  expect([right.foot, left.foot]).toEqual(['right', 'left']);
  expect(right.position.x).toBeGreaterThan(left.position.x);
});
