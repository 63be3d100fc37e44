import { listenFor } from './recording.js';

/** A level of strips, each `metres` long, laid end to end ahead of the spawn. */
export function stripLevel(surfaces, metres = 3) {
  const primitives = surfaces.map((surface, i) => ({
    shape: 'box',
    surface,
    size: [40, 0.2, metres],
    position: [0, -0.2, 0.5 - metres * (i + 0.5)],
  }));
  return JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives });
}

/** Opens the site at `level`, waits until it is walkable, and collects footsteps in `window.steps`. */
export async function openLevel(browser, level = undefined, options = {}) {
  const page = await browser.openSite(level ? `?level=${encodeURIComponent(level)}` : '', options);
  await page.evaluate(async () => {
    await window.footfall.ready;
    window.steps = [];
    window.footfall.walker.on('footstep', (step) => {
      window.steps.push({ ...step, audioTime: window.recorder.context?.currentTime });
    });
  });
  return page;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const until = (page, condition, argument = undefined) =>
  page.waitForFunction(condition, argument, { polling: 20 });

async function untilPlaying(page) {
  await until(
    page,
    () => !window.footfall.paused && window.recorder.canPlace && window.recorder.context.state === 'running',
  );
  await page.waitForLoadState('networkidle');
  await frames(page, 3);
}

export async function start(page) {
  await button(page, 'Start').click();
  await untilPlaying(page);
}

export async function enterVr(page) {
  await button(page, 'Enter VR').click();
  await until(page, () => window.footfall.renderer.xr.isPresenting);
  await untilPlaying(page);
}

/** Waits until `count` more frames have been drawn. */
export async function frames(page, count) {
  const drawn = await page.evaluate(() => window.footfall.renderer.info.render.frame);
  await until(page, (frame) => window.footfall.renderer.info.render.frame >= frame, drawn + count);
}

/** Waits until `seconds` have passed in the world. */
export async function worldSeconds(page, seconds) {
  const time = await page.evaluate(() => window.footfall.world.time);
  await until(page, (end) => window.footfall.world.time >= end, time + seconds);
}

/** Waits until the walker has stopped and its last step has died away. */
export async function settle(page) {
  await until(
    page,
    () => Math.hypot(window.footfall.walker.velocity.x, window.footfall.walker.velocity.z) < 0.01,
  );
  await listenFor(page, 1);
}

export const feet = (page) => page.evaluate(() => window.footfall.walker.position);

export const steps = (page) => page.evaluate(() => window.steps);

export const stick = (page, hand, x, y) =>
  page.evaluate(
    ([hand, x, y]) => window.headset.controllers[hand].updateAxes('thumbstick', x, y),
    [hand, x, y],
  );

/** The quarter second of `take` that follows a step from `window.steps`. */
export function soundOf(step, take) {
  const first = Math.max(0, Math.round((step.audioTime - take.start) * take.rate));
  return take.mono.subarray(first, first + take.rate / 4);
}

/** What the page and its workers have fetched. */
export async function fetchedUrls(page) {
  const list = () => performance.getEntriesByType('resource').map(({ name }) => name);
  const lists = await Promise.all([page, ...page.workers()].map((thread) => thread.evaluate(list)));
  return [...new Set(lists.flat())];
}

/** The addresses of workers that are not of the page's pool, such as the library's inline one. */
export const otherWorkers = (page) =>
  page
    .workers()
    .map((worker) => worker.url())
    .filter((url) => !url.startsWith('http'));

/** Waits until the page would let itself be left without asking. */
export const stored = (page) =>
  until(page, () => window.dispatchEvent(new Event('beforeunload', { cancelable: true })));
