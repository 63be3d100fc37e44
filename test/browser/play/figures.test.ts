import { expect, test } from 'vitest';
import { box } from '../../sandbox/level/helpers.js';
import { leftOverRightDb } from '../support/audio-page.js';
import { brightnessHz, listenFor, record, rms } from '../support/recording.js';
import { openLevel, start, worldSeconds } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

test('a figure is heard on its own side, and duller behind a wall', async () => {
  const file = {
    version: 1,
    spawn: { position: [4, 0, 0] },
    primitives: [box([0, -1, 0], [40, 1, 40], { surface: 'gravel' }), box([-2, 0, 0], [0.3, 4, 20])],
    walkers: [
      {
        points: [
          [0, 0, -1.5],
          [0, 0, 1.5],
        ],
      },
    ],
  };
  const page = await openLevel(browser, browser.serve('figure.json', JSON.stringify(file)));
  await start(page);
  async function hearFrom(x) {
    await page.evaluate((x) => window.footfall.walker.teleport({ x, y: 0, z: 0 }), x);
    await worldSeconds(page, 0.5);
    await listenFor(page, 0.5);
    return record(page, () => worldSeconds(page, 3));
  }
  const [open, walled] = [await hearFrom(4), await hearFrom(-4)];
  expect(leftOverRightDb(open)).toBeGreaterThan(3);
  expect(leftOverRightDb(walled)).toBeLessThan(-1.5);
  expect(rms(walled.mono)).toBeLessThan(rms(open.mono) * 0.7);
  expect(brightnessHz(walled.mono, walled.rate)).toBeLessThan(brightnessHz(open.mono, open.rate) / 2);
});
