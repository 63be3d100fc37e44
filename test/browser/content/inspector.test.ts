import { expect, test } from 'vitest';
import { FLOOR_BIN, floorModel } from '../../sandbox/project/fixtures.js';
import { press, tap, untilSaid, watchPanel } from '../support/panel.js';
import { listenFor, peak, record } from '../support/recording.js';
import { button, enterVr, frames, openLevel, start, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const NAME = '<img src=x>';
const underfoot = (page) => page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position).surface);
const geometries = (page) => page.evaluate(() => footfall.renderer.info.memory.geometries);

test('while paused it draws, sounds, tunes and reassigns, and the next step follows', async () => {
  const primitives = [
    { shape: 'box', name: NAME, size: [40, 0.2, 40], position: [0, -0.2, 0] },
    { shape: 'box', name: 'Wall', size: [40, 3, 1], position: [0, 0, -15] },
  ];
  const level = browser.serve(
    'inspect.json',
    JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives }),
  );
  const page = await openLevel(browser, level, { viewport: { width: 800, height: 400 } });
  const panel = page.getByRole('region', { name: 'Inspector' });
  await until(page, () => footfall.audio && footfall.renderer.info.memory.geometries > 0);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((name) => name.includes('inspector'))).toEqual([]);
  const before = await geometries(page);

  await button(page, 'Inspector').click();
  await panel.getByText('100% untagged').waitFor();
  expect(await panel.locator('.materials tbody th').allTextContents()).toEqual([
    `${NAME}default`,
    'Walldefault',
  ]);
  const opened = await geometries(page);
  await page.getByLabel('Tint by surface').check();
  await until(page, (count) => footfall.renderer.info.memory.geometries > count, opened);

  await panel.getByText('Sound board').click();
  const hear = async (action) => {
    const take = await record(page, async () => {
      await action();
      await until(page, () => !footfall.audio.paused);
      await listenFor(page, 1);
    });
    return peak(take.mono);
  };
  const loud = await hear(() => button(page, 'Play wood walk').click());
  const quiet = await hear(() => panel.getByLabel('Volume', { exact: true }).fill('-26'));
  expect(loud).toBeGreaterThan(0.02);
  expect(quiet).toBeLessThan(loud / 4);
  expect(quiet).toBeGreaterThan(0);
  await page.keyboard.press('u');
  await until(page, () => document.getElementById('inspector-volume').valueAsNumber > -3);

  await page.getByLabel(`Surface of ${NAME}`).selectOption('snow');
  await start(page);
  await page.keyboard.down('w');
  await panel
    .getByText(/^snow\/walk/)
    .first()
    .waitFor();
  await page.keyboard.up('w');
  expect(await page.evaluate(() => steps[0])).toMatchObject({ surface: 'snow', source: 'rule' });
  expect(await page.evaluate(() => footfall.audio.buses.ambience.muted)).toBe(false);
  await page.keyboard.press(']');
  await page.keyboard.press('p');
  await panel.getByText('Wall: metal (rule)').waitFor();
  await page.keyboard.press('u');
  await page.keyboard.press('u');
  expect(await underfoot(page)).toBe('stone');
  await page.keyboard.press('i');
  await panel.waitFor({ state: 'detached' });
  expect(await geometries(page)).toBe(before);
});

