import { encodeToKTX2 } from 'ktx2-encoder';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { splatModel } from '../../sandbox/level/gltf/splat-model.js';
import { serveFolders } from '../support/host.js';
import { useBrowser } from '../support/use-browser.js';

const browser = useBrowser();
/** Several pages each way, and no power of two. */
const [width, height] = [288, 144];
const COLOURS = [
  [200, 40, 40, 255],
  [40, 160, 40, 255],
  [40, 40, 200, 255],
  [128, 128, 128, 255],
];
const SPLAT = [
  [255, 0, 0, 0],
  [0, 191, 64, 0],
  [0, 0, 255, 0],
  [51, 0, 0, 204],
];
/** The middle of each quarter, in reading order. */
const QUARTERS = [
  [0.25, 0.25],
  [0.75, 0.25],
  [0.25, 0.75],
  [0.75, 0.75],
];

function encoders(quarters) {
  const quarter = (texel) => Number(texel % width >= width / 2) + 2 * Number(texel >= (width * height) / 2);
  const data = new Uint8Array(4 * width * height).map((_, i) => quarters[quarter(i >> 2)][i % 4]);
  const image = () => sharp(data, { raw: { width, height, channels: 4 } });
  const imageDecoder = async () => ({ width, height, data });
  const ktx2 = (options) => () =>
    encodeToKTX2(data, { imageDecoder, needSupercompression: false, ...options });
  return {
    png: () => image().png().toBuffer(),
    jpeg: () => image().jpeg({ quality: 95 }).toBuffer(),
    webp: () => image().webp({ quality: 95 }).toBuffer(),
    etc1s: ktx2({ isUASTC: false, generateMipmap: true }),
    uastc: ktx2({ isUASTC: true, generateMipmap: false }),
  };
}

async function serve(name, encode) {
  const image = browser.serve(name, await encode());
  return { image, model: browser.serve(`${name}.gltf`, splatModel(0, { images: [{ uri: image }] })) };
}

function expectColours(found, wanted, label) {
  const errors = wanted.flat().map((byte, i) => Math.abs(found.flat()[i] - byte));
  expect(Math.max(...errors), `${label}: ${JSON.stringify(found)}`).toBeLessThanOrEqual(8);
}

test('colours and splat maps are read the right way up from every kind of image', async () => {
  const page = await browser.openBare('test/browser/support/pixels-page.ts');
  await page.evaluate((quarters) => {
    window.coloursOf = (texture, texels = 1) =>
      quarters.map(([u, v]) => {
        const target = new Float32Array(4);
        lib.pictureOf(texture, 'colour').read(u, v, texels, target);
        return [...target].map((value) => Math.round(255 * lib.toEncoded(value)));
      });
    window.blendsOf = (mesh) => {
      const paint = lib.readPaint(mesh, mesh.material, String);
      return quarters.map(([u, v]) => lib.blendAt(paint, 0, { x: 1 - (u + v) / 2, y: v / 2, z: u / 2 }));
    };
  }, QUARTERS);

  const served = {};
  for (const [name, encode] of Object.entries(encoders(COLOURS))) {
    served[name] = await serve(name, encode);
    const { levels, isCompressed } = await page.evaluate(async (model) => {
      const texture = (await lib.loadMesh(model)).geometry.userData.paintTextures[0];
      const levels = [1, 4, 16, Infinity].map((texels) => coloursOf(texture, texels));
      return { levels, isCompressed: texture.format > 30000 };
    }, served[name].model);
    expect(isCompressed).toBe(name === 'etc1s' || name === 'uastc');
    expectColours(levels.pop().slice(0, 1), [[125, 109, 125, 255]], `the mean of ${name}`);
    for (const level of levels) expectColours(level, COLOURS, name);
  }

  const others = await page.evaluate(async (url) => {
    let loaded: () => void;
    const element = new lib.TextureLoader().load(url, () => loaded());
    const early = lib.pictureOf(element, 'colour');
    await new Promise((resolve) => {
      loaded = resolve;
    });
    const bitmap = new lib.Texture(await createImageBitmap(element.image));
    const found = { early, element: coloursOf(element), bitmap: coloursOf(bitmap) };
    bitmap.image.close();
    return { ...found, closed: lib.pictureOf(bitmap, 'colour') };
  }, served.png.image);
  // Both have `flipY`, which WebGL ignores for a bitmap.
  expect(others).toEqual({ element: [...COLOURS.slice(2), ...COLOURS.slice(0, 2)], bitmap: COLOURS });

  const share = (value) => expect.closeTo(value, 1);
  const blends = [
    { grass: 1 },
    { dirt: share(0.75), sand: share(0.25) },
    { sand: 1 },
    { grass: share(0.2), snow: share(0.8) },
  ];
  for (const name of ['png', 'uastc']) {
    served[name] = await serve(`splat-${name}`, encoders(SPLAT)[name]);
    expect(
      await page.evaluate(async (model) => blendsOf(await lib.loadMesh(model)), served[name].model),
    ).toEqual(blends);
  }
  const fromElement = await page.evaluate(async ({ model, image }) => {
    const mesh = await lib.loadMesh(model);
    mesh.userData.paint.texture = Object.assign(await new lib.TextureLoader().loadAsync(image), {
      flipY: false,
    });
    return blendsOf(mesh);
  }, served.png);
  expect(fromElement).toEqual(blends);

  const other = await serveFolders({ '/scratch/': browser.host.scratch });
  onTestFinished(() => other.close());
  const own = browser.serve('own.png', await encoders(COLOURS).png());
  const afterTaint = await page.evaluate(
    async ([foreign, own]) => {
      const load = (url) => new lib.TextureLoader().setCrossOrigin(undefined).loadAsync(url);
      const tainted = lib.pictureOf(await load(foreign), 'colour');
      return { tainted, next: coloursOf(await load(own))[2] };
    },
    [own.replace(browser.host.origin, other.origin), own],
  );
  expect(afterTaint).toEqual({ next: COLOURS[0] });
});
