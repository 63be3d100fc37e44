import {
  Color,
  DataTexture,
  EquirectangularReflectionMapping,
  LinearFilter,
  LinearMipmapLinearFilter,
  MathUtils,
  RepeatWrapping,
  SRGBColorSpace,
} from 'three';
import type { Sky } from '../core/sky.js';
import { createNoise } from './noise.js';
import { createPainter, type Finish, TEXTURE_PIXELS } from './painter.js';

/** A surface's tiling texture, scaled for UVs in metres. */
export function createFinishTexture(surface: string, finish: Finish): DataTexture {
  const painter = createPainter(surface);
  finish.paint(painter);
  const texture = colourTexture(new Uint8Array(painter.pixels.buffer), TEXTURE_PIXELS, TEXTURE_PIXELS);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.repeat.setScalar(1 / finish.metres);
  texture.minFilter = LinearMipmapLinearFilter;
  texture.generateMipmaps = true;
  return texture;
}

/** A panorama of the sky, `height` pixels tall, that fades to `below` under the horizon. */
export function createSkyTexture(sky: Sky, below: string, height: number): DataTexture {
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
  const texture = colourTexture(pixels, width, height);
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
