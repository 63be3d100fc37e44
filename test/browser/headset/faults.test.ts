import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, inject, test } from 'vitest';
import { launch } from '../support/browser.js';
import { tap, watchPanel } from '../support/panel.js';
import { button, feet, frames, openLevel, stripLevel, until } from '../support/site.js';

// One page suffers every fault in turn, and must work after each. `window.tamper(session)` spoils the
// next session that is granted.
const INIT = `${readFileSync('test/browser/support/census-in-page.js', 'utf8')};
  ${readFileSync('test/browser/support/xr-compatible-in-page.js', 'utf8')};
  const request = navigator.xr.requestSession.bind(navigator.xr);
  window.requests = [];
  navigator.xr.requestSession = async (mode, options) => {
    const { tamper, refusal } = window;
    window.tamper = window.refusal = undefined;
    window.requests.push({ mode, ...options });
    if (refusal) throw refusal;
    window.granted = await request(mode, options);
    tamper?.(window.granted);
    return window.granted;
  };
  navigator.xr.isSessionSupported = () => Promise.reject(new DOMException('Blocked.', 'SecurityError'));`;
const VIEWPORT = { width: 320, height: 240 };

let browser: Awaited<ReturnType<typeof launch>>;
let page: Awaited<ReturnType<typeof openLevel>>;

const inState = (state) => until(page, (name) => window.footfall.session.state === name, state);
const tamper = (spoil) => page.evaluate(`void (window.tamper = ${spoil})`);
const click = (name = 'Enter VR') => button(page, name).dispatchEvent('click');
const exit = () => page.evaluate(() => window.footfall.session.exit());
const tickRate = () => page.evaluate(() => window.footfall.tickRate);
const said = (words) => until(page, (text) => document.body.textContent.includes(text), words);
const bufferSize = () =>
  page.evaluate(() => {
    const { width, height } = window.footfall.renderer.domElement;
    return { width, height };
  });

async function runs() {
  const time = await page.evaluate(() => window.footfall.world.time);
  await until(page, (before) => window.footfall.world.time > before, time);
  await frames(page, 1);
}

async function enter(name = 'Enter VR') {
  await click(name);
  await inState('focused');
  await runs();
}

/** The colour drawn next at a point of the canvas, given as shares of its size from the bottom left. */
const pixel = (x, y) =>
  page.evaluate(
    ([x, y]) =>
      new Promise((resolve) => {
        const { renderer } = window.footfall;
        const { render } = renderer;
        renderer.render = (scene, camera) => {
          window.drawing = true;
          Object.assign(renderer, { render }).render(scene, camera);
          window.drawing = false;
          const gl = renderer.getContext();
          const rgba = new Uint8Array(4);
          gl.readPixels(
            x * gl.drawingBufferWidth,
            y * gl.drawingBufferHeight,
            1,
            1,
            gl.RGBA,
            gl.UNSIGNED_BYTE,
            rgba,
          );
          resolve([...rgba]);
        };
      }),
    [x, y],
  );

beforeAll(async () => {
  browser = await launch(inject('host'), { drawn: false });
  const level = browser.serve('faults.json', stripLevel(['wood'], 60));
  page = await openLevel(browser, level, { headset: true, init: INIT, viewport: VIEWPORT });
});
afterAll(() => browser.close());

afterEach(async () => {
  await inState('ready');
  expect(await button(page, 'Enter VR').isEnabled()).toBe(true);
  expect(await bufferSize()).toEqual(page.viewportSize());
  await page.evaluate(() => {
    for (const dismiss of document.querySelectorAll('.notice button')) dismiss.click();
    window.footfall.session.setFlatFocus(true);
  });
  await runs();
  expect(await tickRate()).toBe(60);
  const [red, , blue, alpha] = await pixel(0.5, 0.1);
  expect([red > blue, alpha], 'the wooden floor is drawn').toEqual([true, 255]);
  await page.evaluate(() => window.footfall.session.setFlatFocus(false));
  expect(browser.faults.splice(0)).toEqual([]);
});

test('the support check rejects, until a device is connected', async () => {
  await said('would not say whether VR is available');
  expect([await button(page, 'Start').isEnabled(), await button(page, 'Enter VR').isEnabled()]).toEqual([
    true,
    false,
  ]);
  expect(await button(page, 'Enter AR').count()).toBe(0);
  await page.evaluate(() => {
    delete navigator.xr.isSessionSupported;
    navigator.xr.dispatchEvent(new Event('devicechange'));
  });
});

