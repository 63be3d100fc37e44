import { RGBAFormat, type Texture } from 'three';

/** Before r152 a texture has an `encoding` and no `colorSpace`. */
const SRGB_ENCODING = 3001;

/**
 * How to read a map of heights or the like, to get what a shader gets. The GPU decodes a texture that is marked as
 * sRGB whatever it is used for, and React Three Fiber 8 marks them all. Formats of fewer channels have no sRGB form.
 */
export function dataKindOf(texture: Texture & { encoding?: number }): 'colour' | 'data' {
  const { colorSpace } = texture;
  const isMarked =
    colorSpace === undefined ? texture.encoding === SRGB_ENCODING : /^(srgb|display-p3)$/.test(colorSpace);
  return isMarked && (texture.format === RGBAFormat || 'isCompressedTexture' in texture) ? 'colour' : 'data';
}
