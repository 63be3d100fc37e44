import { readFileSync } from 'node:fs';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { IN_METRES, jsonOf, modelOf, sheet, strip } from '../../sandbox/bake/models.js';
import { bake, sourceOf } from '../../support/baking.js';
import { button, openLevel } from '../support/site.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 120_000 }),
    button(page, name).press('Enter'),
  ]);
  return { name: download.suggestedFilename(), bytes: new Uint8Array(readFileSync(await download.path())) };
}

test('the page bakes a Draco level to the same bytes as the command, and fetches that code only then', async () => {
  const build = (document) => document.createExtension(KHRDracoMeshCompression).setRequired(true);
  const model = await modelOf([sheet('Grass', 8, 4)], { build });
  const keys = { ...IN_METRES, rules: { strokes: [strip('Grass', 'snow', 2, 2.5)] } };
  browser.serve('yard.glb', model);
  const page = await openLevel(
    browser,
    browser.serve('yard.json', JSON.stringify({ version: 1, model: 'yard.glb', ...keys })),
  );
  const hasCode = () =>
    page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => /bake-level|draco_encoder/.test(name)),
    );
  expect(await hasCode()).toBe(false);
  const { name, bytes } = await downloaded(page, 'Download tagged glTF');
  expect([name, await hasCode()]).toEqual(['yard.tagged.glb', true]);
  expect(bytes).toEqual((await bake(sourceOf(model, keys))).bytes);
  await browser.closePages();

  const again = await openLevel(browser, browser.serve(name, bytes));
  const heard = await again.evaluate(() => [-2, 2].map((x) => footfall.world.surfaceAt({ x, y: 0, z: 1 })));
  expect(heard).toMatchObject(['grass', 'snow'].map((surface) => ({ surface, source: 'tag' })));
});

test("a kit has the level's shapes, and audible WAV files for the bank and for a design", async () => {
  const level = {
    version: 1,
    name: 'Pier',
    designs: { planks: { base: 'wood' } },
    primitives: [{ shape: 'box', size: [8, 0.2, 8], surface: 'planks' }],
  };
  const page = await openLevel(browser, browser.serve('pier.json', JSON.stringify(level)));
  const { name, bytes } = await downloaded(page, 'Download footstep kit');
  const files = unzipSync(bytes);
  expect(name).toBe('Pier footstep kit.zip');
  expect(jsonOf(files['pier.glb']).materials).toMatchObject([{ extras: { surface: 'planks' } }]);
  const { surfaces } = JSON.parse(new TextDecoder().decode(files['sounds/bank.json']));
  expect(Object.keys(surfaces)).toHaveLength(17);
  for (const path of [surfaces.planks.walk.variants[7], surfaces.snow.land.variants[0]]) {
    const samples = new Int16Array(files[`sounds/${path}`].slice(44).buffer);
    expect(samples.subarray(0, 1000).some((sample) => Math.abs(sample) > 200)).toBe(true);
  }
  await expect.poll(() => page.locator('body').innerText()).toContain('The level has no model');
});
