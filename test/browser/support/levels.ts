import { readdirSync } from 'node:fs';
import { frames, until } from './site.js';

export const LEVELS = readdirSync('levels')
  .filter((file) => file.endsWith('.json'))
  .map((file) => file.slice(0, -5));

/** Chooses a bundled level in the menu, and waits until it has been drawn. */
export async function switchLevel(page, name) {
  await page.evaluate((name) => {
    window.left = new WeakRef(window.footfall.world);
    Object.assign(document.getElementById('level'), { value: name }).dispatchEvent(new Event('change'));
  }, name);
  await until(page, () => window.footfall.world !== window.left.deref());
  await frames(page, 3);
}

/**
 * The most draw calls and triangles of any frame, looking four ways from points along `route`. The rig
 * turns, so that the controllers and the panel stay in view. Needs `watchPanel`.
 */
export function worstFrame(page, route) {
  return page.evaluate(async (route) => {
    const { renderer, walker } = window.footfall;
    const frame = () => new Promise((done) => renderer.xr.getSession().requestAnimationFrame(done));
    const worst = { calls: 0, triangles: 0, panelAlwaysShown: true };
    for (const [x, y, z] of route) {
      walker.teleport({ x, y, z });
      for (let quarter = 0; quarter < 4; quarter++) {
        window.rig.rotation.y += Math.PI / 2;
        await frame();
        for (const key of ['calls', 'triangles'])
          worst[key] = Math.max(worst[key], renderer.info.render[key]);
        worst.panelAlwaysShown &&= window.scene.getObjectByName('panel').visible;
      }
    }
    return worst;
  }, route);
}

/** An init script for `loopsSounding`. A step ends by itself, so only a loop could be left sounding. */
export const COUNT_LOOPS = `{
  const { start, stop } = AudioBufferSourceNode.prototype;
  const sounding = new Set();
  Object.defineProperty(window, 'loops', { get: () => sounding.size });
  AudioBufferSourceNode.prototype.start = function (...args) {
    start.apply(this, args);
    if (!this.loop) return;
    sounding.add(this);
    this.addEventListener('ended', () => sounding.delete(this), { once: true });
  };
  // Howler disconnects a source as it stops it, and then "ended" cannot be relied on.
  AudioBufferSourceNode.prototype.stop = function (when = 0) {
    stop.call(this, when);
    if (when <= this.context.currentTime) sounding.delete(this);
  };
}`;

export const loopsSounding = (page) => page.evaluate(() => window.loops);

/** What the page holds on to: GPU resources, Howler's voices and the JavaScript heap after collection. */
export async function holdings(page) {
  const devtools = await page.context().newCDPSession(page);
  for (let pass = 0; pass < 2; pass++) await devtools.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
  await devtools.detach();
  const counts = await page.evaluate(() => ({
    ...window.footfall.renderer.info.memory,
    programs: window.footfall.renderer.info.programs.length,
    pooledVoices: window.Howler._howls.flatMap((howl) => howl._sounds).length,
  }));
  return {
    counts: { ...counts, voices: await loopsSounding(page) },
    heapMB: usedSize / 1e6,
    buffersMB: backingStorageSize / 1e6,
  };
}
