import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { startCommand } from '../../browser/support/command.js';
import { enterVr, feet, openLevel, stripLevel, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();

test('npm run headset serves the built site over HTTPS, with its network address as a QR code', async () => {
  const onNetwork = Object.values(networkInterfaces())
    .flat()
    .some(({ family, internal }) => family === 'IPv4' && !internal);
  const output = await startCommand(
    'npm run headset',
    onNetwork ? /Network: +https:[\s\S]*[█▀▄]{9}/ : /Local: .*\//,
  );
  const origin = `https://127.0.0.1:${output.match(/Local: +https:\/\/[^:]+:(\d+)/)[1]}`;
  const page = await browser.open(`${origin}/sounds/bank.json`, { ignoreHTTPSErrors: true });
  expect(await page.evaluate(() => isSecureContext)).toBe(true);
  const status = (path) => page.evaluate(async (url) => (await fetch(url)).status, path);
  expect([await status('/'), await status('/levels/garden.json'), await status('/package.json')]).toEqual([
    200, 200, 404,
  ]);
});

test('?emulate brings a headset to a browser without one, and only then is the emulator fetched', async () => {
  const level = browser.serve('desk.json', stripLevel(['wood'], 30));
  const fetched = (page) =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => /emulate-/.test(name)));
  expect(await fetched(await openLevel(browser, level))).toBe(false);
  await browser.closePages();

  const page = await browser.openSite(`?emulate&level=${level}`);
  await page.evaluate(() => window.footfall.ready);
  expect(await fetched(page)).toBe(true);
  await enterVr(page);
  expect(await page.evaluate(() => window.footfall.renderer.xr.getSession().inputSources.length)).toBe(2);
});

test('npm start serves on loopback, and saving a level reloads it in place', async () => {
  const folder = mkdtempSync('levels/.saved-');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const save = (text) => writeFileSync(`${folder}/level.json`, text);
  save(stripLevel(['wood'], 30));
  const output = await startCommand('npm start', /Local: .*\//);
  const page = await browser.open(
    `${output.match(/http:\/\/127\.0\.0\.1:\d+/)[0]}/?level=${folder}/level.json`,
  );
  await page.evaluate(async () => {
    await window.footfall.ready;
    window.footfall.walker.teleport({ x: 2, y: 0, z: -5 });
    window.underfoot = () => window.footfall.world.surfaceAt(window.footfall.walker.position).surface;
  });

  save(stripLevel(['snow'], 30));
  await until(page, () => window.underfoot() === 'snow');
  expect(await feet(page)).toMatchObject({ x: expect.closeTo(2), z: expect.closeTo(-5) });

  save('{ "version": 1,\n "primitives": [ }');
  await until(page, () => document.querySelector('[role=alert]').textContent.includes('level.json'));
  expect(await page.evaluate(() => window.underfoot())).toBe('snow');
});
