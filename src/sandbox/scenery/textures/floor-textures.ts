import { lines, type Raster, type TextureRecipe } from './raster.js';

/** Lays staggered blocks, each a little lighter or darker than the next, with joints between. */
function paintBlocks(raster: Raster, across: number, down: number, shade: number, joint: number): void {
  const tones = Array.from({ length: across * down }, raster.random);
  const shifts = Array.from({ length: down }, (_, row) => (row % 2) / 2 + raster.random() * 0.3);
  const along = (u: number, v: number): number => u * across + shifts[Math.floor(v * down)];
  const tone = (u: number, v: number): number =>
    tones[Math.floor(v * down) * across + (Math.floor(along(u, v)) % across)];
  raster.fill(shade, (u, v) => 0.5 * tone(u, v));
  raster.fill(0xffffff, (_, v) => 0.14 * lines(v * down - 0.009 * down, 0.007 * down));
  raster.fill(
    joint,
    (u, v) => 0.85 * Math.max(lines(v * down, 0.006 * down), lines(along(u, v), 0.005 * across)),
  );
}

/** The textures of man-made floors. */
export const FLOOR_TEXTURES = {
  stone: {
    metres: 2,
    paint(raster) {
      raster.blend(0x9c988e, 0xc9c3b5, raster.noise(10));
      raster.scatter(1500, () => ({ length: 0.01, width: 0.008, colour: 0x6f6b63, opacity: 0.25 }));
      paintBlocks(raster, 3, 4, 0x85837f, 0x57544b);
    },
  },
  tile: {
    metres: 1.2,
    gloss: 0.1,
    paint(raster) {
      raster.blend(0xe2dccb, 0xf5f1e6, raster.noise(6));
      raster.fill(0x2f7f8f, (u, v) => 0.9 * ((Math.floor(u * 4) + Math.floor(v * 4)) % 2));
      raster.fill(0xa8a394, (u, v) => Math.max(lines(u * 4, 0.025), lines(v * 4, 0.025)));
    },
  },
  wood: {
    metres: 1.6,
    paint(raster) {
      raster.blend(0x94643a, 0xd3a56c, raster.noise(3, 48));
      raster.scatter(9, () => ({ length: 0.04, width: 0.02, radians: 0, colour: 0x6b4524, opacity: 0.6 }));
      paintBlocks(raster, 1, 8, 0x80552f, 0x3b2614);
    },
  },
  metal: {
    metres: 0.8,
    gloss: 0.18,
    paint(raster) {
      raster.blend(0x77808a, 0x9aa4ad, raster.noise(2, 24));
      for (let index = 0; index < 64; index++) {
        const [column, row] = [index % 8, Math.floor(index / 8)];
        const radians = ((column + row) % 2 ? 1 : -1) * (Math.PI / 4);
        const tread = { u: (column + 0.5) / 8, v: (row + 0.5) / 8, length: 0.115, width: 0.028, radians };
        raster.ellipse({ ...tread, v: tread.v + 0.009, colour: 0x414850 });
        raster.ellipse({ ...tread, colour: 0xd5dce2, dome: 0.25 });
      }
      raster.fill(0x3b4148, (u, v) => Math.max(lines(u, 0.006), lines(v, 0.006)));
    },
  },
  grate: {
    metres: 0.8,
    transparent: true,
    paint(raster) {
      const bars = (u: number, v: number): number => Math.max(lines(u * 10, 0.2), lines(v * 5, 0.1));
      raster.blend(0x0c0e10, 0x8e979e, bars);
      raster.setAlpha((u, v) => 0.7 + 0.3 * bars(u, v));
    },
  },
  glass: {
    metres: 1,
    gloss: 0.3,
    transparent: true,
    paint(raster) {
      const frame = (u: number, v: number): number => Math.max(lines(u, 0.025), lines(v, 0.025));
      const glint = (u: number, v: number): number => Math.max(lines(u + v, 0.1), lines(u + v + 0.17, 0.025));
      raster.blend(0x8fdcd8, 0xffffff, (u, v) => 0.6 * glint(u, v));
      raster.fill(0xe8f1f2, frame);
      raster.setAlpha((u, v) => Math.max(0.45 + 0.15 * glint(u, v), frame(u, v)));
    },
  },
  carpet: {
    metres: 1,
    paint(raster) {
      const diamond = (u: number, v: number): number =>
        Math.abs(((u * 2) % 1) - 0.5) + Math.abs(((v * 2) % 1) - 0.5);
      const pile = raster.noise(96);
      raster.fill(0xa82f38);
      raster.fill(0x28365e, (u, v) => Number(diamond(u, v) < 0.26));
      raster.fill(0xe6bc72, (u, v) =>
        Math.max(lines(diamond(u, v) - 0.4, 0.035), lines(diamond(u, v), 0.11)),
      );
      raster.fill(0x3a1014, (u, v) => 0.9 * (pile(u, v) - 0.3));
    },
  },
} satisfies Record<string, TextureRecipe>;
