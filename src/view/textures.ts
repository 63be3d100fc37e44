import {
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  RepeatWrapping,
  SRGBColorSpace,
} from 'three';
import type { Pool } from '../core/pool.js';
import type { Sky } from '../core/sky.js';
import type { BuiltInSurface } from '../surfaces/names.js';
import { FINISHES, paintFinishTask, paintSky, paintSkyTask } from './paint-tasks.js';
import { TEXTURE_PIXELS } from './painter.js';

/** Hands out textures at once, and has them painted on the pool. Until then they are grey. */
export interface Easel {
  /** A surface's tiling texture, scaled for UVs in metres. */
  finish(surface: BuiltInSurface): DataTexture;
  /** A panorama of the sky, `height` pixels tall. */
  sky(sky: Sky, height: number): DataTexture;
  /** Settles when every texture handed out since the last call has its pixels. */
  painted(): Promise<unknown>;
}

/** Floors are seen at a glancing angle, where plain mipmaps blur them. */
const ANISOTROPY = 4;
const GREY = 160;

export function createEasel(pool: Pool): Easel {
  // A level that is being edited is shown again and again, so every finish and the last sky are kept.
  const kept = new Map<string, { key: string; pixels: Promise<Uint8Array> }>();
  const pending: Promise<void>[] = [];

  function fill(
    slot: string,
    key: string,
    width: number,
    height: number,
    paint: () => Promise<Uint8Array>,
  ): DataTexture {
    const texture = colourTexture(new Uint8Array(width * height * 4).fill(GREY), width, height);
    const known = kept.get(slot);
    const pixels = known?.key === key ? known.pixels : paint();
    kept.set(slot, { key, pixels });
    pixels.catch(() => kept.delete(slot));
    pending.push(
      pixels.then((data) => {
        texture.image.data = data;
        texture.needsUpdate = true;
      }),
    );
    return texture;
  }

  return {
    finish(surface) {
      const texture = fill(surface, '', TEXTURE_PIXELS, TEXTURE_PIXELS, () =>
        pool.run(paintFinishTask, surface),
      );
      texture.wrapS = texture.wrapT = RepeatWrapping;
      texture.repeat.setScalar(1 / FINISHES[surface].metres);
      texture.minFilter = LinearMipmapLinearFilter;
      texture.generateMipmaps = true;
      texture.anisotropy = ANISOTROPY;
      return texture;
    },
    sky(sky, height) {
      const input = { sky, height };
      return fill('sky', JSON.stringify(input), 2 * height, height, () => pool.run(paintSkyTask, input));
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
