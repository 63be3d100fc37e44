import { expect, test } from 'vitest';
import { FLOOR_BIN, floorModel } from '../../sandbox/project/fixtures.js';
import { addAxe, expectAccessible, reach } from '../support/access.js';
import { editorOf, floorRow, openEditor } from '../support/editor.js';
import { aim, press, tap, untilSaid, watchPanel } from '../support/panel.js';
import { listenFor, peak, record } from '../support/recording.js';
import { button, enterVr, feet, fetchedUrls, frames, openLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const NAME = '<img src=x>';
const SOON = { timeout: 30_000 };
const viewport = { width: 1000, height: 700 };
/** The middle of the part of the view that the panel leaves. */
const MIDDLE = [320, 350];
const underfoot = (page) => page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position).surface);
const geometries = (page) => page.evaluate(() => footfall.renderer.info.memory.geometries);
const surfaceAt = (page, x, z) =>
  page.evaluate(([x, z]) => footfall.world.surfaceAt({ x, y: 0, z }).surface, [x, z]);

/** A hall of 20 m under a roof, and a yard beyond it. The player starts in a corner. */
function hall() {
  const box = (name, size, position) => ({ shape: 'box', name, size, position });
  const primitives = [
    box(NAME, [20, 0.2, 20], [0, -0.2, 0]),
    box('Roof', [20, 0.2, 20], [0, 3, 0]),
    box('Yard', [4, 0.2, 2], [0, -0.2, -11]),
  ];
  return browser.serve(
    'hall.json',
    JSON.stringify({ version: 1, spawn: { position: [8, 0, 8] }, primitives }),
  );
}

async function hear(page, action) {
  const take = await record(page, async () => {
    await action();
    await until(page, () => !footfall.audio.paused);
    await listenFor(page, 1);
  });
  return peak(take.mono);
}

test('under a roof that is cut away, the mouse names, plays, sets and paints a floor, and walks from it', async () => {
  const page = await openLevel(browser, hall(), { viewport });
  await until(page, () => footfall.audio && footfall.renderer.info.memory.geometries > 0);
  expect((await fetchedUrls(page)).filter((name) => name.includes('editor'))).toEqual([]);
  const before = await geometries(page);
  const panel = await openEditor(page);
  await panel.getByText('100% guessed').waitFor();
  await until(page, (count) => footfall.renderer.info.memory.geometries > count, before);

  await page.mouse.move(...MIDDLE);
  await page.locator('.tip', { hasText: `${NAME}stone, guessed with little to go on` }).waitFor();
  expect(await hear(page, () => page.mouse.click(...MIDDLE))).toBeGreaterThan(0.01);
  await panel.getByText('about 400 m² on 1 object').waitFor();
  await button(panel, 'Hear snow').click();
  expect(await underfoot(page)).toBe('stone');
  await button(panel, 'snow').click();
  await floorRow(panel, 'snow, set').waitFor();

  await panel.getByLabel('Paint a path').check();
  await panel.getByLabel('Brush width').fill('4');
  await page.mouse.move(MIDDLE[0] - 80, MIDDLE[1]);
  await page.mouse.down();
  await page.mouse.move(MIDDLE[0] + 80, MIDDLE[1], { steps: 6 });
  await page.mouse.up();
  await floorRow(panel, 'gravel, set').waitFor();
  expect([await surfaceAt(page, 2, -1), await surfaceAt(page, 2, 5)]).toEqual(['gravel', 'snow']);

  await panel.getByLabel('Select', { exact: true }).check();
  await page.mouse.dblclick(...MIDDLE);
  await until(page, () => !footfall.paused);
  expect([Math.abs((await feet(page)).x) < 1, await underfoot(page)]).toEqual([true, 'gravel']);
  await page.keyboard.down('j');
  await page.locator('.tip', { hasText: 'P sets it to gravel' }).waitFor();
  await page.keyboard.up('j');
  for (const key of [']', 'o']) await page.keyboard.press(key);
  await expect.poll(() => surfaceAt(page, 2, 5), SOON).toBe('sand');
  await page.keyboard.press('u');
  expect(await surfaceAt(page, 2, 5)).toBe('snow');
  await page.keyboard.press('i');
  await panel.waitFor({ state: 'detached' });
  await page.reload();
  await page.evaluate(() => footfall.ready);
  expect([await surfaceAt(page, 2, -1), await surfaceAt(page, 2, 5)]).toEqual(['gravel', 'snow']);
});

