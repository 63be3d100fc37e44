import { MirroredRepeatWrapping, NearestFilter, RepeatWrapping, type Texture } from 'three';
import { isLinearTexture } from './colour-space.js';
import { createPyramid, type MipPyramid, PAGE_SIDE } from './mip-pyramid.js';
import { openImage } from './open-image.js';

/** Samples a texture on the CPU. */
export interface TexturePixels {
  readonly width: number;
  readonly height: number;
  /**
   * Linear r, g, b, a at (u, v), which are after the texture's transform. Honours wrapping, `flipY` and
   * `NearestFilter`.
   *
   * @param texels about how many to average each way: 1 or less is full detail, `Infinity` the whole mean
   */
  read(u: number, v: number, texels: number, target: Float32Array): void;
}

/** What is known of an image. Clones of a texture share it, and each has its own `TexturePixels`. */
interface CachedImage {
  width: number;
  height: number;
  version: number;
  pyramid?: MipPyramid;
  byTexture: WeakMap<Texture, TexturePixels>;
}

interface SizedImage {
  width: number;
  height: number;
  naturalWidth?: number;
  naturalHeight?: number;
  complete?: boolean;
  depth?: number;
}

type MaybeVideo = Texture & { isVideoTexture?: boolean };

const CACHES = {
  srgb: new WeakMap<object, CachedImage>(),
  linear: new WeakMap<object, CachedImage>(),
  data: new WeakMap<object, CachedImage>(),
};

/**
 * The pixels of a texture, or nothing where they cannot be read: no image yet, one of another origin, a closed
 * bitmap, a video, a render target. It is cheap to ask again, and the answer is the same object while the image
 * is. Asking also picks up any change that `needsUpdate` has announced.
 *
 * @param kind the bytes of a `colour` are sRGB unless its colour space says linear; `data` is never decoded
 */
export function pixelsOf(texture: Texture, kind: 'colour' | 'data'): TexturePixels | undefined {
  const image = texture.image as SizedImage | null | undefined;
  if (!image || image.complete === false || (image.depth ?? 1) > 1) return undefined;
  if (texture.isRenderTargetTexture || (texture as MaybeVideo).isVideoTexture) return undefined;
  const width = image.naturalWidth ?? image.width;
  const height = image.naturalHeight ?? image.height;
  if (!(width >= 1 && height >= 1)) return undefined;
  const encoding = kind === 'data' ? kind : isLinearTexture(texture) ? 'linear' : 'srgb';
  const { version } = texture.source;
  let cached = CACHES[encoding].get(image);
  if (cached?.width !== width || cached.height !== height || (!cached.pyramid && cached.version < version)) {
    cached?.pyramid?.invalidate();
    const reader = openImage(texture, kind);
    const pyramid = reader && createPyramid(reader, width, height, encoding === 'srgb');
    cached = { width, height, version, pyramid, byTexture: new WeakMap() };
    CACHES[encoding].set(image, cached);
  }
  const { pyramid, byTexture } = cached;
  if (!pyramid) return undefined;
  if (cached.version < version) {
    cached.version = version;
    pyramid.invalidate();
  }
  if (!byTexture.has(texture)) byTexture.set(texture, createPixels(texture, pyramid));
  return byTexture.get(texture);
}

function createPixels(texture: Texture, { levels, pageAt }: MipPyramid): TexturePixels {
  // WebGL flips neither bitmaps nor compressed blocks.
  const canFlip = !('close' in (texture.image as object) || 'isCompressedTexture' in texture);
  const last = levels.length - 1;
  return {
    width: levels[0].width,
    height: levels[0].height,
    read(u, v, texels, target) {
      const level = texels > 1 ? Math.min(last, Math.round(Math.log2(texels))) : 0;
      const { width, height } = levels[level];
      let x = Number.isFinite(u) ? u * width - 0.5 : 0;
      let y = Number.isFinite(v) ? v * height - 0.5 : 0;
      if (level === 0 && texture.magFilter === NearestFilter) {
        x = Math.round(x);
        y = Math.round(y);
      }
      const left = Math.floor(x);
      const top = Math.floor(y);
      target[0] = target[1] = target[2] = target[3] = 0;
      for (let corner = 0; corner < 4; corner++) {
        const weight = (corner & 1 ? x - left : 1 - x + left) * (corner & 2 ? y - top : 1 - y + top);
        if (!(weight > 0)) continue;
        const column = wrap(left + (corner & 1), width, texture.wrapS);
        let row = wrap(top + (corner >> 1), height, texture.wrapT);
        if (canFlip && texture.flipY) row = height - 1 - row;
        const { values, unit, columns } = pageAt(level, column, row);
        const at = 4 * ((row & (PAGE_SIDE - 1)) * columns + (column & (PAGE_SIDE - 1)));
        for (let i = 0; i < 4; i++) target[i] += weight * unit * values[at + i];
      }
    },
  };
}

function wrap(texel: number, size: number, mode: number): number {
  if (texel >= 0 && texel < size) return texel;
  if (mode === RepeatWrapping) return ((texel % size) + size) % size;
  if (mode !== MirroredRepeatWrapping) return texel < 0 ? 0 : size - 1;
  const repeated = wrap(texel, 2 * size, RepeatWrapping);
  return Math.min(repeated, 2 * size - 1 - repeated);
}
