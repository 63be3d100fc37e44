import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { walking } from '../../support/head-traces.js';
import { openEditor } from '../support/editor.js';
import { press, untilSaid, watchPanel } from '../support/panel.js';
import { button, enterVr, feet, openLevel, stripLevel, until } from '../support/site.js';
import { steadyClock } from '../support/steady-clock.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

const init = steadyClock(30);

async function saved(page, save) {
  const [download] = await Promise.all([page.waitForEvent('download'), save()]);
  return readFileSync(await download.path(), 'utf8');
}

test('a walk is recorded in VR, saved, and replayed with its steps', async () => {
  const level = browser.serve('floor.json', stripLevel(['wood'], 40));
  const page = await openLevel(browser, level, { headset: true, init });
  await watchPanel(page);
  await enterVr(page);
  for (const name of ['Menu', 'Edit', 'Diagnostics', 'Head traces', 'Record']) await press(page, name);
  await untilSaid(page, 'of 60 s');
  // Eight steps along x, which is not the way that the level's start faces.
  const { at, seconds } = walking({ count: 8, rest: 0 });
  const poses = Array.from({ length: Math.floor(seconds * 200) }, (_, index) => at(index / 200)).map(
    ({ position, orientation }) => [position.toArray(), orientation.toArray()],
  );
  await page.evaluate(async (poses) => {
    const began = performance.now();
    for (let pose = poses[0]; pose; pose = poses[Math.floor((performance.now() - began) / 5)]) {
      headset.position.set(...pose[0]);
      headset.quaternion.set(...pose[1]);
      await new Promise((done) => headset.activeSession.requestAnimationFrame(done));
    }
  }, poses);
  await page.evaluate(() => footfall.session.exit());
  const text = await saved(page, () => button(page, 'Save').click());
  const editor = await openEditor(page, 'Diagnostics');
  expect(await saved(page, () => button(editor, 'Save').click())).toBe(text);
  const trace = JSON.parse(text);
  expect(trace).toMatchObject({ hz: 90, steps: [], untracked: [] });
  expect(trace.heard.length).toBeGreaterThanOrEqual(4);
  const file = { name: 'walk.json', mimeType: 'application/json', buffer: Buffer.from(text) };
  await page.setInputFiles('#pick-files', file);
  await page.getByRole('alert').getByText('add ?emulate').waitFor();
  await page.close();

  const query = new URLSearchParams({ emulate: '', level, trace: browser.serve('walk.json', text) });
  const desk = await browser.openSite(`?${query}`, { init, viewport: { width: 640, height: 480 } });
  const bar = desk.getByRole('region', { name: 'Head trace' });
  await bar.getByText('Enter VR to replay').waitFor();
  await enterVr(desk);
  await bar.getByText('Ended').waitFor();
  const sounded = Number(/(\d+) sounded/.exec(await bar.textContent())[1]);
  expect(sounded).toBeGreaterThanOrEqual(4);
  expect(sounded).toBeLessThanOrEqual(10);
  expect((await feet(desk)).x).toBeCloseTo(trace.head.at(-1)[0] - trace.head[0][0], 0);

  await button(bar, 'Repeat').click();
  await until(desk, () => Math.abs(footfall.walker.position.x) < 0.5);
  await button(bar, 'Stop').click();
  await bar.getByText('Stopped').waitFor();
  await desk.setInputFiles('#pick-files', { ...file, name: 'again.json' });
  await bar.getByText('again.json').waitFor();
  await bar.getByText('Replaying').waitFor();
});
