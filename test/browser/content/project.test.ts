import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bankOf, FLOOR_BIN, floorModel, zip } from '../../sandbox/project/fixtures.js';
import { closeEditor, openEditor, setFloor } from '../support/editor.js';
import { pickFiles, writeFolder } from '../support/folders.js';
import { button, openLevel, start, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

/** Drags files from the disk, as a file manager does. */
async function drag(page, ...files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 200, y: 280, data });
  }
}

const untilUnderfoot = (page, surface) =>
  until(page, (name) => window.footfall.world?.surfaceAt({ x: 0, y: 0, z: 0 })?.surface === name, surface);

/** Walks until a step sounds one of `clips`. */
async function hear(page, clips) {
  await until(page, () => window.footfall.audio);
  await page.evaluate(() => {
    window.footfall.audio.on('step', ({ clip }) => Object.assign(window, { clip }));
  });
  await page.keyboard.down('KeyW');
  await until(page, (wanted) => wanted.includes(window.clip), clips);
  await page.keyboard.up('KeyW');
}

test('a dropped folder is walked and heard without a request, kept, exported and loaded again', async () => {
  const bait = `${browser.host.origin}/scratch/bait`;
  const [clip] = JSON.parse(readFileSync('sounds/bank.json', 'utf8')).surfaces.wood.walk.variants;
  const sound = readFileSync(join('sounds', clip));
  const folder = writeFolder(browser, 'Yard', {
    'yard.json': {
      version: 1,
      model: 'Models\\floor.gltf',
      rules: { materials: { Deck: 'snow' } },
      emitters: [{ sound: `${bait}.mp3` }, { sound: 'scratch/bait' }, { sound: 'hum.mp3' }],
    },
    'models/floor.gltf': floorModel('floor.bin', `${bait}.png`),
    'floor.bin': FLOOR_BIN,
    'bank.json': bankOf('mine.mp3', `${bait}.wav`),
    'mine.mp3': sound,
    'hum.mp3': sound,
  });
  const page = await openLevel(browser, browser.serve('strip.json', stripLevel(['tile'])));
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await start(page);
  await drag(page, folder);
  await untilUnderfoot(page, 'snow');
  await hear(page, ['mine.mp3']);
  await page.getByText('The emitter "scratch/bait"').waitFor();
  expect(requests.filter((url) => url.includes('bait'))).toEqual([]);

  await page.setInputFiles('#pick-files', { name: '<b>.glb', mimeType: '', buffer: Buffer.from('glTF') });
  await page.getByRole('alert').getByText('<b>.glb').waitFor();
  await untilUnderfoot(page, 'snow');

  await page.reload();
  await untilUnderfoot(page, 'snow');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Export').press('Enter'),
  ]);
  const exported = unzipSync(readFileSync(await download.path()));
  expect(Object.keys(exported)).toEqual([
    'emitters/hum.mp3',
    'level.json',
    'model/floor.bin',
    'model/floor.gltf',
    'sounds/bank.json',
    'sounds/mine.mp3',
  ]);

  await page.setInputFiles('#pick-folder', writeFolder(browser, 'unzipped', exported));
  await until(page, () => location.search.includes('unzipped'));
  await pickFiles(page, { 'bank.json': bankOf('mine.mp3', 'hum.mp3'), 'hum.mp3': sound });
  await button(page.locator('#notices'), 'Undo').waitFor();
  await page.close();

  const hosted = await openLevel(browser, `${browser.host.origin}/scratch/unzipped/level.json`);
  await untilUnderfoot(hosted, 'snow');
  await button(hosted, 'Start').press('Enter');
  await hear(hosted, ['mine.mp3']);
});

test('the later of two drops wins, edits can be discarded and brought back, and a level removed', async () => {
  const [clip] = JSON.parse(readFileSync('sounds/bank.json', 'utf8')).surfaces.wood.walk.variants;
  const floor = { shape: 'box', name: 'Floor_sand', size: [9, 0.2, 9], position: [0, -0.2, 0] };
  const folder = writeFolder(browser, 'Two', {
    'first.json': stripLevel(['ice']),
    'second.json': { version: 1, spawn: { position: [0, 0, 0] }, primitives: [floor] },
    'bank.json': bankOf('mine.mp3'),
    'mine.mp3': readFileSync(join('sounds', clip)),
  });
  const options = { viewport: { width: 900, height: 700 } };
  const page = await openLevel(browser, browser.serve('tile.json', stripLevel(['tile'])), options);
  await drag(page, join(folder, 'first.json'));
  await drag(page, join(folder, 'second.json'));
  await untilUnderfoot(page, 'sand');

  await setFloor(await openEditor(page), 'Floor sand', 'mud');
  await closeEditor(page);
  await untilUnderfoot(page, 'mud');
  await button(page, 'Discard level edits').click();
  await untilUnderfoot(page, 'sand');
  await button(page.locator('#notices'), 'Undo').click();
  await untilUnderfoot(page, 'mud');

  await drag(page, join(folder, 'bank.json'), join(folder, 'mine.mp3'));
  await button(page, 'Dismiss').click();
  await button(page, 'Discard sound changes').click();
  await button(page, 'Discard sound changes').waitFor({ state: 'hidden' });
  await button(page.locator('#notices'), 'Undo').click();
  await button(page, 'Discard sound changes').waitFor();

  const listed = () => page.locator('#level option').allTextContents();
  expect((await listed()).join()).toMatch(/second/i);
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Remove this level').click();
  await expect.poll(async () => (await listed()).join(), { timeout: 60_000 }).not.toMatch(/second/i);
  expect(new URL(page.url()).searchParams.get('level')).toBe('garden');
});

test('every level of a linked zip is listed, and the chosen one survives a reload', async () => {
  const pack = zip({ 'ice.json': stripLevel(['ice']), 'more/sand pit.json': stripLevel(['sand']) });
  const page = await openLevel(browser, browser.serve('pack.zip', pack));
  const listed = () => page.locator('#level option', { hasText: 'pack' }).allTextContents();
  expect(await listed()).toEqual(['pack/ice.json', 'pack/more/sand pit.json']);
  await page.locator('#level').selectOption({ label: 'pack/more/sand pit.json' });
  await until(page, () => location.search.includes('sand'));
  await page.reload();
  await untilUnderfoot(page, 'sand');
  expect((await listed()).sort()).toEqual(['pack/ice.json', 'pack/more/sand pit.json']);
  await page.locator('#level').selectOption({ label: 'pack/ice.json' });
  await untilUnderfoot(page, 'ice');
});

test('on an iPhone the page plays through the silent switch, and warns that work may be discarded', async () => {
  const init = `navigator.audioSession = { type: 'auto' };
    window.asked = 0;
    navigator.storage.persist = async () => ++window.asked < 0;`;
  const options = { init, viewport: { width: 390, height: 760 } };
  const page = await openLevel(browser, browser.serve('phone.json', stripLevel(['tile'])), options);
  const note = page.getByText('may discard your saved work');
  const seen = () => page.evaluate(() => [navigator.audioSession.type, window.asked]);
  expect([await seen(), await note.count()]).toEqual([['playback', 0], 0]);
  await page.setInputFiles('#pick-files', {
    name: 'ice.json',
    mimeType: '',
    buffer: Buffer.from(stripLevel(['ice'])),
  });
  await note.waitFor();
  expect(await seen()).toEqual(['playback', 1]);
});
