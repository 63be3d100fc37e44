import { expect, test } from 'vitest';
import { encodeWav } from '../../../src/library/audio/signal/encode-wav.js';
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

async function expectAccessible(page, state) {
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ['violations'] }));
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(found, state).toEqual([]);
}

/** Presses Tab until `target` has the focus, then `key`. */
async function reach(page, target, key = 'Enter', tab = 'Tab') {
  const node = await target.elementHandle();
  for (let presses = 0; !(await node.evaluate((it) => it === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(80);
    await page.keyboard.press(tab);
  }
  await page.keyboard.press(key);
}

test('every menu passes axe and works by keyboard, and so does play with changed keys', async () => {
  const page = await openLevel(browser, strip(), { viewport: { width: 800, height: 500 } });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const said = () => page.locator('#keys [role=status]').textContent();
  await page.addScriptTag({ path: 'node_modules/axe-core/axe.min.js' });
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
  expect(await said()).toBe('Use tool is now I. Inspector had that key, and is now Space.');
  expect(await page.locator('#key-help').textContent()).toMatch(/Click or I.*Inspector Space/);
  const stored = await page.evaluate(() => JSON.parse(localStorage['footfall.settings']).values.keys);
  expect(stored).toEqual({ jump: ['KeyQ'], use: ['KeyI'], inspector: ['Space'] });

  await reach(page, button(page, 'Inspector'), 'Enter', 'Shift+Tab');
  await page.locator('.materials select').waitFor();
  expect(await focused(page)).toBe('Close Space');
  await reach(page, page.locator('#inspector-filter'), 'Space');
  await reach(page, page.getByText('Sound board'));
  await button(page, 'Play wood walk').waitFor();
  await expectAccessible(page, 'inspector');
  await keys('Escape');
  await until(page, () => document.activeElement.id === 'inspect');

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
