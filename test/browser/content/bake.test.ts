import { readFileSync } from 'node:fs';
import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { unzipSync } from 'fflate';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createRandom } from '../../../src/library/core/random.js';
import { IN_METRES, jsonOf, modelOf, sheet, strip } from '../../sandbox/bake/models.js';
import { bake, measureAgreement, sourceOf } from '../../support/baking.js';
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

test('the command sees in a busy texture what the page sees', async () => {
  const random = createRandom('specks');
  const side = 1024;
  // Brown specks that fade into green ones, so that the smallest change in reading them moves a border.
  const data = Uint8Array.from({ length: 3 * side * side }, (_, at) => {
    const across = (Math.floor(at / 3) % side) / side;
    return random() * [220 - 160 * across, 140 + 60 * across, 70][at % 3];
  });
  const image = await sharp(data, { raw: { width: side, height: side, channels: 3 } })
    .png()
    .toBuffer();
  const build = (document, [primitive]) => {
    const texture = document.createTexture().setImage(image).setMimeType('image/png');
    primitive.setMaterial(document.createMaterial().setMetallicFactor(0).setBaseColorTexture(texture));
  };
  const edit = (json) => Object.assign(json.scenes[0], { extras: { footfall: IN_METRES } });
  const model = await modelOf([sheet('Part', 20, 4)], { build, edit });
  const page = await openLevel(browser, browser.serve('specks.glb', model));
  const { bytes } = await downloaded(page, 'Download tagged glTF');
  expect(jsonOf(bytes).materials.length).toBeGreaterThan(1);
  const shareOf = async (baked) => (await measureAgreement(sourceOf(model), baked, 4000)).sandbox;
  expect(await shareOf(bytes)).toBeCloseTo(await shareOf((await bake(sourceOf(model))).bytes), 2);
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
