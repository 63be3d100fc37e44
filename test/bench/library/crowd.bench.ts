// What other walkers cost a frame, and what a steady frame of the built page allocates.
import { SAMPLED_FRAMES, sampleAllocation, WARM_FRAMES } from '../support/allocation.js';
import { withBrowser } from '../support/browser.js';
import { median, printTable, printTarget, sum } from '../support/report.js';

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

async function reportAllocation(browser) {
  console.log(
    `\nBytes a frame at one tick a frame, unminified, over ${SAMPLED_FRAMES} frames after ${WARM_FRAMES}:\n`,
  );
  for (const walkers of [0, 32]) {
    const sites = await sampleAllocation(browser, walkers);
    const totals = { ours: 0, three: 0, rapier: 0, other: 0 };
    for (const { owner, bytes } of sites) totals[owner] += bytes;
    printTable([{ walkers, ...totals }]);
    printTable(sites.filter(({ owner }) => owner !== 'other').slice(0, 15));
  }
}

await withBrowser(
  async (browser) => {
    await timeCrowds(browser);
    await reportAllocation(browser);
    if (browser.faults.length > 0) throw new Error(browser.faults.join('\n'));
  },
  { minify: false },
);
