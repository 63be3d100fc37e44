import { expect, test } from 'vitest';
import { addAxe, expectAccessible } from '../support/access.js';
import { floorRow, setFloor } from '../support/editor.js';
import { button, until } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser({ drawn: true });
const OPTIONS = { viewport: { width: 900, height: 760 }, permissions: ['clipboard-read', 'clipboard-write'] };

async function open(...renderer) {
  const page = await browser.openBare('test/browser/support/inspector-page.ts', OPTIONS);
  await page.evaluate((renderer) => lib.openApp(...renderer), renderer);
  const panel = page.getByRole('region', { name: 'Floors' });
  await panel.getByText('of floor').waitFor();
  return {
    page,
    panel,
    surfaceAt: (x) => page.evaluate((x) => app.footsteps.surfaceAt({ x, y: 0, z: 0 }).surface, x),
  };
}

test.each([
  ['WebGLRenderer', 'depth'],
  ['WebGLRenderer', 'logarithmicDepthBuffer'],
  ['WebGPURenderer', 'depth'],
  ['WebGPURenderer', 'reversedDepthBuffer'],
])('under %s with %s a click selects a floor, and its tint follows the surface', async (...renderer) => {
  const { page, panel, surfaceAt } = await open(...renderer);
  await page.mouse.click(100, 200);
  await button(panel, 'carpet').click();
  await button(panel, 'Done').click();
  expect([await surfaceAt(-2), await surfaceAt(2)]).toEqual(['carpet', 'snow']);
  await until(page, () => app.colourAt(100, 200)[0] > app.colourAt(100, 200)[2] + 40);
  await page.evaluate(() => app.inspector.dispose());
  await until(page, () => new Set(app.colourAt(100, 200)).size === 1);
  expect([await surfaceAt(-2), await page.locator('.footfall-inspector').count()]).toEqual(['carpet', 0]);
});

test('it explains followers, gives rules to paste, and keeps its styles, keys and strokes to itself', async () => {
  const { page, panel, surfaceAt } = await open('WebGLRenderer');
  await panel.getByText(/"Hero" stands on "Drift".*snow/).waitFor();
  await panel.getByText(/"Ghost" has no ground/).waitFor();
  await panel.getByText('2 triangles').first().waitFor();
  await page.mouse.move(400, 200);
  await page.getByText('snow, set by a tag').waitFor();

  await page.addStyleTag({
    content: 'button, section { font-size: 40px !important } body { letter-spacing: 9px }',
  });
  const style = (locator) =>
    locator.evaluate((it) => [
      getComputedStyle(it).fontSize,
      getComputedStyle(it).letterSpacing,
      getComputedStyle(it).borderRadius,
    ]);
  expect(await style(button(panel, 'Undo'))).toEqual(['12.5px', 'normal', '7px']);
  expect(await style(button(page, 'Gesture'))).toEqual(['40px', 'normal', '0px']);

  await setFloor(panel, 'guessed', 'wood');
  await floorRow(panel, 'Drift').focus();
  await page.keyboard.press('w');
  await panel.getByLabel('Paint a path').check();
  await page.mouse.move(350, 200);
  await page.mouse.down();
  await page.mouse.move(450, 200, { steps: 4 });
  await page.mouse.up();
  expect(await page.evaluate(() => app.heard)).toEqual([]);
  expect(await surfaceAt(2)).toBe('gravel');

  await button(panel, 'Copy rules').click();
  await panel.getByText('Copied.').waitFor();
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toMatchObject({
    parents: { moss: 'grass' },
    rules: { materials: { mat10: 'wood' }, strokes: [{ object: 'Drift', surface: 'gravel' }] },
  });
  await addAxe(page);
  await expectAccessible(page, 'the inspector', '.footfall-inspector');
  await button(panel, 'Undo').click();
  expect(await surfaceAt(2)).toBe('snow');

  await button(panel, 'Hide').click();
  await page.mouse.click(400, 200);
  await page.keyboard.press('w');
  expect(await page.evaluate(() => app.heard)).toEqual(['pointerdown', 'click', 'keydown']);
  await page.evaluate(() => app.footsteps.dispose());
  await panel.waitFor({ state: 'detached' });
});

test("the React provider's prop fetches it, and takes it away again", async () => {
  const page = await browser.openBare('test/browser/support/inspector-react-page.ts', OPTIONS);
  const panel = page.getByRole('region', { name: 'Floors' });
  const isFetched = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('inspector-module')),
    );
  await page.evaluate(() => lib.show({}));
  await until(page, () => window.footsteps);
  expect(await isFetched()).toBe(false);
  await page.evaluate(() => lib.show({ inspector: true }));
  await setFloor(panel, 'guessed', 'wood');
  expect([await isFetched(), await panel.count()]).toEqual([true, 1]);
  await page.evaluate(() => lib.show({ inspector: true, surfaces: { parents: { moss: 'grass' } } }));
  await floorRow(panel, 'wood, set').click();
  await button(panel, 'moss').waitFor();
  await page.evaluate(() => lib.show({ surfaces: { parents: { moss: 'grass' } } }));
  await panel.waitFor({ state: 'detached' });
  expect(await page.evaluate(() => footsteps.surfaceAt({ x: 0, y: 1, z: 0 }).surface)).toBe('wood');
});
