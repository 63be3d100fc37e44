import { between } from '../../../library/entries/internal.js';
import { lines, type Raster, type TextureRecipe } from './raster.js';

/** Scatters rounded pieces of about `length`, `aspect` times as wide as they are long. */
function speckle(
  raster: Raster,
  count: number,
  length: number,
  aspect: number,
  colours: number[],
  dome = 0,
): void {
  raster.scatter(count, () => {
    const own = length * between(raster.random, 0.6, 1.3);
    return { length: own, width: own * aspect, colour: raster.pick(colours), dome };
  });
}

/** Draws a web of thin lines along the contours of smooth noise. */
function veins(raster: Raster, bumps: number, halfWidth: number, colour: number, opacity: number): void {
  const field = raster.noise(bumps);
  raster.fill(colour, (u, v) => opacity * lines(field(u, v) * 3, halfWidth));
}

/** The textures of natural ground. */
export const GROUND_TEXTURES = {
  grass: {
    metres: 1.8,
    paint(raster) {
      raster.blend(0x648f48, 0x86ac59, raster.noise(5));
      speckle(raster, 5000, 0.04, 0.2, [0x638e48, 0x74a052, 0x80aa58, 0x91b563, 0x6d984d]);
      speckle(raster, 5, 0.013, 1, [0xf4f2dc, 0xf1d95c]);
    },
  },
  leaves: {
    metres: 1.5,
    paint(raster) {
      raster.fill(0x4a301b);
      speckle(raster, 1300, 0.07, 0.5, [0xd9812b, 0xc2531f, 0xe6b13c, 0x9c5a25, 0xb23c1e, 0xc99a3a], 0.35);
    },
  },
  dirt: {
    metres: 2,
    paint(raster) {
      raster.blend(0x7a5a3b, 0xa7825a, raster.noise(7));
      speckle(raster, 1800, 0.011, 0.8, [0x73553a, 0xa88660, 0x86653f]);
      speckle(raster, 45, 0.024, 0.7, [0xb5a48c, 0x9b8c78], 0.4);
    },
  },
  gravel: {
    metres: 1.2,
    paint(raster) {
      raster.fill(0x6a6359);
      speckle(raster, 4500, 0.033, 0.75, [0xd0c8b8, 0xb3ada3, 0x96928c, 0xe4ddcf, 0xbba88c], 0.35);
    },
  },
  sand: {
    metres: 2,
    paint(raster) {
      const drift = raster.noise(3);
      raster.blend(
        0xd9bc80,
        0xefd9a3,
        (u, v) => 0.5 + 0.5 * Math.sin(2 * Math.PI * (v * 9 + drift(u, v) * 2.2)),
      );
      speckle(raster, 2500, 0.007, 1, [0xcdb078, 0xf6e6ba]);
    },
  },
  mud: {
    metres: 2.2,
    gloss: 0.04,
    paint(raster) {
      const wet = raster.noise(6);
      raster.blend(0x4d3927, 0x70563c, raster.noise(14));
      raster.fill(0x2a1c11, (u, v) => 0.7 * lines(wet(u, v) - 0.58, 0.04));
      raster.fill(0x6f6254, (u, v) => Math.min(0.8, (wet(u, v) - 0.6) * 25));
    },
  },
  snow: {
    metres: 2.5,
    paint(raster) {
      raster.blend(0xcfdcf0, 0xffffff, raster.noise(6, 9));
      speckle(raster, 900, 0.007, 1, [0xffffff, 0xd5e1f3]);
    },
  },
  ice: {
    metres: 3,
    gloss: 0.3,
    paint(raster) {
      raster.blend(0x7dbbdd, 0xcdeaf6, raster.noise(4));
      raster.scatter(36, () => {
        const length = between(raster.random, 0.15, 0.55);
        return { length, width: 0.007, colour: 0xffffff, opacity: 0.85 };
      });
    },
  },
  water: {
    metres: 3,
    gloss: 0.1,
    transparent: true,
    paint(raster) {
      raster.blend(0x1a6fa8, 0x2f9fc0, raster.noise(4));
      veins(raster, 6, 0.08, 0xc8f1f5, 0.35);
      raster.setAlpha(() => 0.86);
    },
  },
} satisfies Record<string, TextureRecipe>;
