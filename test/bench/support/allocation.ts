import { openLevel, start, stripLevel } from '../../browser/support/site.js';

/** A function that runs once a frame needs thousands of frames to reach the last optimiser. */
export const WARM_FRAMES = 6000;
const WARM_BURST = 100;
export const SAMPLED_FRAMES = 300;

/** Runs in the page. Makes every frame one tick long, however slow the machine, and lets frames be hurried. */
const PACED_FRAMES = `(() => {
  const request = requestAnimationFrame.bind(window);
  let waiting = [];
  let count = 0;
  let burst = 1;
  let goal;
  function frame() {
    for (let i = 0; i < burst; i++) {
      const due = waiting;
      waiting = [];
      count++;
      for (const callback of due) callback((count * 1000) / (window.footfall?.tickRate ?? 60));
    }
    if (count >= goal?.count) goal.resolve();
    request(frame);
  }
  request(frame);
  window.requestAnimationFrame = (callback) => (waiting.push(callback), callback);
  window.cancelAnimationFrame = (callback) => (waiting = waiting.filter((other) => other !== callback));
  window.runFrames = async (frames, atOnce) => {
    burst = atOnce;
    await new Promise((resolve) => (goal = { count: count + frames, resolve }));
    burst = 1;
  };
})()`;

/** Adds up a heap profile by function. A built-in's bytes are its caller's, and an inlined function's too. */
function tally({ callFrame, selfSize, children }, sites, caller = { owner: 'other', name: '' }) {
  const { url, functionName, lineNumber } = callFrame;
  const owner = /\/(three|rapier)-[^/]*$/.exec(url)?.[1] ?? 'ours';
  const name = `${functionName || 'anonymous'} (${url.split('/').at(-1)}:${lineNumber + 1})`;
  const site = url ? { owner, name } : caller;
  if (!sites.has(site.name)) sites.set(site.name, { ...site, bytes: 0 });
  sites.get(site.name).bytes += selfSize;
  for (const child of children) tally(child, sites, site);
  return sites;
}

/** The bytes that each function allocates in a steady frame, most first. The player stands still. */
export async function sampleAllocation(browser, walkers) {
  const file = JSON.parse(stripLevel(['stone'], 40));
  file.walkers = Array.from({ length: walkers }, (_, i) => ({
    points: [
      [i - 16, 0, -3],
      [i - 16, 0, -38],
    ],
  }));
  const level = browser.serve(`crowd-${walkers}.json`, JSON.stringify(file));
  const page = await openLevel(browser, level, { init: PACED_FRAMES });
  await start(page);
  const run = (frames, atOnce) => page.evaluate(`runFrames(${frames}, ${atOnce})`);
  const drawn = () => page.evaluate(() => window.footfall.renderer.info.render.frame);
  await run(WARM_FRAMES, WARM_BURST);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('HeapProfiler.startSampling', {
    samplingInterval: 256,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  const first = await drawn();
  await run(SAMPLED_FRAMES, 1);
  const count = (await drawn()) - first;
  const { profile } = await cdp.send('HeapProfiler.stopSampling');
  await page.close();
  return [...tally(profile.head, new Map()).values()]
    .map((site) => ({ ...site, bytes: site.bytes / count }))
    .sort((a, b) => b.bytes - a.bytes);
}
