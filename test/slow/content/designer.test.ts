import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { editorOf, setFloor } from '../../browser/support/editor.js';
import { aim, press, tap, untilSaid, watchPanel } from '../../browser/support/panel.js';
import { brightnessHz, listenFor, peak, record } from '../../browser/support/recording.js';
import {
  button,
  enterVr,
  fetchedUrls,
  openLevel,
  otherWorkers,
  settle,
  start,
  until,
} from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';

const browser = useBrowser();
const NAME = '<b>濡れた Rug';
const LEVEL = {
  version: 1,
  spawn: { position: [0, 0, 0] },
  primitives: [
    { shape: 'box', name: 'Floor', surface: 'carpet', size: [200, 0.2, 200], position: [0, -0.2, 0] },
  ],
};

function brightnessOf({ mono, rate }) {
  expect(peak(mono)).toBeGreaterThan(0.005);
  return brightnessHz(mono, rate);
}

/** The brightness of three steps, once `surface` has its clips. */
async function walk(page, surface) {
  await page.evaluate((surface) => footfall.audio.load(`${surface}/walk`), surface);
  const take = await record(page, async () => {
    const before = await page.evaluate(() => steps.length);
    await page.keyboard.down('w');
    await until(page, (count) => steps.length >= count, before + 3);
    await page.keyboard.up('w');
    await settle(page);
  });
  return brightnessOf(take);
}

/** One from the designer's code, and one from the synthesiser's. */
const WORDS = ['Download as WAV', 'radiatesHz'];

/** Which of `WORDS` are in the scripts that the page and its workers have fetched. */
async function fetchedWords(page) {
  const scripts = (await fetchedUrls(page)).filter((url) => url.endsWith('.js'));
  const code = await Promise.all(scripts.map(async (url) => (await fetch(url)).text()));
  return WORDS.filter((word) => code.some((text) => text.includes(word)));
}

async function pause(page) {
  await page.evaluate(() => document.exitPointerLock());
  await until(page, () => footfall.paused);
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).press('Enter')]);
  return readFileSync(await download.path());
}

test('a surface is designed, heard, assigned, kept, downloaded and exported, and worked on in VR', async () => {
  const level = browser.serve('design.json', JSON.stringify(LEVEL));
  const page = await openLevel(browser, level, { viewport: { width: 900, height: 700 } });
  const panel = editorOf(page);
  await start(page);
  const carpet = await walk(page, 'carpet');
  expect(await fetchedWords(page)).toEqual([]);

  await page.keyboard.press('i');
  await pause(page);
  await panel.getByRole('tab', { name: 'Sounds' }).click();
  await panel.getByText('Surface designer').click();
  const preview = async (action) => {
    const take = await record(page, async () => {
      await action();
      await until(page, () => !footfall.audio.paused);
      await listenFor(page, 1);
    });
    await until(page, () => footfall.audio.paused);
    return brightnessOf(take);
  };
  await preview(() => panel.getByLabel('Start from').selectOption('carpet'));
  expect(await preview(() => panel.getByLabel('Wetness').fill('1'))).toBeGreaterThan(1.5 * carpet);
  expect(await fetchedWords(page)).toEqual(WORDS);
  expect(otherWorkers(page)).toEqual([]);
  await button(panel, 'Walk').click();
  await until(page, () => !footfall.paused);
  expect(await walk(page, '(draft)')).toBeGreaterThan(1.5 * carpet);

  await pause(page);
  await panel.getByLabel('Name', { exact: true }).fill('WOOD');
  await button(page, 'Save').click();
  await panel.getByText('There is already a surface called “wood”').waitFor();
  await panel.getByLabel('Name', { exact: true }).fill(NAME);
  await button(page, 'Save').click();
  await panel.getByText(`Saved “${NAME}”`).waitFor();
  const wavs = Object.keys(unzipSync(await downloaded(page, 'Download as WAV')));
  expect(wavs).toEqual(expect.arrayContaining(['walk/shoes_b_濡れた_rug_walk_01.wav', 'README.txt']));
  await panel.getByRole('tab', { name: 'Floors' }).click();
  await setFloor(panel, 'Floor', NAME.toLowerCase());

  await page.reload();
  await until(
    page,
    (name) => window.footfall?.world?.surfaceAt(footfall.walker.position).surface === name,
    NAME.toLowerCase(),
  );
  const exported = browser.serve('designed.zip', await downloaded(page, 'Export'));
  await page.context().close();

  // Another browser profile, with nothing stored.
  const other = await openLevel(browser, exported, { headset: true });
  await start(other);
  expect(await walk(other, NAME)).toBeGreaterThan(1.5 * carpet);
  await pause(other);
  await watchPanel(other);
  await enterVr(other);
  await tap(other, 'left', 'y-button');
  for (const name of ['Edit', 'Sounds', 'Surface designer']) await press(other, name);
  const slide = async (across) => {
    await aim(other, 'Hardness slider', { across });
    await settle(other);
    const take = await record(other, async () => {
      await tap(other, 'right', 'trigger');
      await other.evaluate(() => footfall.audio.load('(draft)/walk'));
      await listenFor(other, 2);
    });
    return brightnessOf(take);
  };
  const soft = await slide(0.02);
  await untilSaid(other, '-100%');
  expect(await slide(0.98)).toBeGreaterThan(1.5 * soft);
}, 180_000);
