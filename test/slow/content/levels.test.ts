import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  COUNT_LOOPS,
  holdings,
  LEVELS,
  loopsSounding,
  switchLevel,
  worstFrame,
} from '../../browser/support/levels.js';
import { press, watchPanel } from '../../browser/support/panel.js';
import { enterVr, openLevel } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();

test("each level's route keeps to a Quest 2's budget in stereo, rifle in hand, and leaving it frees what it drew", async () => {
  const page = await openLevel(browser, LEVELS[0], { headset: true, init: COUNT_LOOPS });
  await watchPanel(page);
  await enterVr(page);
  await press(page, 'Menu');
  await press(page, 'Comfort');
  await page.keyboard.press('Digit4');
  await page.getByText('50 / 100').waitFor({ state: 'attached' });
  const held = [];
  for (const name of [...LEVELS, LEVELS[0]]) {
    if (held.length > 0) await switchLevel(page, name);
    const { route, emitters } = JSON.parse(readFileSync(`levels/${name}.json`, 'utf8'));
    const worst = await worstFrame(page, route);
    console.log(name, worst);
    expect(worst.panelAlwaysShown).toBe(true);
    expect(worst.calls, name).toBeLessThanOrEqual(80);
    expect(worst.triangles, name).toBeLessThanOrEqual(300_000);
    await expect.poll(() => loopsSounding(page), { timeout: 30_000 }).toBeLessThanOrEqual(emitters.length);
    held.push((await holdings(page)).counts);
  }
  for (const key of ['geometries', 'textures']) {
    expect(held.at(-1)[key], key).toBeLessThanOrEqual(held[0][key] * 1.1);
  }
});
