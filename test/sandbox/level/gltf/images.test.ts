import { NodeIO } from '@gltf-transform/core';
import fc from 'fast-check';
import { createDefaultContainer, read, write } from 'ktx-parse';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { openEncodedImage } from '../../../../src/sandbox/level/gltf/images/open-image.js';
import { planImages } from '../../../../src/sandbox/level/gltf/images/texture-budget.js';
import { loadModel } from '../../../../src/sandbox/level/gltf/load-model.js';
import { greenEtc1s } from '../../../browser/support/encoded-models.js';
import { splatModel } from './splat-model.js';
import { greenPng, texturedFloor, texturedGlb } from './textured-model.js';

const DAMAGED =
  'a.gltf: the texture a.png is left out. It is damaged, cut short, or no PNG, JPEG, WebP, AVIF or KTX2 image that this browser reads.';

const picture = (width = 64, height = 48) =>
  sharp(
    Uint8Array.from({ length: 3 * width * height }, (_, i) => (i * i) % 251),
    { raw: { width, height, channels: 3 } },
  );
const ENCODED = {
  png: await picture().png().toBuffer(),
  jpeg: await picture().jpeg().toBuffer(),
  'progressive jpeg': await picture().jpeg({ progressive: true }).toBuffer(),
  webp: await picture().webp().toBuffer(),
  'lossless webp': await picture().webp({ lossless: true }).toBuffer(),
  ktx2: Buffer.from(await greenEtc1s()),
};
const AVIF = await picture().avif().toBuffer();

/** The warnings of a model with these side files, after `edit` has changed its JSON. */
async function warningsOf(images, edit = (_json) => {}) {
  const { json, resources } = await new NodeIO().writeJSON(texturedFloor(images));
  edit(json);
  const readFile = async (uri) =>
    uri.startsWith('data:') ? Buffer.from(uri.split(',')[1], 'base64') : (images[uri] ?? resources[uri]);
  return (await loadModel(Buffer.from(JSON.stringify(json)), 'a.gltf', readFile)).warnings;
}

