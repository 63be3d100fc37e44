import { expect, test } from 'vitest';
import { listenFor, onsets, peak, record } from '../support/recording.js';
import {
  button,
  enterVr,
  feet,
  frames,
  openLevel,
  soundOf,
  start,
  steps,
  stick,
  stripLevel,
  until,
  worldSeconds,
} from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const open = (options = {}) =>
  openLevel(browser, browser.serve('floor.json', stripLevel(['wood'], 60)), { headset: true, ...options });
const tickRate = (page) => page.evaluate(() => window.footfall.tickRate);

async function hearSteps(page, count) {
  const before = (await steps(page)).length;
  const take = await record(page, async () => {
    await until(page, (total) => window.steps.length >= total, before + count + 1);
    await listenFor(page, 0.3);
  });
  for (const step of (await steps(page)).slice(before + 1, before + 1 + count)) {
    expect(peak(soundOf(step, take))).toBeGreaterThan(0.005);
  }
}

test('a whole visit: walk, blur, focus, exit, walk on the flat screen, enter again', async () => {
  const page = await open();
  expect(await page.evaluate(() => window.headset.internalNominalFrameRate)).toBe(72);
  await enterVr(page);
  await until(page, () => window.headset.activeSession.frameRate === 90 && window.footfall.tickRate === 90);
  await stick(page, 'left', 0, -1);
  await hearSteps(page, 2);

  await page.evaluate(() => window.headset.updateVisibilityState('visible-blurred'));
  await until(page, () => window.footfall.paused);
  const stopped = await feet(page);
  await listenFor(page, 0.3);
  expect(peak((await record(page, () => listenFor(page, 1.5))).mono)).toBeLessThan(1e-4);
  await frames(page, 2);
  expect(await feet(page)).toEqual(stopped);

  await stick(page, 'left', 0, 0);
  const resumed = await record(page, async () => {
    await page.evaluate(() => window.headset.updateVisibilityState('visible'));
    await worldSeconds(page, 0.8);
  });
  // Only the walker's own braking: a stride at most, where catching up would cover several.
  expect(Math.abs((await feet(page)).z - stopped.z)).toBeLessThan(0.5);
  expect(onsets(resumed.mono, resumed.rate).length).toBeLessThanOrEqual(2);

  await page.evaluate(() => window.headset.activeSession.end());
  await until(page, () => window.footfall.paused && !window.footfall.renderer.xr.isPresenting);
  expect(await tickRate(page)).toBe(60);
  await start(page);
  await page.keyboard.down('KeyW');
  await hearSteps(page, 1);
  await page.keyboard.up('KeyW');
  await page.evaluate(() => document.exitPointerLock());

  await enterVr(page);
  await stick(page, 'left', 0, -1);
  await hearSteps(page, 1);
  expect(await tickRate(page)).toBe(90);
});

test('physics follows a rate that the system changes', async () => {
  const page = await open();
  await enterVr(page);
  await page.evaluate(() => window.headset.activeSession.updateTargetFrameRate(80));
  await until(page, () => window.footfall.tickRate === 80);
  const ticks = await page.evaluate(async () => {
    const { world } = window.footfall;
    const before = world.time;
    while (world.time < before + 0.1) await new Promise((done) => setTimeout(done, 5));
    return (world.time - before) * 80;
  });
  expect(ticks).toBeCloseTo(Math.round(ticks), 5);
});

test('the right stick turns in snaps, and the left then walks the new way', async () => {
  const page = await open();
  await enterVr(page);
  for (const push of [1, 0, 1, 0, 1, 0]) {
    await stick(page, 'right', push, 0);
    await frames(page, 3);
  }
  await stick(page, 'left', 0, -1);
  await until(page, () => window.footfall.walker.position.x > 1);
  expect((await feet(page)).z).toBeCloseTo(0, 1);
});

test('`?mode=inline` runs on the browser’s own WebXR, with no headset', async () => {
  const level = browser.serve('inline.json', stripLevel(['wood'], 60));
  const page = await browser.openSite(`?mode=inline&level=${level}`);
  await button(page, 'Enter VR').click();
  await until(page, () => window.footfall.session.state === 'focused');
  expect(await page.evaluate(() => window.footfall.session.referenceSpaceType)).toBe('viewer');
  await page.keyboard.down('KeyW');
  await until(page, () => window.footfall.walker.position.z < -0.5);
  await page.keyboard.press('Escape');
  await start(page);
});
