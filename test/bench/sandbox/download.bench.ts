// What the page asks for before its start screen shows, and before the first step is heard. `FILES=1` lists the files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { enterVr, start, stick, until } from '../../browser/support/site.js';
import { withBrowser } from '../support/browser.js';
import { printTable, printTarget, sum } from '../support/report.js';

await withBrowser(async (browser) => {
  const gzippedKB = (urls) => {
    const paths = new Set(
      urls.filter((url) => url.includes('/site/')).map((url) => new URL(url).pathname.slice(6)),
    );
    return (
      sum(
        [...paths].map(
          (path) => gzipSync(readFileSync(join(browser.host.site, path || 'index.html'))).length,
        ),
      ) / 1000
    );
  };
  const html = readFileSync(join(browser.host.site, 'index.html'), 'utf8');
  const linked = [...html.matchAll(/(?:src|href)="\.\/([^"]+)"/g)].map(([, path]) => path);
  const startScreen = gzippedKB(['', ...linked].map((path) => `${browser.host.origin}/site/${path}`));

  const rows = [{ Until: 'the start screen', 'kB gzipped': startScreen }];
  for (const headset of [false, true]) {
    const page = await browser.open('about:blank', { headset });
    const requests = [];
    page.context().on('requestfinished', (request) => requests.push(request));
    await page.goto(`${browser.host.origin}/site/`);
    await page.evaluate(() => window.footfall.ready);
    // Both wait for the network to fall idle, so everything that the page wants by then is counted.
    await (headset ? enterVr : start)(page);
    await page.evaluate(() => {
      window.footfall.audio.on('step', () => {
        window.heardAt ??= Date.now();
      });
    });
    await (headset ? stick(page, 'left', 0, -1) : page.keyboard.down('KeyW'));
    await until(page, () => window.heardAt);
    const heardAt = await page.evaluate(() => window.heardAt);
    await page.waitForTimeout(2000);
    const before = requests.filter((request) => request.timing().startTime < heardAt);
    const Until = `the first audible step, ${headset ? 'in VR' : 'flat'}`;
    if (process.env.FILES)
      printTable(before.map((each) => ({ File: each.url(), kB: gzippedKB([each.url()]) })));
    rows.push({ Until, 'kB gzipped': gzippedKB(before.map((request) => request.url())) });
    await browser.closePages();
  }
  printTable(rows);
  printTarget('Start screen, kB', startScreen, 100);
  printTarget('First step, kB', Math.max(...rows.map((row) => row['kB gzipped'])), 2600);
});
