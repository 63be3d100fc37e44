import { MirroredRepeatWrapping, NearestFilter, RepeatWrapping, type Texture } from 'three';
import { openImage } from './open-image.js';
import { createPyramid, PAGE, type Pyramid } from './pyramid.js';

export interface Picture {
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

/** What is known of an image. Clones of a texture share it, and each has its own picture. */
interface Opened {
  width: number;
  height: number;
  version: number;
  pyramid?: Pyramid;
  pictures: WeakMap<Texture, Picture>;
}

interface Sized {
  width: number;
  height: number;
  naturalWidth?: number;
  naturalHeight?: number;
  complete?: boolean;
  depth?: number;
}

type Flagged = Texture & { isVideoTexture?: boolean };

const OPENED = {
  srgb: new WeakMap<object, Opened>(),
  linear: new WeakMap<object, Opened>(),
  data: new WeakMap<object, Opened>(),
};

/**
 * The pixels of a texture, or nothing where they cannot be read: no image yet, one of another origin, a closed
 * bitmap, a video, a render target. It is cheap to ask again, and the answer is the same object while the image
 * is. Asking also takes up any repainting that `needsUpdate` has announced.
 *
 * @param kind the bytes of a `colour` are sRGB unless its colour space says linear; `data` is never decoded
 */
export function pictureOf(texture: Texture, kind: 'colour' | 'data'): Picture | undefined {
  const image = texture.image as Sized | null | undefined;
  if (!image || image.complete === false || (image.depth ?? 1) > 1) return undefined;
  if (texture.isRenderTargetTexture || (texture as Flagged).isVideoTexture) return undefined;
  const width = image.naturalWidth ?? image.width;
  const height = image.naturalHeight ?? image.height;
  if (!(width >= 1 && height >= 1)) return undefined;
  const coding = kind === 'data' ? kind : texture.colorSpace === 'srgb-linear' ? 'linear' : 'srgb';
  const { version } = texture.source;
  let opened = OPENED[coding].get(image);
  if (opened?.width !== width || opened.height !== height || (!opened.pyramid && opened.version < version)) {
    opened?.pyramid?.forget();
    const source = openImage(texture, kind);
    const pyramid = source && createPyramid(source, width, height, coding === 'srgb');
    opened = { width, height, version, pyramid, pictures: new WeakMap() };
    OPENED[coding].set(image, opened);
  }
  const { pyramid, pictures } = opened;
  if (!pyramid) return undefined;
  if (opened.version < version) {
    opened.version = version;
    pyramid.forget();
  }
  if (!pictures.has(texture)) pictures.set(texture, createPicture(texture, pyramid));
  return pictures.get(texture);
}

function createPicture(texture: Texture, { levels, pageAt }: Pyramid): Picture {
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
        const share = (corner & 1 ? x - left : 1 - x + left) * (corner & 2 ? y - top : 1 - y + top);
        if (!(share > 0)) continue;
        const column = wrap(left + (corner & 1), width, texture.wrapS);
        let row = wrap(top + (corner >> 1), height, texture.wrapT);
        if (canFlip && texture.flipY) row = height - 1 - row;
        const { values, unit, columns } = pageAt(level, column, row);
        const at = 4 * ((row & (PAGE - 1)) * columns + (column & (PAGE - 1)));
        for (let i = 0; i < 4; i++) target[i] += share * unit * values[at + i];
      }
    },
  };
}

function wrap(texel: number, size: number, mode: number): number {
  if (texel >= 0 && texel < size) return texel;
  if (mode === RepeatWrapping) return ((texel % size) + size) % size;
  if (mode !== MirroredRepeatWrapping) return texel < 0 ? 0 : size - 1;
  const turn = wrap(texel, 2 * size, RepeatWrapping);
  return Math.min(turn, 2 * size - 1 - turn);
}
