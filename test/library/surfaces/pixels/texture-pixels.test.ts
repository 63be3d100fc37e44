import fc from 'fast-check';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import { createRandom } from '../../../../src/library/core/random.js';
import { CACHE_BYTES, cachedBytes } from '../../../../src/library/surfaces/pixels/page-cache.js';
import { LINEAR, toEncoded, toLinear } from '../../../../src/library/surfaces/pixels/srgb.js';
import { pixelsOf } from '../../../../src/library/surfaces/pixels/texture-pixels.js';
import { readUv } from '../../../../src/library/surfaces/pixels/uv.js';

const { ClampToEdgeWrapping, DataTexture, MirroredRepeatWrapping, RepeatWrapping, Texture } = THREE;
const RUNS = { seed: 1, numRuns: 60 };
const near = (values, digits = 3) => [...values].map((value) => expect.closeTo(value, digits));
const between = (min, max) => fc.integer({ min: min * 997, max: max * 997 }).map((n) => (n + 0.3) / 997);

function noise(width, height, seed = 1) {
  const random = createRandom(seed);
  const data = new Uint8Array(4 * width * height).map(() => 256 * random());
  return Object.assign(new DataTexture(data, width, height), { magFilter: THREE.LinearFilter });
}

function read(texture, u, v, texels = 1, kind = 'data') {
  const target = new Float32Array(4);
  pixelsOf(texture, kind).read(u, v, texels, target);
  return [...target];
}

/** The mean of a block of texels, straight from the array. */
function meanOf({ image: { data, width } }, left, top, columns, rows, kind = 'data') {
  return [0, 1, 2, 3].map((channel) => {
    let sum = 0;
    for (let y = top; y < top + rows; y++)
      for (let x = left; x < left + columns; x++) {
        const value = data[4 * (y * width + x) + channel] / 255;
        sum += kind === 'colour' && channel < 3 ? toLinear(value) : value;
      }
    return sum / (columns * rows);
  });
}

test('sRGB goes there and back', () => {
  expect(LINEAR[188]).toBeCloseTo(0.503, 3);
  for (let byte = 0; byte < 256; byte++) expect(255 * toEncoded(LINEAR[byte])).toBeCloseTo(byte, 3);
});

test('full detail is what three would look up, at any size, wrapping, flip and filter', () => {
  const size = fc.integer({ min: 1, max: 140 });
  const wrap = fc.constantFrom(ClampToEdgeWrapping, RepeatWrapping, MirroredRepeatWrapping);
  const magFilter = fc.constantFrom(THREE.LinearFilter, THREE.NearestFilter);
  const sampler = fc.record({ wrapS: wrap, wrapT: wrap, flipY: fc.boolean(), magFilter });
  const places = fc.array(fc.tuple(between(-2, 3), between(-2, 3)), { minLength: 8 });
  const kinds = fc.constantFrom('colour', 'data');
  const agrees = (width, height, settings, uvs, kind) => {
    const texture = Object.assign(noise(width, height), settings);
    const texel = (u, v) => {
      const { x, y } = texture.transformUv(new THREE.Vector2(u, v));
      const [column, row] = [Math.min(width - 1, x * width), Math.min(height - 1, y * height)].map(
        Math.floor,
      );
      return new THREE.Vector4(...meanOf(texture, column, row, 1, 1, kind));
    };
    for (const [u, v] of uvs) {
      const [x, y] = [u * width - 0.5, v * height - 0.5];
      const [left, top] = [Math.floor(x), Math.floor(y)];
      const at = (i, j) => texel((left + i + 0.5) / width, (top + j + 0.5) / height);
      const row = (j) => at(0, j).lerp(at(1, j), x - left);
      const wanted = settings.magFilter === THREE.NearestFilter ? texel(u, v) : row(0).lerp(row(1), y - top);
      expect(read(texture, u, v, 1, kind)).toEqual(near(wanted));
    }
  };
  fc.assert(fc.property(size, size, sampler, places, kinds, agrees), RUNS);
});

test('less detail is the mean of the light in a block', () => {
  const texture = noise(256, 128);
  const agrees = (level, u, v) => {
    const span = 2 ** level;
    const [left, top] = [span * Math.floor((u * 255) / span), span * Math.floor((v * 127) / span)];
    const found = read(texture, (left + span / 2) / 256, (top + span / 2) / 128, span, 'colour');
    expect(found).toEqual(near(meanOf(texture, left, top, span, span, 'colour')));
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 7 }), between(0, 1), between(0, 1), agrees), RUNS);
});

test('the least detail is the mean of the whole, at any size', () => {
  const size = fc.integer({ min: 1, max: 64 });
  const agrees = (width, height) => {
    const texture = noise(width, height);
    expect(read(texture, 0.9, -4, Infinity)).toEqual(near(meanOf(texture, 0, 0, width, height)));
  };
  fc.assert(fc.property(size, size, agrees), RUNS);
});

test('the mean of a large pattern of thin lines is fair', () => {
  const data = new Uint8Array(2048 ** 2).map((_, i) => (i % 8 === 0 ? 255 : 0));
  expect(read(new DataTexture(data, 2048, 2048, THREE.RedFormat), 0, 0, Infinity)[0]).toBeCloseTo(1 / 8, 2);
});

