// What a step costs the main thread beside plain Howler, and how soon it is heard.
import { launch } from '../../browser/support/browser.js';
import { startHost } from '../../browser/support/host.js';
import { listenFor, onsets, peak, record } from '../../browser/support/recording.js';
import { median, printTable, printTarget, sum } from '../support/report.js';

const { host, stop } = await startHost();
const browser = await launch(host);
try {
  const page = await browser.openBare('test/bench/support/audio-page.ts');
  // An isolated page's clock ticks in 5 µs, and another's in 100.
  await page.route(page.url(), async (route) => {
    const response = await route.fetch();
    const isolation = {
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    };
    await route.fulfill({ response, headers: { ...response.headers(), ...isolation } });
  });
  await page.reload();
  await page.waitForFunction(() => window.lib && crossOriginIsolated);
  await page.evaluate(async () => {
    window.scene = await lib.open();
  });
  await page.click('button');
  await listenFor(page, 0.5);

  const delays = [];
  for (let i = 0; i < 16; i++) {
    let footfall = 0;
    const take = await record(page, async () => {
      await listenFor(page, 0.05);
      footfall = await page.evaluate(() => {
        const time = recorder.context.currentTime;
        scene.audio.setListener({ x: -10, y: 1.6, z: 0 }, { x: 0, y: 0, z: 0, w: 1 });
        scene.audio.playStep({ kind: 'walk', surface: 'stone', position: { x: -10.1, y: 0, z: -0.3 } });
        return time;
      });
      await listenFor(page, 0.5);
    });
    const [first] = onsets(take.mono, take.rate, { threshold: peak(take.mono) / 20 });
    delays.push((take.start + first / take.rate - footfall) * 1000);
  }
  printTable([{ steps: delays.length, 'least ms': Math.min(...delays), 'most ms': Math.max(...delays) }]);
  printTarget('Footfall to first sample above 5% of the peak, median ms', median(delays), 20);

  const costs = await page.evaluate(() => lib.walk(scene, 30));
  const names = { ours: 'playStep', plain: 'Howler play, rate, volume, pos', listener: 'setListener' };
  console.log();
  printTable(
    Object.entries(costs).map(([way, times]) => ({
      call: names[way],
      calls: String(times.length),
      'median µs': median(times),
      'mean µs': sum(times) / times.length,
    })),
  );
  printTarget('Median cost of a step over plain Howler', median(costs.ours) / median(costs.plain), 0.5);

  const crowds = [];
  for (const walkers of [32, 320]) {
    const mean = await page.evaluate((walkers) => lib.crowd(scene, walkers, 4), walkers);
    crowds.push({ walkers, 'playStep and setListener, mean µs a frame': mean });
  }
  console.log();
  printTable(crowds);
  if (browser.faults.length > 0) throw new Error(browser.faults.join('\n'));
} finally {
  await browser.close();
  stop();
}