test('the sound board plays and tunes through a pause, and the feet show their own clips', async () => {
  const page = await openLevel(browser, hall(), { viewport });
  await until(page, () => footfall.audio && footfall.renderer.info.memory.geometries > 0);
  const before = await geometries(page);
  const panel = await openEditor(page, 'Sounds');
  const volume = panel.getByLabel('Volume', { exact: true });
  const loud = await hear(page, () => button(panel, 'Play wood').click());
  const quiet = await hear(page, () => volume.fill('-26'));
  expect(loud).toBeGreaterThan(0.02);
  expect(quiet).toBeLessThan(loud / 4);
  expect(quiet).toBeGreaterThan(0);
  await page.keyboard.press('Control+z');
  await expect.poll(async () => Number(await volume.inputValue()), SOON).toBeGreaterThan(-3);

  await panel.getByRole('tab', { name: 'Diagnostics' }).click();
  await panel.getByLabel('Colliders').check();
  await button(panel, 'Walk').click();
  await page.keyboard.down('w');
  await panel
    .getByText(/stone\/walk/)
    .first()
    .waitFor();
  await page.keyboard.up('w');
  expect(await page.evaluate(() => footfall.audio.buses.ambience.muted)).toBe(false);
  await page.keyboard.press('i');
  await panel.waitFor({ state: 'detached' });
  await page.keyboard.press('i');
  await panel.waitFor();
  expect(await page.getByRole('application').count(), 'the Edit view while walking').toBe(0);
  await page.keyboard.press('i');
  await panel.waitFor({ state: 'detached' });
  // Walking has drawn the marks' mesh too.
  expect(await geometries(page)).toBeLessThanOrEqual(before + 1);
});

test('it all works by keyboard, and passes axe', async () => {
  const page = await openLevel(browser, hall(), { viewport });
  const panel = editorOf(page);
  const section = (hasText) => panel.locator('summary', { hasText });
  const view = page.getByRole('application');
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await addAxe(page);
  await reach(page, button(page, 'Edit'));
  await reach(page, button(panel, 'Check the guesses'));
  await panel.getByText('1 of 2').waitFor();
  await expectAccessible(page, 'a check');
  await keys('Enter');
  await panel.getByText('2 of 2').waitFor();
  await keys('1');
  await panel.getByText('2 floors checked').waitFor();
  await keys('Enter');
  await panel.getByText('Every floor is set').waitFor();

  await reach(page, floorRow(panel, NAME), 'ArrowDown');
  await keys('Enter');
  await reach(page, button(panel, 'stone'), 'ArrowDown');
  await expectAccessible(page, 'a selection');
  await keys('Enter');
  expect(await surfaceAt(page, 0, -11)).toBe('grate');
  await reach(page, button(panel, 'Start there'));
  await panel.getByText('Last edit: start').waitFor();
  expect((await feet(page)).z).toBeLessThan(-10);

  await button(panel, 'Done').waitFor({ state: 'detached' });
  await reach(page, floorRow(panel, NAME));
  await button(panel, 'Done').waitFor();
  await reach(page, panel.getByLabel('Select', { exact: true }), 'ArrowRight', 'Shift+Tab');
  await expectAccessible(page, 'the brush');
  await reach(page, view, '+', 'Shift+Tab');
  await keys('Enter', 'ArrowLeft', 'ArrowLeft', 'Enter');
  await floorRow(panel, 'gravel, set').waitFor();
  await keys('Escape', 'Enter');
  await panel.getByText('gravel, set here').waitFor();

  await reach(page, section('Size, axis and start'));
  await expectAccessible(page, 'size and start');
  await reach(page, panel.getByRole('tab', { name: 'Floors' }), 'ArrowRight', 'Shift+Tab');
  for (const title of ['Recordings', 'Surface designer']) await reach(page, section(title));
  await expectAccessible(page, 'sounds');
  await reach(page, panel.getByRole('tab', { name: 'Sounds' }), 'ArrowRight', 'Shift+Tab');
  await reach(page, section('Walkers'));
  await expectAccessible(page, 'diagnostics');
  await keys('Escape');
  await until(page, () => document.activeElement.id === 'edit');
});