test('memory is bounded, and neither eviction nor order changes an answer', () => {
  const data = new Uint8Array(1280 ** 2).map((_, i) => (i * i) % 251);
  const [first, second] = [0, 1].map(() => new DataTexture(data, 1280, 1280, THREE.RedFormat));
  const places = Array.from({ length: 400 }, (_, i) => [(i % 20) / 20 + 0.02, i / 400, i % 50 ? 1 : 1 + i]);
  const forwards = places.map((place) => read(first, ...place));
  expect(cachedBytes()).toBeLessThanOrEqual(CACHE_BYTES);
  expect(cachedBytes()).toBeGreaterThan(0.99 * CACHE_BYTES);
  expect(places.toReversed().map((place) => read(second, ...place))).toEqual(forwards.toReversed());
  expect(read(first, ...places[1])).toEqual(forwards[1]);
});

const halves = (values) => Uint16Array.from(values, THREE.DataUtils.toHalfFloat);
test.each([
  ['red bytes', Uint8Array.of(51), THREE.RedFormat, THREE.UnsignedByteType, [0.2, 0, 0, 1]],
  ['RGB bytes', Uint8Array.of(51, 0, 255), 1022, THREE.UnsignedByteType, [0.2, 0, 1, 1]],
  ['RG halves', halves([0.25, 3]), THREE.RGFormat, THREE.HalfFloatType, [0.25, 3, 0, 1]],
  ['shorts', Uint16Array.of(13107), THREE.RedFormat, THREE.UnsignedShortType, [0.2, 0, 0, 1]],
  ['odd floats', Float32Array.of(NaN, -1, 0.5, Infinity), THREE.RGBAFormat, THREE.FloatType, [0, 0, 0.5, 0]],
])('%s are read', (_, data, format, type, wanted) => {
  expect(read(new DataTexture(data, 1, 1, format, type), NaN, 0.5)).toEqual(near(wanted));
});

test('only colour is decoded, unless it is said to be linear', () => {
  const grey = (colorSpace) => Object.assign(new DataTexture(new Uint8Array(4).fill(51)), { colorSpace });
  expect(read(grey(''), 0, 0, 1, 'colour')).toEqual(near([0.033, 0.033, 0.033, 0.2]));
  expect(read(grey('srgb-linear'), 0, 0, 1, 'colour')[0]).toBeCloseTo(0.2);
  expect(read(grey('srgb'), 0, 0, 1, 'data')[0]).toBeCloseTo(0.2);
});

test('an uncompressed KTX2 is read from the mipmap that fits', () => {
  const mip = (size, value) => ({ data: new Uint8Array(size ** 2).fill(value), width: size, height: size });
  const texture = new THREE.CompressedTexture([mip(512, 51), mip(256, 102)], 512, 512, THREE.RedFormat);
  expect([1, Infinity].map((texels) => read(texture, 0.5, 0.5, texels)[0])).toEqual(near([0.2, 0.4]));
});

test('a picture lasts as long as its image, and follows repainting', () => {
  const texture = noise(1, 1);
  const picture = pixelsOf(texture, 'data');
  read(texture, 0, 0);
  texture.image.data.fill(255);
  texture.needsUpdate = true;
  expect(pixelsOf(texture, 'data')).toBe(picture);
  expect(read(texture, 0, 0)).toEqual(near([1, 1, 1, 1]));
  texture.image = noise(2, 3).image;
  expect(pixelsOf(texture, 'data')).toMatchObject({ width: 2, height: 3 });
});

test.each([
  ['no image', new Texture()],
  ['an image, in Node', new Texture({ width: 4, height: 4 })],
  ['no data', new DataTexture(null, 4, 4)],
  ['too little data', new DataTexture(new Uint8Array(8), 4, 4)],
  ['a render target', new THREE.WebGLRenderTarget(4, 4).texture],
  [
    'blocks, in Node',
    new THREE.CompressedTexture([{ data: new Uint8Array(8), width: 4, height: 4 }], 4, 4, 33776),
  ],
])('there is no picture of %s', (_, texture) => {
  expect(pixelsOf(texture, 'colour')).toBeUndefined();
});

test('UVs go through the channel and transform of a texture that was never drawn', () => {
  const geometry = new THREE.BufferGeometry().setAttribute(
    'uv1',
    new THREE.Float32BufferAttribute([9, 9, 1, 0], 2),
  );
  const [texture, uv] = [new Texture(), new THREE.Vector2()];
  expect(readUv(geometry, texture, 1, uv)).toBe(false);
  Object.assign(texture, { channel: 1, colorSpace: '', rotation: Math.PI / 2 }).repeat.set(2, 3);
  texture.offset.set(0.5, 0.25);
  expect(readUv(geometry, texture, 1, uv)).toBe(true);
  expect([...uv]).toEqual(near([0.5, -2.75]));
  Object.assign(texture, { matrixAutoUpdate: false }).matrix.identity();
  readUv(geometry, texture, 1, uv);
  expect([...uv]).toEqual([1, 0]);
});
