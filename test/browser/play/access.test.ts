import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
import { addAxe, expectAccessible, reach } from '../support/access.js';
import { press, tap, watchPanel } from '../support/panel.js';
import { button, enterVr, openLevel, stick, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const strip = () => browser.serve('access.json', stripLevel(['wood'], 60));
const ping = Float32Array.from({ length: 20_000 }, (_, i) => 0.5 * Math.sin(i / 3) * Math.exp(-i / 1500));
const FILES = [
  { name: 'take.wav', mimeType: 'audio/wav', buffer: Buffer.from(encodeWav(ping)) },
  { name: 'bad.glb', mimeType: 'model/gltf-binary', buffer: Buffer.from('bad') },
];
const focused = (page) =>
  page.evaluate(() => document.activeElement.id || document.activeElement.textContent);

test('every menu passes axe and works by keyboard, and so does play with changed keys', async () => {
  const page = await openLevel(browser, strip(), { viewport: { width: 800, height: 500 } });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const said = () => page.locator('#keys [role=status]').textContent();
  await addAxe(page);
  expect(await focused(page)).toBe('start');
  await expectAccessible(page, 'start screen');

  await reach(page, page.locator('#sizing summary'));
  await expectAccessible(page, 'size and start');
  await reach(page, page.locator('#settings summary'));
  await expectAccessible(page, 'settings');
  await reach(page, page.getByLabel('Sound captions'), 'Space');
  await reach(page, page.locator('#keys summary'));
  await reach(page, button(page, 'Use tool Q'), 'Space');
  await keys('Control');
  expect(await said()).toContain('belong to the browser');
  await expectAccessible(page, 'waiting for a key');
  await keys('Escape');
  expect(await said()).toBe('Use tool stays on Q.');
  await keys('Enter', 'Space');
  expect(await said()).toBe('Use tool is now Space. Jump had that key, and is now Q.');
  await keys('Enter', 'i');
  expect(await said()).toBe('Use tool is now I. Edit had that key, and is now Space.');
  expect(await page.locator('#key-help').textContent()).toMatch(/Click or I.*Edit Space/);
  const stored = await page.evaluate(() => JSON.parse(localStorage['footfall.settings']).values.keys);
  expect(stored).toEqual({ jump: ['KeyQ'], use: ['KeyI'], inspector: ['Space'] });

  for (const file of FILES) {
    const choosing = page.waitForEvent('filechooser');
    await reach(page, page.locator('#pick-files'), 'Space');
    await (await choosing).setFiles(file);
    await page.getByText(file.name).first().waitFor();
  }
  await expectAccessible(page, 'recordings and a notice');
  await reach(page, page.getByRole('alert').getByRole('button'));
  expect(await focused(page)).toBe('start');

  await keys('Enter');
  await until(page, () => !footfall.paused);
  await keys('3');
  await page.keyboard.down('h');
  await page.keyboard.down('w');
  await until(page, () => footfall.walker.position.x < -0.3);
  await page.keyboard.up('h');
  await page.getByText('Steps on wood').waitFor();
  await page.keyboard.up('w');
  await expect
    .poll(
      async () => {
        await keys('i');
        return page.locator('#captions').textContent();
      },
      { timeout: 30_000 },
    )
    .toContain('Pistol fires');
  await expectAccessible(page, 'play');
  await keys('Escape');
  await until(page, () => document.activeElement.id === 'start');
});

test('in VR a tab of the panel turns captions on, and they show before the eyes', async () => {
  const page = await openLevel(browser, strip(), { headset: true });
  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Captions', 'Sound captions', 'Close']) await press(page, name);
  await stick(page, 'left', 0, -1);
  await until(page, () => scene.getObjectByName('captions')?.visible);
  expect(await page.locator('#captions').textContent()).toBe('');
});