const copiesOf = (count, bytes) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.png`, bytes]));

/** A copy of `bytes` whose header claims another size. */
function resized(bytes, at, method, ...sides) {
  const copy = Buffer.from(bytes);
  sides.reduce((offset, side) => copy[method](side, offset), at);
  return copy;
}

/** A KTX2 file whose levels each claim to unpack to so many bytes. */
function ktx2(side, lengths, more = {}) {
  const levels = lengths.map((uncompressedByteLength) => ({
    levelData: new Uint8Array(16),
    uncompressedByteLength,
  }));
  const sizes = { pixelWidth: side, pixelHeight: side, levelCount: levels.length };
  return write({ ...createDefaultContainer(), ...sizes, supercompressionScheme: 2, levels, ...more });
}

describe('a damaged texture', () => {
  test.each(Object.entries(ENCODED))(
    '%s cut anywhere gives the one warning, and whole gives none',
    async (_, bytes) => {
      expect(await warningsOf({ 'a.png': bytes })).toEqual([]);
      expect(await warningsOf({ 'a.png': Buffer.concat([bytes, Buffer.from('trailer')]) })).toEqual([]);
      await fc.assert(
        fc.asyncProperty(fc.nat(bytes.length - 1), async (length) => {
          expect(await warningsOf({ 'a.png': bytes.subarray(0, length) })).toEqual([DAMAGED]);
        }),
        { seed: 1, numRuns: 30, examples: [[0], [bytes.length - 1]] },
      );
    },
  );

  test('garbage gives that warning too', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (bytes) => {
        expect(await warningsOf({ 'a.png': bytes })).toEqual([DAMAGED]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test("the end of a JPEG's thumbnail is not taken for its own", async () => {
    const { jpeg } = ENCODED;
    const segment = resized([0xff, 0xe2, 0, 0], 2, 'writeUInt16BE', jpeg.length + 2);
    const whole = Buffer.concat([jpeg.subarray(0, 2), segment, jpeg, jpeg.subarray(2)]);
    expect(await warningsOf({ 'a.png': whole })).toEqual([]);
    expect(await warningsOf({ 'a.png': whole.subarray(0, -100) })).toEqual([DAMAGED]);
  });
});

describe('large textures', () => {
  const { jpeg, webp } = ENCODED;
  test.each([
    ['png', greenPng(16_000)],
    ['jpeg', resized(jpeg, jpeg.indexOf('ffc0', 0, 'hex') + 5, 'writeUInt16BE', 16_000, 16_000)],
    ['webp', resized(webp, 26, 'writeUInt16LE', 16_000, 16_000)],
    ['avif', resized(AVIF, AVIF.indexOf('ispe') + 8, 'writeUInt32BE', 16_000, 16_000)],
    ['ktx2', ktx2(16_000, [16])],
  ])('a %s past the limit is left out by its header, wherever it is kept', async (_, bytes) => {
    const leftOut = (name) => [expect.stringContaining(`${name} is left out. It is 16000 × 16000, and`)];
    expect(await warningsOf({ 'a.png': bytes })).toEqual(leftOut('a.png'));
    const inline = (json) => {
      json.images[0].uri = `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`;
    };
    expect(await warningsOf({ 'a.png': bytes }, inline)).toEqual(leftOut('"a.png" (number 0)'));
    const { warnings } = await loadModel(await texturedGlb({ 'a.png': bytes }), 'a.glb', undefined);
    expect(warnings).toEqual(leftOut('"a.png" (number 0)'));
  });

  test('a paint texture has the same limit', async () => {
    const model = splatModel('mix', { images: [{ uri: 'mix.png' }] });
    const readFile = async (uri) =>
      uri === 'mix.png' ? greenPng(9000) : Buffer.from(uri.split(',')[1], 'base64');
    const { warnings } = await loadModel(model, 'a.gltf', readFile);
    expect(warnings).toEqual([expect.stringContaining('mix.png is left out. It is 9000 × 9000')]);
  });

  test('many share one budget, which four of 4096 just fill', async () => {
    const png = greenPng(4096);
    expect(await warningsOf(copiesOf(4, png))).toEqual([]);
    expect(await warningsOf({ ...copiesOf(4, png), 'small.png': greenPng(512) })).toEqual([
      expect.stringContaining('scaled down to save memory: 3.png to 2048 × 2048. The limits'),
    ]);
    expect(await warningsOf(copiesOf(16, png))).toEqual([expect.stringContaining('2048 and 11 more.')]);
  });

  test('an image counts once for each different sampler, however many entries name it', async () => {
    const images = copiesOf(5, greenPng(4096));
    const oneFile = (json) => {
      for (const image of json.images) image.uri = '0.png';
    };
    expect(await warningsOf(images, oneFile)).toEqual([]);
    const fiveSamplers = (json) => {
      oneFile(json);
      json.samplers = [9728, 9729, 9984, 9985, 9986].map((minFilter) => ({ minFilter }));
      for (const [i, texture] of json.textures.entries()) texture.sampler = i;
    };
    expect(await warningsOf(images, fiveSamplers)).toEqual([expect.stringContaining('0.png to 2048 × 2048')]);
  });

  test('a KTX2 file is measured by its layers and by what it unpacks to, as well as its sides', async () => {
    for (const bytes of [ktx2(1024, [16], { layerCount: 2000 }), ktx2(4, [2 ** 31]), ktx2(4, [0])])
      expect(await warningsOf({ 'a.png': bytes })).toEqual([expect.stringContaining('a.png is left out')]);
  });

  test('a KTX2 file is scaled down by its own mipmaps, as far as they are whole blocks', async () => {
    const image = openEncodedImage(new Uint8Array(ENCODED.ktx2), {
      decodeKtx2: async (buffer) => read(new Uint8Array(buffer)),
    });
    const [whole, half] = [await image.decode(0), await image.decode(1)];
    expect([image.mostHalvings, half.pixelWidth, half.pixelHeight]).toEqual([2, 8, 8]);
    expect(half.levels).toEqual(whole.levels.slice(1));
    expect(half.globalData.imageDescs).toEqual(whole.globalData.imageDescs.slice(1));
  });

  test('any plan keeps to the limits, and changes nothing that is within them', () => {
    const limits = { imagePixels: 4096, scaledPixels: 1024, keptPixels: 4096, decodedPixels: 16_384 };
    const cost = fc.record({
      pixels: fc.oneof(
        fc.integer({ min: 1, max: 500 }),
        fc.integer({ min: 1, max: 6000 }),
        fc.constant(2 ** 90),
      ),
      copies: fc.integer({ min: 1, max: 3 }),
      mostHalvings: fc.nat(6),
      isDecodedWhole: fc.boolean(),
    });
    const sum = (list, value) => list.reduce((total, each) => total + value(each), 0);
    fc.assert(
      fc.property(fc.array(cost, { maxLength: 40, size: 'max' }), fc.nat(40), (all, count) => {
        const images = all.slice(0, count);
        const plans = planImages(images, limits);
        const kept = images.map((image, i) => ({ ...image, plan: plans[i] })).filter(({ plan }) => plan >= 0);
        const decoded = kept.filter(({ isDecodedWhole }) => isDecodedWhole);
        expect(sum(kept, (each) => (each.copies * each.pixels) / 4 ** each.plan)).toBeLessThanOrEqual(4096);
        expect(sum(decoded, (each) => each.pixels)).toBeLessThanOrEqual(limits.decodedPixels);
        expect(decoded.filter(({ pixels }) => pixels > limits.imagePixels)).toEqual([]);
        expect(kept.filter(({ plan, mostHalvings }) => plan > mostHalvings)).toEqual([]);
        const isWithin =
          images.every(({ pixels }) => pixels <= limits.scaledPixels) &&
          sum(images, (each) => each.copies * each.pixels) <= limits.keptPixels;
        if (isWithin) expect(plans).toEqual(images.map(() => 0));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