test('the request is refused', async () => {
  await page.evaluate(() => {
    window.refusal = new DOMException('No.', 'NotSupportedError');
  });
  await click();
  await said('refused');
  expect(await page.getByRole('alert').textContent()).toMatch(/refused/);
});

test('Enter VR is clicked twice', async () => {
  await button(page, 'Enter VR').evaluate((element) => {
    window.requests.length = 0;
    element.click();
    element.click();
  });
  await inState('focused');
  expect(await page.evaluate(() => window.requests.length)).toBe(1);
  await exit();
});

test('the renderer cannot be set up after the grant', async () => {
  await tamper((session) => {
    session.updateRenderState = () => {
      throw new Error('Out of memory.');
    };
  });
  await click();
  await said('could not be set up. (Out of memory.)');
  expect(await page.evaluate(() => window.headset.activeSession)).toBeFalsy();
});

test.each([
  ['before the renderer is set up', 1],
  ['while the renderer is set up', 2],
])('the session ends %s', async (_when, call) => {
  await tamper(`(session) => {
    const request = session.requestReferenceSpace.bind(session);
    let calls = 0;
    session.requestReferenceSpace = async (type) => {
      const space = await request(type);
      if (++calls === ${call}) await session.end();
      return space;
    };
  }`);
  await click();
  await said('ended before it had started');
});

test('the session ends during the rate request', async () => {
  await tamper((session) => {
    session.updateTargetFrameRate = async () => {
      await session.end();
      window.endedAsking = true;
      throw new DOMException('Ended.', 'InvalidStateError');
    };
  });
  await click();
  await until(page, () => window.endedAsking);
});

test.each([
  ['rejects', `() => Promise.reject(new TypeError('No.'))`],
  ['is ignored', 'async () => {}'],
  ['never settles', '() => new Promise(() => {})'],
])('the rate request %s', async (_how, request) => {
  await tamper(`(session) => { session.updateTargetFrameRate = ${request}; }`);
  await enter();
  expect(await tickRate()).toBe(72);
  await exit();
});

test('the rate properties are missing', async () => {
  await tamper((session) => {
    for (const name of ['frameRate', 'supportedFrameRates', 'updateTargetFrameRate']) {
      Object.defineProperty(session, name, { value: undefined });
    }
  });
  await enter();
  expect(await tickRate()).toBeLessThan(72);
  await exit();
});

test('the session is hidden, and no frame follows', async () => {
  await enter();
  const paused = await page.evaluate(() => {
    const session = window.granted;
    session.requestAnimationFrame = (callback) => {
      window.heldFrame = callback;
    };
    Object.defineProperty(session, 'visibilityState', { value: 'hidden', configurable: true });
    session.dispatchEvent(new Event('visibilitychange'));
    return [window.footfall.paused, window.footfall.audio?.paused ?? true];
  });
  expect(paused).toEqual([true, true]);
  await until(page, () => window.heldFrame);
  await page.evaluate(() => {
    const session = window.granted;
    delete session.requestAnimationFrame;
    delete session.visibilityState;
    session.dispatchEvent(new Event('visibilitychange'));
    session.requestAnimationFrame(window.heldFrame);
  });
  await runs();
  await exit();
});

test('the browser never sends `end`, and Esc brings the page back', async () => {
  await tamper((session) => {
    const { end } = session;
    session.end = () => {
      session.dispatchEvent = () => true;
      void end.call(session);
      delete session.dispatchEvent;
      return new Promise(() => {});
    };
  });
  await enter();
  await page.keyboard.press('Escape');
  await inState('ready');
  expect(await page.evaluate(() => window.footfall.renderer.xr.isPresenting)).toBe(false);
});

test('the window is resized while presenting', async () => {
  await enter();
  await page.setViewportSize({ width: 280, height: 200 });
  await runs();
  await exit();
});

test('the WebGL context is lost in VR, and restored', async () => {
  await enter();
  await page.evaluate(() => {
    const gl = window.footfall.renderer.getContext();
    const read = gl.getParameter.bind(gl);
    // The emulator reads the clear colour each frame, and would throw on a lost context's null.
    gl.getParameter = (name) => read(name) ?? (name === gl.COLOR_CLEAR_VALUE ? [0, 0, 0, 0] : null);
    window.footfall.renderer.forceContextLoss();
  });
  await said('reset the graphics');
  await inState('ready');
  await click();
  await said('graphics are being reset');
  await page.evaluate(() => window.footfall.renderer.forceContextRestore());
  await until(page, () => !window.footfall.renderer.getContext().isContextLost());
  await enter();
  await exit();
});

