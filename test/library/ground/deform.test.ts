import {
  DataTexture,
  FloatType,
  LinearFilter,
  Mesh,
  MeshStandardMaterial,
  PlaneGeometry,
  RedFormat,
  RGBAFormat,
} from 'three';
import { beforeAll, expect, test, vi } from 'vitest';
import { finish } from '../../../src/library/core/slices.js';
import { deform, deformationOf } from '../../../src/library/ground/deform.js';
import { loadPixelReaders } from '../../../src/library/surfaces/pixels/load-pixel-readers.js';

beforeAll(loadPixelReaders);

const grey = () => new DataTexture(new Uint8Array([128, 128, 128, 255]), 1, 1);
const displaced = (displacementMap, cells = 2) =>
  new Mesh(new PlaneGeometry(1, 1, cells, cells), new MeshStandardMaterial({ displacementMap }));
const middleOf = (mesh) => finish(deform(mesh)).geometry.attributes.position.getZ(4);
const SRGB = { colorSpace: 'srgb' };

test.each([
  ['unmarked', grey(), {}, 0.502],
  ['linear', grey(), { colorSpace: 'srgb-linear' }, 0.502],
  ['sRGB', grey(), SRGB, 0.216],
  ['sRGB, as three r150 says it', grey(), { colorSpace: undefined, encoding: 3001 }, 0.216],
  [
    'sRGB, and filtered after decoding',
    new DataTexture(new Uint8Array([0, 0, 0, 255, 255, 255, 255, 255]), 2, 1),
    { ...SRGB, magFilter: LinearFilter },
    0.5,
  ],
  ['marked, but of one channel', new DataTexture(new Uint8Array([128]), 1, 1, RedFormat), SRGB, 0.502],
  [
    'marked, but of floats',
    new DataTexture(new Float32Array([0.5, 0, 0, 1]), 1, 1, RGBAFormat, FloatType),
    SRGB,
    0.5,
  ],
])('a displacement map that is %s is read as the GPU reads it', (_, map, settings, height) => {
  for (const [key, value] of Object.entries(settings)) Object.defineProperty(map, key, { value });
  expect(middleOf(displaced(map))).toBeCloseTo(height, 3);
});

test('a change of colour space is a change of shape', () => {
  const mesh = displaced(grey());
  const before = deformationOf(mesh);
  Object.assign(mesh.material.displacementMap, SRGB);
  expect(deformationOf(mesh)).not.toBe(before);
});

test('it pauses by the clock, however few vertices that took', () => {
  const pausesAt = (msPerLook) => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += msPerLook));
    const pauses = [...deform(displaced(grey(), 31))].length;
    clock.mockRestore();
    return pauses;
  };
  expect([0, 0.11, 1].map(pausesAt)).toEqual([0, 32, 64]);
});
