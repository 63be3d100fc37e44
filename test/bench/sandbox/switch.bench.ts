// What the page holds in the same level before and after 30 switches of level.
import { COUNT_LOOPS, holdings, LEVELS, switchLevel } from '../../browser/support/levels.js';
import { openLevel, start, until, worldSeconds } from '../../browser/support/site.js';
import { withBrowser } from '../support/browser.js';
import { printTable, printTarget } from '../support/report.js';

const SWITCHES = Math.max(30, Number(process.env.SWITCHES ?? 30));

/** How much of the heap is V8's compiled code, which grows as functions turn out to be hot. */
async function codeMB(page) {
  const devtools = await page.context().newCDPSession(page);
  const chunks = [];
  devtools.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  await devtools.detach();
  const { snapshot, nodes } = JSON.parse(chunks.join(''));
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = ['type', 'self_size'].map((name) => fields.indexOf(name));
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (types[type][nodes[at + type]] === 'code') bytes += nodes[at + size];
  return bytes / 1e6;
}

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
    const lessCode = heapMB - (await codeMB(page));
    return { When, ...counts, 'heap, MB': heapMB, 'heap less code, MB': lessCode, 'buffers, MB': buffersMB };
  }

  await visit(LEVELS[0]);
  const rows = [await measure('first')];
  for (let done = 1; done <= SWITCHES; done++) {
    await visit(LEVELS[done % LEVELS.length]);
    if (done === LEVELS.length || done % 30 === 0) rows.push(await measure(`after ${done}`));
  }
  printTable(rows);
  for (const key of ['geometries', 'textures', 'voices', 'heap, MB', 'heap less code, MB']) {
    printTarget(`After 30 over first: ${key}`, rows[2][key] / rows[0][key], 1.1);
  }
});
