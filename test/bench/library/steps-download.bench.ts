// What `footfall/steps` adds to a Vite app's download, until its first step is heard. `FILES=1` lists the files.
import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildForProduction } from '../../browser/support/host.js';
import { until } from '../../browser/support/site.js';
import { writeApp } from '../../slow/package/write-app.js';
import { withBrowser } from '../support/browser.js';
import { printTable, printTarget, sum } from '../support/report.js';

/** Chunks of their own keep three and the app's character out of the count. */
const groups = [
  { name: 'three', test: /node_modules.three.build/ },
  { name: 'hero', test: /(hero|rigs|rigs-clips)\.js$/ },
];

await withBrowser(async (browser) => {
  const root = join(browser.host.scratch, 'app');
  const installed = join(root, 'node_modules/footfall');
  writeApp(root);
  await buildForProduction({ mode: 'lib', build: { outDir: join(installed, 'lib') } });
  cpSync('package.json', join(installed, 'package.json'));
  const rolldownOptions = { input: join(root, 'steps.html'), output: { codeSplitting: { groups } } };
  await buildForProduction({ root, configFile: false, base: './', build: { rolldownOptions } });

  const rows = [];
  for (const Floor of ['tagged', 'untagged']) {
    const page = await browser.open(`/scratch/app/dist/steps.html?${Floor}`);
    await until(page, () => window.heard);
    await page.click('button');
    await until(page, () => window.heardAt);
    // A request is listed once it has ended.
    await page.waitForTimeout(2000);
    const urls = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .flatMap(({ name, startTime }) => (startTime < window.heardAt ? name : [])),
    );
    const files = [...new Set(urls.filter((url) => url.includes('/assets/')).map((url) => basename(url)))];
    const kB = (pattern) =>
      sum(
        files
          .filter((file) => pattern.test(file))
          .map((file) => gzipSync(readFileSync(join(root, 'dist/assets', file))).length),
      ) / 1000;
    if (process.env.FILES) printTable(files.map((File) => ({ File, kB: kB(new RegExp(`^${File}$`)) })));
    const [script, clips] = [kB(/^(?!three-|hero-).*\.js$/), kB(/\.bin$/)];
    rows.push({
      Floor,
      'Script, kB': script,
      'Clips, kB': clips,
      'Both, kB': script + clips,
      'three, kB': kB(/^three-/),
    });
    await browser.closePages();
  }
  printTable(rows);
  printTarget(`Script, ${rows[0].Floor} floor, kB`, rows[0]['Script, kB'], 100);
  printTarget('First step, kB', Math.max(...rows.map((row) => row['Both, kB'])), 250);
});
