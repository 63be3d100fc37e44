import { Color, MathUtils } from 'three';
import type { BuiltInSurface, Task } from '../../../library/entries/internal.js';
import type { Sky } from '../../level/format/sky.js';
import { FLOOR_TEXTURES } from './floor-textures.js';
import { GROUND_TEXTURES } from './ground-textures.js';
import { createNoise } from './noise.js';
import { createRaster, type TextureRecipe } from './raster.js';

export const TEXTURES: Record<BuiltInSurface, TextureRecipe> = { ...FLOOR_TEXTURES, ...GROUND_TEXTURES };

/** The pixels of a surface's tiling texture. */
export const paintSurfaceTask: Task<BuiltInSurface, Uint8Array> = {
  name: 'paint a surface',
  run(surface, { transfer }) {
    const raster = createRaster(surface);
    TEXTURES[surface].paint(raster);
    transfer(raster.pixels.buffer);
    return new Uint8Array(raster.pixels.buffer);
  },
};

/** The pixels of the visible sky. */
export const paintSkyTask: Task<{ sky: Sky; height: number }, Uint8Array> = {
  name: 'paint the sky',
  run({ sky, height }, { transfer }) {
    const pixels = paintSky(sky, sky.horizon, height);
    transfer(pixels.buffer);
    return pixels;
  },
};

/** A panorama of the sky, `height` pixels tall, that fades to `below` under the horizon. */
export function paintSky(sky: Sky, below: string, height: number): Uint8Array {
  const width = height * 2;
  const pixels = new Uint8Array(width * height * 4);
  const view = new DataView(pixels.buffer);
  const [top, horizon, ground, cloud] = [sky.top, sky.horizon, below, sky.sun].map((hex) => new Color(hex));
  cloud.lerp(new Color(1, 1, 1), 0.6);
  const billows = createNoise('clouds', 12, 12, 4);
  const colour = new Color();
  for (let y = 0; y < height; y++) {
    const elevation = ((y + 0.5) / height - 0.5) * Math.PI;
    const up = Math.sin(elevation);
    // Clouds lie on a ceiling, so they crowd together toward the horizon.
    const distance = (0.2 * Math.cos(elevation)) / (Math.abs(up) + 0.22);
    for (let x = 0; x < width; x++) {
      if (up > 0) {
        const azimuth = (2 * Math.PI * x) / width;
        const density =
          billows(distance * Math.cos(azimuth), distance * Math.sin(azimuth)) + 0.7 * sky.clouds;
        colour.lerpColors(horizon, top, 1 - (1 - up) ** 4);
        colour.lerp(
          cloud,
          0.85 * MathUtils.smoothstep(density, 0.85, 1.05) * MathUtils.smoothstep(up, 0.03, 0.25),
        );
      } else colour.lerpColors(horizon, ground, MathUtils.smoothstep(-up, 0, 0.4));
      view.setUint32((y * width + x) * 4, colour.getHex() * 256 + 255);
    }
  }
  return pixels;
}
