// What other walkers cost a frame, and what a steady frame of the built page allocates.
import { frames, openLevel, start, stripLevel } from '../browser/support/site.js';
import { withBrowser } from './support/browser.js';
import { median, printTable, printTarget, sum } from './support/report.js';

async function timeCrowds(browser) {
  const page = await browser.openBare('test/bench/support/crowd-page.ts');
  await page.evaluate(async () => {
    window.scene = await lib.open();
  });
  await page.click('button');
  const rows = [];
  for (const walkers of [32, 320]) {
    const { frames, sounded } = await page.evaluate((count) => lib.patrol(scene, count, 3), walkers);
    if (sounded === 0) throw new Error('No step sounded.');
    rows.push({ walkers, sounded, 'median ms': median(frames), 'mean ms': sum(frames) / frames.length });
  }
  await page.close();
  printTable(rows);
  printTarget('Simulation and audio with 32 walkers, mean ms a frame', rows[0]['mean ms'], 1.5);
  printTarget('320 walkers over 32', rows[1]['mean ms'] / rows[0]['mean ms'], 12);
}

/** Adds up a heap profile by chunk. A built-in's bytes are its caller's, and an inlined function's too. */
function tally({ callFrame: { url }, selfSize, children }, bytes, caller = 'other') {
  const owner = url ? (/\/(three|rapier)-[^/]*$/.exec(url)?.[1] ?? 'ours') : caller;
  bytes[owner] += selfSize;
  for (const child of children) tally(child, bytes, owner);
  return bytes;
}

async function allocation(browser, walkers) {
  const file = JSON.parse(stripLevel(['stone'], 40));
  file.walkers = Array.from({ length: walkers }, (_, i) => ({
    points: [
      [i - 16, 0, -3],
      [i - 16, 0, -38],
    ],
  }));
  const page = await openLevel(browser, browser.serve(`crowd-${walkers}.json`, JSON.stringify(file)));
  await start(page);
  await frames(page, 360);
  const cdp = await page.context().newCDPSession(page);
  const drawn = () => page.evaluate(() => window.footfall.renderer.info.render.frame);
  await cdp.send('HeapProfiler.startSampling', {
    samplingInterval: 512,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  const first = await drawn();
  await new Promise((resolve) => setTimeout(resolve, 3000));
  const count = (await drawn()) - first;
  const { profile } = await cdp.send('HeapProfiler.stopSampling');
  await page.close();
  const bytes = Object.entries(tally(profile.head, { ours: 0, three: 0, rapier: 0, other: 0 }));
  return {
    walkers,
    frames: count,
    ...Object.fromEntries(bytes.map(([owner, all]) => [`${owner}, B a frame`, all / count])),
  };
}

await withBrowser(async (browser) => {
  await timeCrowds(browser);
  console.log();
  printTable([await allocation(browser, 0), await allocation(browser, 32)]);
  if (browser.faults.length > 0) throw new Error(browser.faults.join('\n'));
});