test('a look shows its patch, is accepted from the table, and is corrected for a region in VR', async () => {
  const model = floorModel(
    `data:application/octet-stream;base64,${Buffer.from(FLOOR_BIN).toString('base64')}`,
  );
  model.materials = [
    { name: 'lambert2', pbrMetallicRoughness: { baseColorFactor: [0.1, 0.35, 0.04, 1], metallicFactor: 0 } },
  ];
  const page = await openLevel(browser, browser.serve('lawn.gltf', JSON.stringify(model)), { headset: true });
  const named = () => page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position));
  await button(page, 'Inspector').click();
  await button(page, 'Accept grass for lambert2').click();
  await expect.poll(named, { timeout: 30_000 }).toMatchObject({ surface: 'grass', source: 'rule' });
  await button(page, 'Accept grass for lambert2').waitFor({ state: 'detached' });
  await page.keyboard.press('u');
  await expect.poll(named, { timeout: 30_000 }).toMatchObject({ surface: 'grass', source: 'look' });

  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Inspector', 'Point and assign', 'Region']) await press(page, name);
  await page.evaluate(() => headset.controllers.right.quaternion.set(-0.6, 0, 0, 0.8));
  await until(page, () => scene.getObjectByName('seen card').visible);
  const [red, green] = await page.evaluate(() => [
    ...scene.getObjectByName('seen card').material.map.image.getContext('2d').getImageData(72, 72, 1, 1).data,
  ]);
  expect(green).toBeGreaterThan(red + 40);
  const card = () => page.evaluate(() => scene.getObjectByName('seen card').material.map.image.toDataURL());
  const guessed = await card();
  await tap(page, 'right', 'trigger');
  await untilSaid(page, 'to wood');
  expect(await named()).toMatchObject({ surface: 'wood', source: 'rule' });
  await expect.poll(card, { timeout: 30_000 }).not.toBe(guessed);
});

test('in VR the ray reassigns a floor, and the panel undoes it', async () => {
  const page = await openLevel(browser, browser.serve('strip.json', stripLevel(['snow'], 20)), {
    headset: true,
  });
  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Inspector', 'Inspect this level', 'Point and assign']) await press(page, name);
  await page.evaluate(() => headset.controllers.right.quaternion.set(-0.6, 0, 0, 0.8));
  await frames(page, 2);
  await tap(page, 'right', 'trigger');
  expect(await underfoot(page)).toBe('wood');
  await press(page, 'Undo');
  expect(await underfoot(page)).toBe('snow');
});

test('in VR unsure floors in any script are lettered in one draw call an eye and assigned, and pads sound', async () => {
  const names = ['Dlážděná cesta', 'Пол в зале', '廊下の床', 'أرضية القاعة', 'พื้นห้องโถง', '😀 1'];
  const primitives = names.map((name, i) => ({
    shape: 'box',
    name,
    size: [20 - i, 0.2, 4],
    position: [0, -0.2, -4 * i],
  }));
  const file = JSON.stringify({ version: 1, spawn: { position: [0, 0, 0] }, primitives });
  const page = await openLevel(browser, browser.serve('scripts.json', file), { headset: true });
  const cost = () =>
    page.evaluate(() => [footfall.renderer.info.render.calls, footfall.renderer.info.memory.textures]);
  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Inspector', 'Sound board']) await press(page, name);
  const take = await record(page, async () => {
    await press(page, 'Play wood run');
    await listenFor(page, 1);
  });
  expect(peak(take.mono)).toBeGreaterThan(0.02);
  const plain = await cost();

  await press(page, 'Unsure floors');
  for (const name of names) await untilSaid(page, name);
  await frames(page, 2);
  expect(await cost()).toEqual([plain[0] + 2, plain[1] + 1]);
  const inked = await page.evaluate(() => {
    const { image } = part('overlay').material.map;
    const found = [];
    scene.getObjectByName('panel').traverse((label) => {
      if (!label.needsOverlay) return;
      const [from, to] = [-0.5, 0.5].map((side) =>
        part('overlay').worldToLocal(label.localToWorld(rig.position.clone().set(side, -side, 0))),
      );
      const box = [from.x + 0.5, 0.5 - from.y, to.x - from.x, from.y - to.y];
      const pixels = box.map((share, i) => share * (i % 2 ? image.height : image.width));
      if (
        image
          .getContext('2d')
          .getImageData(...pixels)
          .data.some(Boolean)
      )
        found.push(label.words);
    });
    return found;
  });
  expect(inked).toEqual(names);

  for (const name of [`Assign ${names[0]}`, 'snow']) await press(page, name);
  await untilSaid(page, 'Unsure floors: 5');
  expect(await underfoot(page)).toBe('snow');
  await press(page, 'Undo');
  await untilSaid(page, 'Unsure floors: 6');
  await tap(page, 'left', 'y-button');
  expect((await cost())[1]).toBe(plain[1]);
});
