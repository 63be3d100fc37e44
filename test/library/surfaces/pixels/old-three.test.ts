// What differs between releases of three. The oldest-three project runs this on r150 too.
import * as THREE from 'three';
import { expect, onTestFinished, test } from 'vitest';
import {
  holdsHexColours,
  isHexColour,
  isManaged,
  isSrgbTexture,
} from '../../../../src/library/surfaces/pixels/colour-space.js';
import { placingTextureOf, readUv } from '../../../../src/library/surfaces/pixels/uv.js';

const { BufferGeometry, Color, ColorManagement, Float32BufferAttribute, Texture } = THREE;
const REVISION = Number(THREE.REVISION);

test('a texture is sRGB only once it is marked, in the way of this release', () => {
  const texture = new Texture();
  expect(isSrgbTexture(texture)).toBe(false);
  if (REVISION < 152) texture.encoding = THREE.sRGBEncoding;
  else texture.colorSpace = THREE.SRGBColorSpace;
  expect(isSrgbTexture(texture)).toBe(true);
});

test.each([true, false])(
  'a colour tells whether ColorManagement is on (%s), and stays as it is',
  (enabled) => {
    const before = ColorManagement.enabled;
    onTestFinished(() => void Object.assign(ColorManagement, { enabled: before }));
    ColorManagement.enabled = enabled;
    const colour = new Color(0.1, 0.2, 0.3);
    expect([isManaged(colour), ...colour]).toEqual([enabled, 0.1, 0.2, 0.3]);
  },
);

test("colours written in hex are told from a file's", () => {
  const green = [0x4a, 0x7c, 0x2f].map((byte) => byte / 255);
  const linear = [0.068, 0.202, 0.028];
  expect([green, linear, [1, 1, 1]].map((colour) => isHexColour(...colour))).toEqual([true, false, false]);
  const attributes = [
    new Float32BufferAttribute([...green.map((value) => 0.7 * value), ...green], 3),
    new Float32BufferAttribute([1, 1, 1, ...linear], 3),
    new THREE.Uint8BufferAttribute([0x4a, 0x7c, 0x2f], 3, true),
  ];
  expect(attributes.map(holdsHexColours)).toEqual([true, false, false]);
});

test('a texture on the second channel reads the set that this release draws', () => {
  const geometry = new BufferGeometry();
  for (const [at, name] of ['uv', 'uv1', 'uv2'].entries())
    geometry.setAttribute(name, new Float32BufferAttribute([at, 0], 2));
  const [texture, uv] = [new Texture(), new THREE.Vector2()];
  if (REVISION > 150) texture.channel = 1;
  readUv(geometry, texture, 0, uv);
  expect(uv.x).toBe({ 150: 0, 151: 2 }[REVISION] ?? 1);
});

test("a displacement map is placed by the colour map's transform, in r150 alone", () => {
  const [map, displacementMap] = [new Texture(), new Texture()];
  const placing = (maps) => placingTextureOf(new THREE.MeshStandardMaterial(maps), displacementMap);
  expect(placing({ displacementMap })).toBe(displacementMap);
  expect(placing({ map, displacementMap })).toBe(REVISION === 150 ? map : displacementMap);
});
