// What reading a page of a 4K image costs the main thread, beside copying the whole image through a canvas.
import sharp from 'sharp';
import type { Texture } from 'three';
import { withBrowser } from '../support/browser.js';
import { median, printTable } from '../support/report.js';

const SIZE = 4096;

await withBrowser(async (browser) => {
  const page = await browser.openBare('test/browser/support/pixels-page.ts');
  const urls = {};
  for (const channels of [3, 4]) {
    const data = new Uint8Array(channels * SIZE ** 2).map((_, i) => (i >> 5) % 251);
    const png = sharp(data, { raw: { width: SIZE, height: SIZE, channels } }).png({ compressionLevel: 1 });
    urls[channels] = browser.serve(`${channels}.png`, await png.toBuffer());
  }
  const rows = [];
  for (const [name, url, form, kind] of [
    ['opaque bitmap', urls[3], 'bitmap', 'colour'],
    ['bitmap with alpha', urls[4], 'bitmap', 'colour'],
    ['opaque <img>', urls[3], 'element', 'colour'],
    ['BC7 without mipmaps', '', 'blocks', 'colour'],
    ['splat bitmap with alpha', urls[4], 'bitmap', 'data'],
    ['splat <img> with alpha', urls[4], 'element', 'data'],
  ]) {
    const { open, pages, cached, bytes, whole } = await page.evaluate(measure, {
      url,
      form,
      kind,
      size: SIZE,
    });
    rows.push({
      '4096 × 4096': name,
      'Opening, ms': open,
      'Median page, ms': median(pages),
      'Longest page, ms': Math.max(...pages),
      'Cached read, µs': cached,
      'Full cache, MiB': bytes / 2 ** 20,
      'Whole copy, ms': whole,
    });
  }
  printTable(rows);
});

async function measure({ url, form, kind, size }) {
  let texture: Texture;
  if (form === 'element') texture = await new lib.three.TextureLoader().loadAsync(url);
  else if (form === 'bitmap') {
    const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
    texture = new lib.three.Texture(await createImageBitmap(await (await fetch(url)).blob(), options));
  } else {
    const mip = { data: new Uint8Array(size ** 2).fill(64), width: size, height: size };
    texture = new lib.three.CompressedTexture([mip], size, size, 36492);
  }
  const target = new Float32Array(4);
  let began = performance.now();
  const pixels = lib.pixelsOf(texture, kind);
  const open = performance.now() - began;
  const pages = [];
  for (let i = 0; i < 28; i++) {
    // A splat map is only read in full detail.
    const level = kind === 'data' ? 0 : i % 7;
    const across = 64 >> level;
    if (i >= 7 && across < 4) continue;
    began = performance.now();
    pixels.read(((i % across) + 0.5) / across, 0.5 / across, 2 ** level, target);
    pages.push(performance.now() - began);
  }
  began = performance.now();
  for (let i = 0; i < 1e6; i++) pixels.read(0.002 + (i % 100) / 1e4, 0.005, 1, target);
  const cached = (performance.now() - began) / 1000;
  // More than the cache holds.
  for (let i = 0; i < 320; i++) pixels.read(((i % 64) + 0.5) / 64, ((i >> 6) + 8.5) / 64, 1, target);
  const bytes = lib.cachedBytes();
  if (form === 'blocks') return { open, pages, cached, bytes, whole: '' };
  began = performance.now();
  const context = new OffscreenCanvas(size, size).getContext('2d', { willReadFrequently: true });
  context.drawImage(texture.image, 0, 0);
  context.getImageData(0, 0, size, size);
  return { open, pages, cached, bytes, whole: performance.now() - began };
}
