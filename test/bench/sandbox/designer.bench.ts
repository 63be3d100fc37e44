// From a slider's move to the first sample of its preview at the speakers, on each base.
import { SURFACES } from '../../../src/library/surfaces/names.js';
import { listenFor, onsets, record } from '../../browser/support/recording.js';
import { openLevel, start, stripLevel } from '../../browser/support/site.js';
import { withBrowser } from '../support/browser.js';
import { printTable, printTarget } from '../support/report.js';

/** Long enough for the last preview to die away. */
const REST_SECONDS = 1.2;

await withBrowser(async (browser) => {
  const page = await openLevel(browser, browser.serve('designer.json', stripLevel(['stone'])));
  await start(page);
  await page.keyboard.press('i');
  await page.locator('#designer-base').waitFor({ state: 'attached' });
  const move = (values) =>
    page.evaluate((values) => {
      for (const [id, value] of Object.entries(values)) {
        const control = Object.assign(document.getElementById(`designer-${id}`), { value });
        control.dispatchEvent(new Event(id === 'base' ? 'change' : 'input'));
      }
      return window.recorder.context.currentTime;
    }, values);

  const rows = [];
  for (const base of SURFACES) {
    await move({
      base,
      hardness: 0.5,
      hollowness: 0.5,
      grainSize: -0.5,
      depth: 0.5,
      wetness: 0.5,
      creak: 0.5,
    });
    await page.evaluate(() => window.footfall.audio.load('(draft)/walk'));
    await listenFor(page, 2 * REST_SECONDS);
    let movedAt = 0;
    const take = await record(page, async () => {
      movedAt = await move({ depth: 0.8 });
      await listenFor(page, REST_SECONDS);
    });
    const heard = onsets(take.mono, take.rate, { threshold: 0.002 }).map((at) => take.start + at / take.rate);
    rows.push({ base, ms: 1000 * ((heard.find((time) => time > movedAt) ?? Infinity) - movedAt) });
  }
  printTable(rows);
  const delays = rows.map(({ ms }) => ms).sort((a, b) => a - b);
  printTarget('Median delay, ms', delays[delays.length / 2], 500);
  printTarget('Longest delay, ms', delays.at(-1), 500);
});
