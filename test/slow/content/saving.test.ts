import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { pickFiles, writeFolder } from '../../browser/support/folders.js';
import { press, tap, watchPanel } from '../../browser/support/panel.js';
import {
  button,
  enterVr,
  frames,
  openLevel,
  start,
  stored,
  stripLevel,
  until,
} from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';
import { city, house, toDocument, toGlb } from '../../sandbox/level/scenes.js';
import { FLOOR_BIN, floorModel } from '../../sandbox/project/fixtures.js';
import { take } from '../../support/work-tab.js';

const browser = useBrowser();
const DESKTOP = { viewport: { width: 1100, height: 800 } };
const [HOUSE, CITY] = await Promise.all([house(), city()].map((parts) => toGlb(toDocument(parts))));
const sounds = (...names) => Object.fromEntries(names.map((name) => [name, take(name).bytes]));

const untilScale = (page, scale) => until(page, (wanted) => window.footfall?.fit?.scale === wanted, scale);
const untilUnderfoot = (page, surface) =>
  until(
    page,
    (name) => window.footfall?.world?.surfaceAt(footfall.walker.position)?.surface === name,
    surface,
  );
const says = (page, words) => page.locator('#recordings', { hasText: words }).waitFor({ state: 'attached' });
const listed = (page) => page.locator('#level option').allTextContents();
const noticeButton = (page, name) => button(page.locator('#notices'), name);

async function typeSize(page, size) {
  await page.locator('#sizing').evaluate((section) => Object.assign(section, { open: true }));
  await page.locator('#size').fill(`${size}`);
  await page.keyboard.press('Enter');
}

async function reload(page) {
  await page.reload();
  await page.evaluate(() => footfall.ready);
}

async function exported(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Export').press('Enter'),
  ]);
  return unzipSync(readFileSync(await download.path()));
}

const jsonOf = (bytes) => JSON.parse(new TextDecoder().decode(bytes));

test('two tabs follow each other and keep both their work, and each undoes only its own', async () => {
  const a = await openLevel(browser, browser.serve('house.glb', HOUSE), DESKTOP);
  const b = await a.context().newPage();
  await b.goto(a.url());
  await b.evaluate(() => footfall.ready);
  await a.bringToFront();
  await typeSize(a, 2);
  await button(a, 'Start here').click();
  await pickFiles(a, sounds('wood_1.wav', 'wood_2.wav', 'odd.wav'));
  await says(b, '2 files assigned, 1 to assign');
  await untilScale(b, 2);
  await pickFiles(b, sounds('wood_3.wav'));
  await says(a, 'wood 3 walk');

  await a.keyboard.press('Control+z');
  await says(b, 'wood 1 walk');
  await a.keyboard.press('Control+Shift+z');
  await says(b, 'wood 3 walk');
  await button(b, 'Undo').press('Enter');
  await says(a, 'wood 2 walk');
  await button(b, 'Redo').press('Enter');
  await Promise.all([a, b].map(stored));
  await reload(a);
  await says(a, /3 files assigned, 1 to assign/);
  expect(jsonOf((await exported(a))['level.json'])).toMatchObject({ scale: 2, spawn: {} });
});

test('a size is kept by a reload and an export within its rebuild, and leaving during a drop asks', async () => {
  const page = await openLevel(browser, browser.serve('sized.glb', HOUSE), DESKTOP);
  const asked = [];
  page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept());
  // The slowest of disks: no write ends before the page does.
  await page.evaluate(() => {
    IDBObjectStore.prototype.getAll = () => ({});
  });
  await typeSize(page, 2);
  await reload(page);
  await untilScale(page, 2);

  await typeSize(page, 3);
  expect(jsonOf((await exported(page))['level.json']).scale).toBe(3);
  await page.locator('#size').focus();
  await page.keyboard.press('Control+z');
  await untilScale(page, 2);
  await stored(page);
  asked.length = 0;
  await reload(page);
  expect(asked).toEqual([]);

  await page.getByText('Controls', { exact: true }).click();
  await page.evaluate(() => {
    File.prototype.arrayBuffer = () => new Promise(() => {});
  });
  await pickFiles(page, { 'slow.glb': HOUSE });
  await page.getByText('Reading the files').waitFor();
  await reload(page);
  expect(asked).toEqual(['beforeunload']);
  await page.getByText('the drop of slow.glb').waitFor();
});

test('a namesake joins the list, and a damaged texture leaves the good one stored', async () => {
  const page = await openLevel(browser, browser.serve('tile.json', stripLevel(['tile'])), DESKTOP);
  await pickFiles(page, { 'scene.glb': HOUSE });
  await until(page, () => location.search.includes('scene.glb'));
  await pickFiles(page, { 'scene.glb': CITY });
  await noticeButton(page, 'Replace the earlier one').waitFor();
  expect(await listed(page)).toEqual(expect.arrayContaining(['scene.glb', 'scene.glb (2)']));
  await noticeButton(page, 'Replace the earlier one').click();
  await expect.poll(() => listed(page), { timeout: 60_000 }).not.toContain('scene.glb (2)');

  const png = (background) =>
    sharp({
      create: {
        width: 64,
        height: 64,
        channels: 3,
        background,
        noise: { type: 'gaussian', mean: 128, sigma: 30 },
      },
    })
      .png()
      .toBuffer();
  const [good, other] = await Promise.all(['green', 'red'].map(png));
  const yard = {
    'floor.gltf': floorModel('floor.bin', 'tex/ground.png'),
    'floor.bin': FLOOR_BIN,
    'tex/ground.png': good,
  };
  await page.setInputFiles('#pick-folder', writeFolder(browser, 'Textured', yard));
  await until(page, () => location.search.includes('Textured'));
  const texture = async () => Buffer.from((await exported(page))['model/tex/ground.png']);
  for (const damaged of ['not an image', other.subarray(0, other.length / 2)]) {
    await pickFiles(page, { 'ground.png': damaged });
    expect((await texture()).equals(good)).toBe(true);
    await page.getByRole('alert').getByText('the earlier texture is kept').waitFor();
  }
  await pickFiles(page, { 'ground.png': other });
  await noticeButton(page, 'Undo').waitFor();
  await stored(page);
  await reload(page);
  expect((await texture()).equals(other)).toBe(true);
});

