import { expect, test } from 'vitest';
import { button, frames, openLevel, start, stripLevel, until, worldSeconds } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const open = (options) => openLevel(browser, browser.serve('floor.json', stripLevel(['wood'], 400)), options);

const untilSpeed = (page, speed) =>
  until(
    page,
    (wanted) => {
      const { x, z } = window.footfall.walker.velocity;
      return Math.abs(Math.hypot(x, z) - wanted) < 0.02;
    },
    speed,
  );

/** How far the drawn camera bobs, and the most it rolls, over a second of the world's time. */
async function cameraMotion(page) {
  await frames(page, 2);
  await page.evaluate(() => {
    const { renderer } = window.footfall;
    window.render ??= renderer.render;
    window.poses = [];
    renderer.render = (scene, camera) => {
      window.poses.push([camera.position.y, Math.abs(camera.rotation.z)]);
      window.render.call(renderer, scene, camera);
    };
  });
  await worldSeconds(page, 1);
  const poses = await page.evaluate(() => window.poses);
  const heights = poses.map(([height]) => height);
  return {
    bob: Math.max(...heights) - Math.min(...heights),
    roll: Math.max(...poses.map(([, roll]) => roll)),
  };
}

test('the menu sets the pace and the shoes for good, and the camera moves unless motion is reduced', async () => {
  const page = await open();
  await page.getByText('Settings').click();
  await page.getByLabel('Pace').selectOption('Arcade');
  expect(await page.evaluate(() => window.footfall.walker.preset)).toBe('arcade');
  await page.getByLabel('Footwear', { exact: true }).selectOption('Boots');
  await page.getByLabel('Weight', { exact: true }).fill('90');
  const worn = () => page.evaluate(() => [window.footfall.walker.footwear, window.footfall.walker.weight]);
  expect(await worn()).toEqual(['boots', 90]);
  await page.reload();
  await page.evaluate(() => window.footfall.ready);
  expect(await page.getByLabel('Pace').inputValue()).toBe('arcade');
  expect(await worn()).toEqual(['boots', 90]);

  await start(page);
  expect(await button(page, 'Jump').isVisible()).toBe(false);
  await page.keyboard.down('KeyW');
  await untilSpeed(page, 5);
  await page.keyboard.up('KeyW');
  await untilSpeed(page, 0);
  await page.evaluate(() => window.footfall.walker.move({ x: 0.7, z: -1.4 }));
  const { bob, roll } = await cameraMotion(page);
  expect(bob).toBeGreaterThan(0.01);
  expect(roll).toBeGreaterThan(0.003);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await cameraMotion(page)).toEqual({ bob: 0, roll: 0 });
});

test('a gamepad plugged in late starts, walks and pauses, with storage blocked', async () => {
  const page = await open({
    init: `Object.defineProperty(window, 'localStorage', { get() { throw new Error('Blocked'); } });
      navigator.getGamepads = () => [window.pad ?? null];`,
  });
  const hold = (index, forward = 0) =>
    page.evaluate(
      ([index, forward]) => {
        const buttons = Array.from({ length: 17 }, (_, i) => ({ pressed: i === index }));
        window.pad = { connected: true, mapping: 'standard', axes: [0, -forward, 0, 0], buttons };
      },
      [index, forward],
    );
  await hold(0, 1);
  await untilSpeed(page, 1.6);
  await until(page, () => window.steps.length > 0);
  expect(await page.evaluate(() => window.steps[0].kind)).toBe('walk');
  await hold(9);
  await button(page, 'Start').waitFor();
  expect(await page.evaluate(() => window.footfall.paused)).toBe(true);
});

test('on a phone, fingers move, look, sprint, jump and pause', async () => {
  const page = await open({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 560 } });
  await button(page, 'Start').tap();
  await button(page, 'Sprint').tap();
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send('Input.dispatchTouchEvent', { type, touchPoints });
  const box = await page.locator('#touch-stick').boundingBox();
  const thumb = { id: 1, x: box.x + box.width / 2, y: box.y + 10 };
  await touch('touchStart', thumb);
  await untilSpeed(page, 4);
  await touch('touchStart', thumb, { id: 2, x: 200, y: 200 });
  await touch('touchMove', thumb, { id: 2, x: 240, y: 200 });
  await until(page, () => window.footfall.walker.velocity.x > 0.7);
  await touch('touchEnd');
  await untilSpeed(page, 0);
  await button(page, 'Jump').tap();
  await until(page, () => window.steps.some(({ kind }) => kind === 'jump'));
  await button(page, 'Pause').tap();
  await button(page, 'Start').waitFor();
  expect(await button(page, 'Jump').isVisible()).toBe(false);
});
