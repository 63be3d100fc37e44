import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { unzipSync } from 'fflate';
import { read, write } from 'ktx-parse';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { serveSandbox } from '../../../src/tooling/command/sandbox-server.js';
import { greenEtc1s } from '../../browser/support/encoded-models.js';
import { button, openLevel, until } from '../../browser/support/site.js';
import { useBrowser } from '../../browser/support/use-browser.js';
import { splatModel } from '../../sandbox/level/gltf/splat-model.js';
import { greenPng, texturedFloor, texturedGlb } from '../../sandbox/level/gltf/textured-model.js';

const browser = useBrowser();

const warnings = (page) => page.locator('#warnings').textContent();

async function exported(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export').click()]);
  return unzipSync(readFileSync(await download.path()));
}

test('large textures are scaled down or left out, and Export packs them as they came', async () => {
  const glb = await texturedGlb({ 'huge.png': greenPng(16_384), 'large.png': greenPng(8192, 4096) });
  const init = () => {
    const decode = window.createImageBitmap;
    window.decoded = [];
    window.createImageBitmap = async (...args) => {
      const bitmap = await decode(...args);
      window.decoded.push({ bitmap, width: bitmap.width });
      return bitmap;
    };
  };
  const page = await openLevel(browser, browser.serve('large.glb', glb), { init });
  expect(await warnings(page)).toContain('"huge.png" (number 0) is left out. It is 16384 × 16384');
  expect(await warnings(page)).toContain('"large.png" (number 1) to 4096 × 2048');
  // A bitmap that has been closed has no width.
  expect(await page.evaluate(() => window.decoded.map(({ width, bitmap }) => [width, bitmap.width]))).toEqual(
    [
      [8192, 0],
      [4096, 4096],
    ],
  );
  expect(Buffer.from(glb).equals((await exported(page))['model/large.glb'])).toBe(true);
});

test('a scaled splat map keeps its weights, a KTX2 file its smaller mipmaps, and a damaged image is named', async () => {
  const page = await browser.openBare('test/browser/support/textures-page.ts');
  const weights = Buffer.alloc(4 * 8192 * 2052, Uint8Array.of(200, 55, 0, 0));
  browser.serve(
    'mix.png',
    await sharp(weights, { raw: { width: 8192, height: 2052, channels: 4 } })
      .png()
      .toBuffer(),
  );
  const splat = browser.serve('splat.gltf', splatModel('mix', { images: [{ uri: 'mix.png' }] }));
  expect(await page.evaluate((url) => window.lib.splatOf(url, 'mix'), splat)).toEqual({
    width: 4096,
    texel: [200, 55, 0, 0],
  });

  // Its first mipmap claims more memory than one texture may have.
  const container = read(await greenEtc1s());
  container.levels[0].uncompressedByteLength = 4 * 8192 ** 2;
  // Its chunks are whole, and only a decoder finds that its pixels are not.
  const holed = greenPng(512);
  holed.fill(0, holed.indexOf('IDAT') + 8, holed.indexOf('IEND') - 8);
  const model = browser.serve(
    'two.glb',
    await texturedGlb({ 'a.ktx2': write(container), 'holed.png': holed }),
  );
  expect(await page.evaluate((url) => window.lib.mapsOf(url), model)).toEqual({
    widths: [8, undefined],
    warnings: [
      expect.stringMatching(/holed\.png.* is left out\. It is damaged/),
      expect.stringContaining('to 8 × 8'),
    ],
  });
});

test('what the command withholds is explained on the page, and is not exported', async () => {
  const folder = join(browser.host.scratch, 'withheld');
  mkdirSync(join(folder, 'level'), { recursive: true });
  const images = { 'oak.png': greenPng(4), 'notes.txt': Buffer.from('notes'), '../photo.png': greenPng(4) };
  const { json, resources } = await new NodeIO().writeJSON(texturedFloor(images));
  for (const [path, content] of Object.entries({ ...resources, 'a.gltf': JSON.stringify(json) }))
    writeFileSync(join(folder, 'level', path), content);
  const server = await serveSandbox(browser.host.site, {
    level: join(folder, 'level/a.gltf'),
    workingDirectory: join(folder, 'level'),
    port: 0,
    warn() {},
  });
  onTestFinished(server.close);
  const page = await browser.open(server.address);
  await until(page, () => window.footfall);
  await page.evaluate(() => window.footfall.ready);
  expect(await warnings(page)).toMatch(/notes\.txt: withheld, because it is named as a texture.*--allow/);
  expect(await warnings(page)).toMatch(/photo\.png: withheld, because it is outside.*--allow/);
  const packed = Object.keys(await exported(page)).filter((path) => path.startsWith('model/'));
  expect(packed.sort()).toEqual(['model/a.gltf', 'model/floor.bin', 'model/oak.png']);
});