test('with storage full, an assignment deletes nothing, and is stored once there is room', async () => {
  const page = await openLevel(browser, browser.serve('full.json', stripLevel(['tile'])), DESKTOP);
  await pickFiles(page, sounds('odd.wav'));
  await says(page, '1 to assign');
  await stored(page);
  async function assignWhileFull() {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.isFull = true;
      IDBObjectStore.prototype.put = function (...values) {
        if (window.isFull) throw new DOMException('', 'QuotaExceededError');
        return put.apply(this, values);
      };
    });
    await page.locator('#recordings').evaluate((section) => Object.assign(section, { open: true }));
    await page.getByRole('checkbox', { name: 'odd.wav' }).check();
    await button(page, 'Assign').click();
    await page.locator('#notices').getByText('storage is full').waitFor();
  }
  await assignWhileFull();
  await reload(page);
  await says(page, '0 files assigned, 1 to assign');

  await assignWhileFull();
  await page.evaluate(() => Object.assign(window, { isFull: false }) && 0);
  await page.locator('#notices').getByText('storage is full').waitFor({ state: 'hidden' });
  await reload(page);
  await says(page, '1 file assigned, 0 to assign');
});

test("a design's recordings are heard, and an export's are listed and removed", async () => {
  const level = { ...JSON.parse(stripLevel(['deck'], 60)), designs: { Deck: { base: 'wood', creak: 1 } } };
  const page = await openLevel(browser, browser.serve('deck.json', JSON.stringify(level)), DESKTOP);
  await pickFiles(page, sounds('deck_walk.wav', 'snow_1.wav', 'snow_2.wav'));
  await says(page, '3 files assigned');
  const files = await exported(page);
  const [clip] = jsonOf(files['sounds/bank.json']).surfaces.Deck.walk.variants;
  expect([clip, `sounds/${clip}` in files]).toEqual([expect.stringMatching(/^recordings\/deck\//), true]);
  await page.context().close();

  const other = await openLevel(browser, browser.serve('other.json', stripLevel(['tile'])), DESKTOP);
  await other.setInputFiles('#pick-folder', writeFolder(browser, 'Deck export', files));
  await untilUnderfoot(other, 'deck');
  await says(other, '3 files assigned');
  const section = other.locator('#recordings');
  for (const words of ['Recordings', 'snow 2 walk']) await section.getByText(words, { exact: true }).click();
  await section.getByRole('checkbox', { name: 'snow-1' }).check();
  await button(section, 'Remove').click();
  await says(other, 'snow 1 walk');
  await start(other);
  await other.evaluate(() => footfall.audio.on('step', ({ clip }) => Object.assign(window, { clip })) && 0);
  await other.keyboard.down('KeyW');
  await until(other, (wanted) => window.clip === wanted, clip);
});

test('in VR, the brush shows a sign and ends with the session or the level, and the panel redoes', async () => {
  const page = await openLevel(browser, browser.serve('armed.json', stripLevel(['snow'], 20)), {
    headset: true,
  });
  const isSigned = () => page.evaluate(() => scene.getObjectByName('paint sign')?.visible ?? false);
  const surface = () => page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position).surface);
  async function selectFloor() {
    // At the feet.
    await page.evaluate(() => {
      headset.controllers.right.position.set(0, 1, 0);
      headset.controllers.right.quaternion.set(-Math.SQRT1_2, 0, 0, Math.SQRT1_2);
    });
    await frames(page, 2);
    await tap(page, 'right', 'trigger');
  }
  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Edit', 'Floors', 'Paint a path', 'wood', 'Close']) await press(page, name);
  await selectFloor();
  expect([await isSigned(), await surface()]).toEqual([true, 'wood']);
  await tap(page, 'left', 'y-button');
  for (const [name, expected] of [
    ['Undo', 'snow'],
    ['Redo', 'wood'],
    ['Undo', 'snow'],
  ]) {
    await press(page, name);
    expect(await surface()).toBe(expected);
  }

  await page.evaluate(() => footfall.session.exit());
  await enterVr(page);
  await selectFloor();
  expect([await isSigned(), await surface()]).toEqual([false, 'snow']);

  await tap(page, 'left', 'y-button');
  for (const name of ['Floors', 'Paint a path', 'Close']) await press(page, name);
  expect(await isSigned()).toBe(true);
  await pickFiles(page, { 'next.json': stripLevel(['gravel'], 20) });
  await untilUnderfoot(page, 'gravel');
  await selectFloor();
  expect([await isSigned(), await surface()]).toEqual([false, 'gravel']);
});
