// The peak memory of the browser's processes while a model with large textures opens. Linux only.
// `SITE=<folder>` measures another build of the site beside this one.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ARGS } from '../../browser/support/browser.js';
import { startHost } from '../../browser/support/host.js';
import { greenPng, texturedGlb } from '../../sandbox/level/gltf/textured-model.js';
import { printTable, sum } from '../support/report.js';

/** How many textures, and their side. The first is the page's own cost. */
const MODELS = [
  [1, 256],
  [1, 16_384],
  [1, 8192],
  [4, 8192],
  [16, 4096],
];

const peakMegabytes = (pid) => /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;

async function measure(site) {
  const browser = await chromium.launch({ executablePath: host.executablePath, args: ARGS });
  try {
    const page = await browser.newPage({ viewport: { width: 400, height: 300 }, serviceWorkers: 'block' });
    await page.goto(`${host.origin}${site}?level=/scratch/textured.glb`);
    const seconds = await page.evaluate(() => footfall.ready.then(() => performance.now() / 1000));
    await page.waitForFunction(() => footfall.renderer.info.render.triangles > 0, null, { timeout: 0 });
    // Waits for the GPU's process to take the textures.
    await page.evaluate(() => footfall.renderer.getContext().getError());
    const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const peaks = (type) =>
      processInfo.filter((each) => each.type.match(type)).map(({ id }) => peakMegabytes(id));
    return {
      'Page, MB': Math.max(...peaks(/renderer/)),
      'GPU, MB': sum(peaks(/GPU/)),
      'All processes, MB': sum(peaks(/./)),
      'Walkable, s': seconds,
    };
  } finally {
    await browser.close();
  }
}

const { host, stop } = await startHost();
const sites = { this: '/site/', ...(process.env.SITE && { other: '/scratch/other/' }) };
const rows = [];
try {
  if (process.env.SITE) cpSync(process.env.SITE, join(host.scratch, 'other'), { recursive: true });
  for (const [count, side] of MODELS) {
    const png = greenPng(side);
    const images = Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.png`, png]));
    writeFileSync(join(host.scratch, 'textured.glb'), await texturedGlb(images));
    for (const [Build, site] of Object.entries(sites))
      rows.push({ Textures: `${count} of ${side}`, Build, ...(await measure(site)) });
  }
} finally {
  stop();
}
printTable(rows);
