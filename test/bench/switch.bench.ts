// What the page holds in the same level before and after 30 switches of level.
import { COUNT_LOOPS, holdings, LEVELS, switchLevel } from '../browser/support/levels.js';
import { openLevel, start, until, worldSeconds } from '../browser/support/site.js';
import { withBrowser } from './support/browser.js';
import { printTable, printTarget } from './support/report.js';

const SWITCHES = 30;

await withBrowser(async (browser) => {
  const page = await openLevel(browser, LEVELS[0], { init: COUNT_LOOPS });
  await start(page);
  async function visit(name) {
    await switchLevel(page, name);
    await page.evaluate(() => {
      window.stepped = false;
      window.footfall.walker.on('footstep', () => {
        window.stepped = true;
      });
      window.footfall.walker.jump();
    });
    await until(page, () => window.stepped);
  }
  async function measure(When) {
    await page.evaluate(() => window.footfall.audio.preload());
    await worldSeconds(page, 2);
    const { counts, heapMB, buffersMB } = await holdings(page);
    return { When, ...counts, 'heap, MB': heapMB, 'buffers, MB': buffersMB };
  }

  await visit(LEVELS[0]);
  const rows = [await measure('first')];
  for (let done = 1; done <= SWITCHES; done++) {
    await visit(LEVELS[done % LEVELS.length]);
    if (done === LEVELS.length || done === SWITCHES) rows.push(await measure(`after ${done}`));
  }
  printTable(rows);
  for (const key of ['geometries', 'textures', 'voices', 'heap, MB']) {
    printTarget(`Last over first: ${key}`, rows.at(-1)[key] / rows[0][key], 1.1);
  }
});
