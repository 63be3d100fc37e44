import { expect, test } from 'vitest';
import { stampRightFoot } from '../support/real-motion.js';
import { enterVr, feet, frames, openLevel, steps, stick, stripLevel, until } from '../support/site.js';
import { steadyClock } from '../support/steady-clock.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

/** A wooden floor with a wall 2 m to the right of the spawn. */
function open(init = '') {
  const level = JSON.parse(stripLevel(['wood'], 60));
  level.primitives.push({ shape: 'box', surface: 'stone', size: [0.2, 3, 60], position: [2.1, 0, -29] });
  const options = { headset: true, viewport: { width: 320, height: 200 }, init };
  return openLevel(browser, browser.serve('room.json', JSON.stringify(level)), options);
}

/** The eyes as they were last drawn, and whether the view was faded. */
const view = (page) =>
  page.evaluate(() => {
    const { renderer } = window.footfall;
    const { render } = renderer;
    return new Promise((resolve) => {
      renderer.render = (scene, camera) => {
        renderer.render = render;
        const e = camera.matrixWorld.elements;
        const dark = scene.getObjectByName('fade').visible;
        resolve({ x: e[12], y: e[13], z: e[14], yaw: Math.atan2(e[8], e[10]), dark });
        renderer.render(scene, camera);
      };
      // The flat menu draws only when something has changed.
      window.dispatchEvent(new Event('resize'));
    });
  });

async function expectView(page, wanted) {
  await frames(page, 3);
  const seen = await view(page);
  for (const [key, value] of Object.entries(wanted)) expect(seen[key], key).toBeCloseTo(value, 1);
}

const put = (page, x, y, z, yaw = 0) =>
  page.evaluate(
    ([x, y, z, yaw]) => {
      window.headset.position.set(x, y, z);
      window.headset.quaternion.set(0, Math.sin(yaw / 2), 0, Math.cos(yaw / 2));
    },
    [x, y, z, yaw],
  );

/** Glides the headset along -z at 1.2 m/s by the page's clock, perfectly level. */
const glide = (page, metres) =>
  page.evaluate(async (metres) => {
    const { position } = window.headset;
    const [from, began] = [position.z, performance.now()];
    for (let gone = 0; gone < metres; ) {
      await new Promise((done) => window.headset.activeSession.requestAnimationFrame(done));
      gone = Math.min(metres, (1.2 * (performance.now() - began)) / 1000);
      position.z = from - gone;
    }
  }, metres);

const STEADY_CLOCK = steadyClock(40);

test('a visit on foot: enter, walk, meet a wall, turn, recentre, pause and leave', async () => {
  const page = await open(STEADY_CLOCK);
  await put(page, 1, 1.6, 2, 1);
  await enterVr(page);
  await expectView(page, { x: 0, y: 1.6, z: 0, yaw: 0 });
  await put(page, 0, 1.6, 0);
  await page.evaluate(() => window.headset.recenter());
  await frames(page, 3);
  const origin = await view(page);
  expect(origin.yaw).toBeCloseTo(0);
  expect(await steps(page)).toEqual([]);

  await page.evaluate(() => window.footfall.walker.teleport({ x: 0, y: 0, z: 0 }));
  await glide(page, 6);
  await expectView(page, { x: 0, z: -6 });
  expect((await feet(page)).z).toBeCloseTo(-6, 1);
  const walked = (await steps(page)).length;
  expect(Math.abs(walked - 9)).toBeLessThanOrEqual(1);

  await page.evaluate(() => window.headset.updateVisibilityState('visible-blurred'));
  await until(page, () => window.footfall.paused);
  await put(page, 2.1, 1.6, -7);
  await expectView(page, { x: 2.1, z: -7 });
  expect((await feet(page)).z).toBeCloseTo(-6, 1);
  await page.evaluate(() => window.headset.updateVisibilityState('visible'));
  await until(page, () => !window.footfall.paused);
  await expectView(page, { x: 2.1, z: -7 });
  expect((await view(page)).dark).toBe(true);
  expect((await feet(page)).x).toBeLessThan(1.76);

  await put(page, 0, 1.6, -7, 0.5);
  await expect.poll(async () => (await view(page)).dark, { timeout: 20000 }).toBe(false);
  await stick(page, 'right', 1, 0);
  await expect.poll(async () => (await view(page)).yaw, { timeout: 20000 }).toBeLessThan(0.4);
  await stick(page, 'right', 0, 0);
  await expectView(page, { x: 0, z: -7 });
  const turned = await view(page);
  await page.evaluate(() => window.headset.recenter());
  await expectView(page, { x: 0, z: -7, yaw: turned.yaw - 0.5 });

  await put(page, 0, 1.6, 0, -0.7);
  await frames(page, 3);
  const { x, z, yaw } = await view(page);
  await page.evaluate(() => window.headset.activeSession.end());
  await until(page, () => !window.footfall.renderer.xr.isPresenting);
  await view(page);
  const flat = await view(page);
  for (const [key, value] of Object.entries({ x, z, yaw })) expect(flat[key], key).toBeCloseTo(value, 1);
  expect(await steps(page)).toHaveLength(walked);
});

