import {
  type BufferAttribute,
  type Color,
  type InterleavedBufferAttribute,
  RGBAFormat,
  type Texture,
} from 'three';

/** Before r152 a texture has an `encoding`, and no `colorSpace`. */
type AnyTexture = { colorSpace?: string; encoding?: number };
const SRGB_ENCODING = 3001;
/** In bytes: more than a 32-bit float is off by. */
const ROUNDING = 1e-3;
const SAMPLED_COLOURS = 64;

/** Whether the GPU decodes a texture from sRGB as it reads it. */
export function isSrgbTexture(texture: Texture): boolean {
  const { colorSpace } = texture as AnyTexture;
  // Reading `encoding` beside a `colorSpace` prints a warning.
  if (colorSpace === undefined) return (texture as AnyTexture).encoding === SRGB_ENCODING;
  return colorSpace === 'srgb' || colorSpace === 'display-p3';
}

/** Whether a texture is said to hold linear colours. Before r152 that is also what one says that says nothing. */
export const isLinearTexture = (texture: Texture): boolean =>
  (texture as AnyTexture).colorSpace === 'srgb-linear';

/**
 * Whether the three that made this colour has `ColorManagement` on, which before r152 it is not by default. The colour
 * is asked because a module that is fetched on demand has a `ColorManagement` of its own.
 */
export const isManaged = (color: Color): boolean => color.clone().setHex(0x808080).r < 0.5;

const isByte = (value: number): boolean => Math.abs(255 * value - Math.round(255 * value)) < ROUNDING;

/**
 * With no `ColorManagement`, a colour written as `0x4a7c2f` stays in sRGB, while glTF's are linear all the same. Only
 * the first kind is whole bytes. Black, white and the primaries are the same in both, so they tell nothing.
 */
export function isHexColour(...channels: number[]): boolean {
  return channels.every(isByte) && !channels.every(Number.isInteger);
}

const hexAttributes = new WeakMap<object, boolean>();

/** As `isHexColour`, for all of an attribute at once, since shades and blends of such colours are sRGB too. */
export function holdsHexColours(colours: BufferAttribute | InterleavedBufferAttribute): boolean {
  let isHex = hexAttributes.get(colours);
  if (isHex !== undefined) return isHex;
  isHex = false;
  const stride = Math.ceil(colours.count / SAMPLED_COLOURS);
  // Colours that are stored as whole numbers come from a file.
  for (let at = 0; at < colours.count && !colours.normalized; at += stride)
    isHex ||= isHexColour(colours.getX(at), colours.getY(at), colours.getZ(at));
  hexAttributes.set(colours, isHex);
  return isHex;
}

/**
 * How to read a map of heights or the like, to get what a shader gets. The GPU decodes a texture that is marked as
 * sRGB whatever it is used for, and React Three Fiber 8 marks them all. Formats of fewer channels have no sRGB form.
 */
export const dataKindOf = (texture: Texture): 'colour' | 'data' =>
  isSrgbTexture(texture) && (texture.format === RGBAFormat || 'isCompressedTexture' in texture)
    ? 'colour'
    : 'data';