test('fingers orbit and pinch, a tap selects, and two walk from there', async () => {
  const page = await openLevel(browser, hall(), {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  await page.evaluate(() => {
    const { renderer } = footfall;
    const { render } = renderer;
    renderer.render = (scene, camera) =>
      render.call(renderer, scene, Object.assign(window, { eye: camera }).eye);
  });
  const panel = await openEditor(page);
  await panel.getByText('100% guessed').waitFor();
  await until(page, () => window.eye.position.y > 20);
  const session = await page.context().newCDPSession(page);
  async function drag(from, to) {
    const before = await page.evaluate(() => eye.position.toArray());
    for (const [type, points] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ])
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    await until(page, (before) => `${eye.position.toArray()}` !== `${before}`, before);
    return page.evaluate(
      (before) => eye.position.toArray().map((value, axis) => value - before[axis]),
      before,
    );
  }
  expect(Math.abs((await drag([[150, 200]], [[220, 200]]))[0])).toBeGreaterThan(5);
  expect(
    (
      await drag(
        [
          [170, 190],
          [220, 190],
        ],
        [
          [140, 190],
          [250, 190],
        ],
      )
    )[1],
  ).toBeLessThan(-5);
  await page.touchscreen.tap(195, 190);
  await button(panel, 'wood').tap();
  expect(await underfoot(page)).toBe('wood');
  await panel.getByRole('tab', { name: 'Sounds' }).tap();
  await page.touchscreen.tap(150, 150);
  await button(panel, 'Done').tap();
  // Stamped, so that a slow frame between them does not count.
  const timestamp = Date.now() / 1000;
  for (const [at, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries()) {
    const touchPoints = type === 'touchStart' ? [{ x: 195, y: 190 }] : [];
    await session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: timestamp + 0.05 * at });
  }
  await until(page, () => !footfall.paused);
  expect((await feet(page)).x).toBeLessThan(6);
});

test('in VR a ray names a floor with its picture and selects it, and the guesses are checked', async () => {
  const model = floorModel(
    `data:application/octet-stream;base64,${Buffer.from(FLOOR_BIN).toString('base64')}`,
  );
  model.materials = [
    { name: 'lambert2', pbrMetallicRoughness: { baseColorFactor: [0.1, 0.35, 0.04, 1], metallicFactor: 0 } },
  ];
  const page = await openLevel(browser, browser.serve('lawn.gltf', JSON.stringify(model)), { headset: true });
  const named = () => page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position));
  await watchPanel(page);
  await enterVr(page);
  await tap(page, 'left', 'y-button');
  for (const name of ['Edit', 'Floors', 'Check the guesses', 'Keep grass']) await press(page, name);
  expect(await named()).toMatchObject({ surface: 'grass', source: 'rule' });
  for (const name of ['Done', 'Undo']) await press(page, name);
  await untilSaid(page, 'grass, guessed');

  await page.evaluate(() => headset.controllers.right.quaternion.set(-0.6, 0, 0, 0.8));
  await until(page, () => {
    const { visible, material } = scene.getObjectByName('floor card');
    const [red, green] = material.map.image.getContext('2d').getImageData(72, 72, 1, 1).data;
    return visible && green > red + 40;
  });
  await tap(page, 'right', 'trigger');
  await press(page, 'Patch');
  await press(page, 'wood');
  await expect.poll(named, SOON).toMatchObject({ surface: 'wood', source: 'rule' });
});

test('in VR floors in any script are lettered in one draw call an eye, lit from their rows and set, and pads sound', async () => {
  const names = ['Dlážděná cesta', 'Пол в зале', '廊下の床', 'أرضية القاعة', 'พื้นห้องโถง'];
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
  for (const name of ['Edit', 'Sounds', 'Sound board']) await press(page, name);
  const take = await record(page, async () => {
    await press(page, 'Play wood');
    await listenFor(page, 1);
  });
  expect(peak(take.mono)).toBeGreaterThan(0.02);
  await press(page, 'Return');
  const plain = await cost();

  await press(page, 'Floors');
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

  const litMetres = () =>
    page.evaluate(() => {
      const { geometry } = scene.getObjectByName('Footfall light') ?? {};
      geometry?.computeBoundingBox();
      return geometry && Math.round(geometry.boundingBox.max.x - geometry.boundingBox.min.x);
    });
  for (const at of [3, 1]) {
    await aim(page, names[at]);
    await expect.poll(litMetres, SOON).toBe(20 - at);
  }
  for (const name of [names[0], 'snow']) await press(page, name);
  await untilSaid(page, 'snow, set here');
  expect(await underfoot(page)).toBe('snow');
  await press(page, 'Undo');
  await untilSaid(page, 'stone, guessed');
  await press(page, 'Done');
  await untilSaid(page, names[1]);
  const textures = (await cost())[1];
  await tap(page, 'left', 'y-button');
  expect((await cost())[1]).toBe(textures - 1);
});