test('with no floor the eyes are at standing height', async () => {
  const page = await open(`{
    const request = XRSession.prototype.requestReferenceSpace;
    XRSession.prototype.requestReferenceSpace = function (type) {
      return /floor/.test(type) ? Promise.reject(new DOMException('', 'NotSupportedError')) : request.call(this, type);
    };
  }`);
  await put(page, 0, 1.1, 0);
  await enterVr(page);
  await expectView(page, { y: 1.63 });
  await put(page, 0, 0.9, 0);
  await expectView(page, { y: 1.43 });
});

test('seated, the eyes settle after guessed poses, a desk and a hand-over, and not after a crouch', async () => {
  const page = await open(`${STEADY_CLOCK}
    Object.defineProperty(XRPose.prototype, 'emulatedPosition', { get: () => Boolean(window.guessing) });`);
  const guess = (guessing, position) =>
    page.evaluate(
      ([guessing, position]) => {
        window.guessing = guessing;
        window.headset.position.set(...position);
      },
      [guessing, position],
    );
  const visibility = async (state, name) => {
    await page.evaluate((state) => window.headset.updateVisibilityState(state), state);
    await until(page, (name) => window.footfall.session.state === name, name);
  };
  async function expectSoon(wanted) {
    const from = await page.evaluate(() => performance.now());
    await until(page, (end) => performance.now() > end, from + 2000);
    await expectView(page, wanted);
  }
  await page.locator('#setting-seated').evaluate((input) => input.click());
  await guess(true, [0, 0, 0]);
  await enterVr(page);
  await expectView(page, { y: 1.63 });
  await guess(false, [1.5, 1.2, 1]);
  await expectView(page, { x: 0, y: 1.63, z: 0 });
  await guess(true, [1.5, 0, 1]);
  await expectView(page, { y: 1.63 });
  await guess(false, [1.5, 0.85, 1]);
  await expectSoon({ y: 1.28 });

  await visibility('hidden', 'hidden');
  await put(page, 1.2, 1.05, 1);
  await visibility('visible', 'focused');
  await expectSoon({ y: 1.63 });

  await page.evaluate(() => window.footfall.session.exit());
  await put(page, 0, 0.75, -0.6);
  await enterVr(page);
  await put(page, 0, 1.2, 0);
  await expectSoon({ y: 1.63 });
  expect(await steps(page)).toEqual([]);
});

test('a tracked foot sounds where it lands, under a head that keeps still', async () => {
  const page = await open(STEADY_CLOCK);
  await put(page, 0, 1.6, 0);
  await enterVr(page);
  await expectView(page, { x: 0, y: 1.6, z: 0 });
  await stampRightFoot(page, 0.4);
  expect(await steps(page)).toMatchObject([{ foot: 'right', position: { x: expect.closeTo(0.4, 1) } }]);
});
