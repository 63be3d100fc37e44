import {
  CustomBlending,
  DataTexture,
  DstColorFactor,
  LinearFilter,
  LinearMipmapLinearFilter,
  MeshBasicMaterial,
  OneFactor,
  SrcAlphaFactor,
  type Texture,
  ZeroFactor,
} from 'three';
import { clamp } from '../core/math.js';
import type { MarkLook } from './mark-looks.js';

/**
 * The atlas has a row for each look, and a column for each strength. A mark fades by moving along its row, since
 * `WebGPURenderer` ignores the alpha of vertex colours in many releases.
 */
export const STRENGTHS = 16;
const TILE_TEXELS = 64;
/** White with no alpha, as little-endian bytes. */
const UNCHANGED = 0x00ffffff;
/** Light that is blended before it is encoded needs about this much more of a gain to look the same. */
const LINEAR_GAIN = 2.5;

/**
 * Writes one texel of a look at every strength, from the byte at `start`. Its colour is the factor that darkens, and
 * its alpha is the gain that lightens.
 */
function paintTexel(bytes: Uint8Array, start: number, shade: number, intensity: MarkLook['intensity']): void {
  for (let column = 0, at = start; column < STRENGTHS; column++, at += 4 * TILE_TEXELS) {
    const change = (255 * shade * (column + 1)) / STRENGTHS;
    if (shade > 0) bytes[at + 3] = change * intensity[1];
    else {
      for (let i = 0; i < 3; i++) bytes[at + i] = 255.5 + change * intensity[i];
      // Some releases of `WebGPURenderer` discard what has no alpha at all.
      bytes[at + 3] = 1;
    }
  }
}

function paintAtlas(looks: readonly MarkLook[]): DataTexture {
  const width = STRENGTHS * TILE_TEXELS;
  const height = looks.length * TILE_TEXELS;
  const bytes = new Uint8Array(new Uint32Array(width * height).fill(UNCHANGED).buffer);
  const centreOf = (texel: number): number => (2 * (texel % TILE_TEXELS) + 1) / TILE_TEXELS - 1;
  for (let y = 0; y < height; y++) {
    const look = looks[Math.floor(y / TILE_TEXELS)];
    for (let x = 0; x < TILE_TEXELS; x++) {
      const shade = clamp(look.shade(centreOf(x), centreOf(y)), -1, 1);
      if (shade) paintTexel(bytes, 4 * (y * width + x), shade, look.intensity);
    }
  }
  return Object.assign(new DataTexture(bytes, width, height), {
    colorSpace: 'srgb',
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 8,
    needsUpdate: true,
  });
}

/**
 * Multiplies the framebuffer by its colour plus its alpha, so a mark takes the light and texture of what it lies on.
 * It is a built-in material, which every renderer can draw with every kind of depth buffer.
 */
export function createMarkMaterial(looks: readonly MarkLook[]): MeshBasicMaterial {
  return new MeshBasicMaterial({
    map: paintAtlas(looks),
    // White must reach the framebuffer as white, which changes nothing.
    fog: false,
    toneMapped: false,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -2,
    blending: CustomBlending,
    blendSrc: DstColorFactor,
    blendDst: SrcAlphaFactor,
    blendSrcAlpha: ZeroFactor,
    blendDstAlpha: OneFactor,
  });
}

/** Makes marks as strong under this renderer as under any other. Call it before each draw. */
export function matchRenderer(material: MeshBasicMaterial, renderer: object): void {
  material.opacity = 'isWebGPURenderer' in renderer ? LINEAR_GAIN : 1;
  // Before r152 textures have an `encoding`, and by default the output has none.
  if ('outputEncoding' in renderer && !('outputColorSpace' in renderer))
    (material.map as Texture & { encoding: unknown }).encoding = renderer.outputEncoding;
}