test('the WebGL context is lost on the flat screen, and restored', async () => {
  await page.evaluate(() => window.footfall.renderer.forceContextLoss());
  await said('reset the graphics');
  await page.evaluate(() => window.footfall.renderer.forceContextRestore());
  await until(page, () => !window.footfall.renderer.getContext().isContextLost());
  const entered = await page.evaluate(() =>
    window.footfall.session.enter().then(() => window.footfall.session.message),
  );
  expect(entered).toBe('');
  await runs();
  await exit();
});

test('the refresh rate and foveation settings reach a running session', async () => {
  await enter();
  const rate = page.locator('#setting-maxRate');
  await rate.selectOption('120', { force: true });
  await until(page, () => window.footfall.tickRate === 120);
  await rate.selectOption('90', { force: true });
  const foveation = await page.locator('#setting-foveation').evaluate((input) => {
    input.value = '0.25';
    input.dispatchEvent(new Event('input'));
    return window.footfall.renderer.xr.getFoveation();
  });
  expect(foveation).toBe(0.25);
  await exit();
});

test('an inline session falls back to the space it can have', async () => {
  await page.evaluate(() =>
    window.footfall.session.enter({ mode: 'inline', referenceSpaces: ['unbounded', 'viewer'] }),
  );
  await runs();
  expect(await page.evaluate(() => window.footfall.session.mode)).toBe('inline');
  await exit();
});

test('the bounds show when near, and are read again on a reset', async () => {
  await tamper((session) => {
    const request = session.requestReferenceSpace.bind(session);
    session.requestReferenceSpace = async (type) => {
      const space = await request(type);
      if (type !== 'bounded-floor') return space;
      window.setFrontWall = (z) => {
        space.boundsGeometry = [
          { x: -3, z },
          { x: 3, z },
          { x: 3, z: 3 },
          { x: -3, z: 3 },
        ];
        space.dispatchEvent(new Event('reset'));
      };
      return space;
    };
  });
  await enter();
  async function redWithWallAt(z) {
    await page.evaluate((z) => window.setFrontWall(z), z);
    return (await pixel(0.25, 0.9))[0];
  }
  const clear = await redWithWallAt(-3);
  expect(await redWithWallAt(-0.3)).toBeLessThan(clear - 3);
  expect(await redWithWallAt(-3)).toBe(clear);
  await exit();
});

test('AR shows patches and no sky, then gives the level and the place back', async () => {
  await page.evaluate(() => window.footfall.walker.teleport({ x: 3, y: 0, z: -7 }));
  await enter('Enter AR');
  await until(page, () => window.footfall.world.surfaceAt({ x: 0.75, y: 0, z: 0.75 })?.surface === 'water');
  expect((await pixel(0.25, 0.9))[3]).toBe(0);
  await exit();
  await until(page, () => window.footfall.walker.position.z < -6);
  expect(await feet(page)).toMatchObject({ x: expect.closeTo(3, 1), z: expect.closeTo(-7, 1) });
});

test('50 visits leave no listeners or GPU objects behind', { timeout: 240_000 }, async () => {
  const visit = (count) =>
    page.evaluate(async (count) => {
      const { session, renderer } = window.footfall;
      const drawn = () => new Promise((resolve) => session.session.requestAnimationFrame(resolve));
      const { left, right } = window.headset.controllers;
      // In turn: the panel, the teleport arc and the hands.
      const uses = [
        (amount) => left.updateButtonValue('y-button', amount),
        (amount) => right.updateAxes('thumbstick', 0, -amount),
        (amount) => Object.assign(window.headset, { primaryInputMode: amount ? 'hand' : 'controller' }),
      ];
      for (let i = 0; i < count; i++) {
        if (!(await session.enter())) throw new Error(session.message);
        await drawn();
        uses[i % 3](1);
        await drawn();
        await drawn();
        if (i % 3 === 0 && !window.scene.getObjectByName('panel').visible) throw new Error('No panel.');
        await session.exit();
        uses[i % 3](0);
      }
      const listeners = Object.values(renderer.xr._listeners).flat().length;
      return { ...window.census(), listeners };
    }, count);
  // What is made once, on first use, is not growth.
  await watchPanel(page);
  await enter();
  await until(page, () => window.scene?.getObjectByName('panel'));
  await frames(page, 2);
  await tap(page, 'left', 'y-button');
  await until(page, () => window.part('Exit VR') !== undefined);
  await exit();
  const before = await visit(5);
  expect(before.Buffer).toBeGreaterThan(0);
  expect(await visit(50)).toEqual(before);
});
