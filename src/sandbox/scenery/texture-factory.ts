import {
  DataArrayTexture,
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  RepeatWrapping,
  SRGBColorSpace,
} from 'three';
import { type BuiltInSurface, type Pool, SURFACES } from '../../library/entries/internal.js';
import type { Lamp } from '../level/build/material-spec.js';
import type { Sky } from '../level/format/sky.js';
import { type BakedLight, bakeLightTask } from './light/bake-light.js';
import { paintSky, paintSkyTask, paintSurfaceTask } from './textures/paint-tasks.js';
import { TEXTURE_PIXELS } from './textures/raster.js';

/** Hands out textures at once, and has them painted on the worker pool. Until then they are grey. */
export interface TextureFactory {
  /** A layer for each of `SURFACES`, of which only `surfaces` are painted. */
  surfaceArray(surfaces: BuiltInSurface[]): DataArrayTexture;
  /** Bakes the light among triangles, and hands it to `use`. */
  bakeLight(soup: Float32Array, lamps: Lamp[], use: (light: BakedLight) => void): void;
  /** A panorama of the sky, `height` pixels tall. */
  sky(sky: Sky, height: number): DataTexture;
  /** Settles when every texture handed out since the last call has its pixels. */
  painted(): Promise<unknown>;
}

/** Floors are seen at a glancing angle, where plain mipmaps blur them. */
const ANISOTROPY = 4;
const TILING = {
  colorSpace: SRGBColorSpace,
  wrapS: RepeatWrapping,
  wrapT: RepeatWrapping,
  magFilter: LinearFilter,
  minFilter: LinearMipmapLinearFilter,
  generateMipmaps: true,
  anisotropy: ANISOTROPY,
  needsUpdate: true,
};

const grey = (pixels: number): Uint8Array => new Uint8Array(4 * pixels).fill(160);

export function createTextureFactory(pool: Pool): TextureFactory {
  // A level that is being edited is shown again and again, so every surface texture and the last sky are kept.
  const kept = new Map<string, { key: string; pixels: Promise<Uint8Array> }>();
  const pending: Promise<void>[] = [];

  function fill(
    texture: DataTexture | DataArrayTexture,
    layer: number,
    slot: string,
    key: string,
    paint: () => Promise<Uint8Array>,
  ): void {
    const known = kept.get(slot);
    const pixels = known?.key === key ? known.pixels : paint();
    kept.set(slot, { key, pixels });
    pixels.catch(() => kept.delete(slot));
    pending.push(
      pixels.then((data) => {
        texture.image.data?.set(data, layer * data.length);
        texture.needsUpdate = true;
      }),
    );
  }

  return {
    surfaceArray(surfaces) {
      const pixels = grey(TEXTURE_PIXELS ** 2 * SURFACES.length);
      const texture = Object.assign(
        new DataArrayTexture(pixels, TEXTURE_PIXELS, TEXTURE_PIXELS, SURFACES.length),
        TILING,
      );
      for (const surface of surfaces) {
        fill(texture, SURFACES.indexOf(surface), surface, '', () => pool.run(paintSurfaceTask, surface));
      }
      return texture;
    },
    bakeLight(soup, lamps, use) {
      pending.push(pool.run(bakeLightTask, { soup, lamps }, { transfer: [soup.buffer] }).then(use));
    },
    sky(sky, height) {
      const input = { sky, height };
      const texture = colourTexture(grey(2 * height * height), 2 * height, height);
      fill(texture, 0, 'sky', JSON.stringify(input), () => pool.run(paintSkyTask, input));
      return texture;
    },
    painted: () => Promise.all(pending.splice(0)),
  };
}

/** A small panorama to reflect, painted at once because three reads it only once. */
export function createSkyTexture(sky: Sky, below: string, height: number): DataTexture {
  const texture = colourTexture(paintSky(sky, below, height), 2 * height, height);
  texture.mapping = EquirectangularReflectionMapping;
  return texture;
}

function colourTexture(pixels: Uint8Array, width: number, height: number): DataTexture {
  const texture = new DataTexture(pixels, width, height);
  texture.colorSpace = SRGBColorSpace;
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return texture;
}
