import { expect, test } from 'vitest';
import { aim, press, setButton, tap, untilSaid, watchPanel } from '../support/panel.js';
import { button, enterVr, feet, frames, openLevel, stripLevel, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
const strip = () => browser.serve('panel.json', stripLevel(['wood', 'snow']));
const isOpen = (page) => page.evaluate(() => scene.getObjectByName('panel').visible);
const drawCalls = (page) => page.evaluate(() => footfall.renderer.info.render.calls);

test('the panel is worked by pointing, with controllers and with a bare hand', async () => {
  const page = await openLevel(browser, strip(), { headset: true });
  await watchPanel(page);
  await enterVr(page);
  await press(page, 'Menu');
  await press(page, 'Sound');
  await aim(page, 'Master volume slider', { across: 0.9 });
  await setButton(page, 'right', 'trigger', 1);
  await aim(page, 'Master volume slider', { across: 0.5 });
  await setButton(page, 'right', 'trigger', 0);
  expect(await page.getByLabel('Master volume').inputValue()).toBe('0.5');

  const openCalls = await drawCalls(page);
  await tap(page, 'left', 'y-button');
  expect(await isOpen(page)).toBe(false);
  expect(openCalls - (await drawCalls(page))).toBeLessThanOrEqual(8);
  await page.getByLabel('Left-handed').dispatchEvent('click');
  await tap(page, 'left', 'y-button');
  expect(await isOpen(page)).toBe(false);
  await tap(page, 'right', 'b-button');
  await page.evaluate(() => footfall.walker.teleport({ x: 9, y: 0, z: -4 }));
  await untilSaid(page, 'snow');

  await page.route('**/garden.json', (route) => route.fulfill({ status: 404 }));
  await press(page, 'Levels');
  await press(page, 'Go');
  await untilSaid(page, 'garden.json');
  await press(page, 'Dismiss');
  expect(await page.getByRole('alert').textContent()).toBe('');
  await page.route('**/garden.json', (route) => route.fulfill({ body: stripLevel(['gravel']) }));
  await press(page, 'Go');
  await untilSaid(page, 'gravel');
  expect(new URL(page.url()).search).toBe('?level=garden');
  await press(page, 'Close');

  await page.evaluate(() => {
    headset.primaryInputMode = 'hand';
  });
  for (const name of ['Menu', 'Exit VR']) {
    await aim(page, name, { device: 'hands' });
    await page.evaluate(() => headset.hands.right.updatePinchValue(1));
    await frames(page, 2);
    await aim(page, name, { device: 'hands' });
    await page.evaluate(() => headset.hands.right.updatePinchValue(0));
  }
  await until(page, () => !footfall.renderer.xr.isPresenting);
  expect((await feet(page)).z).toBeCloseTo(0);
  await page.reload();
  await page.evaluate(() => footfall.ready);
  expect(await page.getByLabel('Master volume').inputValue()).toBe('0.5');
});

test('with storage blocked the flat menu works, switches level, and keeps its buttons in view', async () => {
  const init = `Object.defineProperty(window, 'localStorage', { get() { throw new Error('blocked'); } })`;
  const page = await openLevel(browser, strip(), { init });
  await page.route('**/garden.json', (route) => route.fulfill({ body: stripLevel(['gravel']) }));
  await page.selectOption('#level', 'Garden');
  await until(page, () => location.search === '?level=garden');
  expect(await page.evaluate(() => footfall.world.surfaceAt(footfall.walker.position).surface)).toBe(
    'gravel',
  );
  await page.click('#settings summary');
  for (const size of [
    { width: 400, height: 300 },
    { width: 360, height: 640 },
  ]) {
    await page.setViewportSize(size);
    await page.getByLabel('Mute ambience').click();
    for (const name of ['Start', 'Enter VR']) {
      const { y, height } = await button(page, name).boundingBox();
      expect([y > 0, y + height < size.height]).toEqual([true, true]);
    }
  }
});
