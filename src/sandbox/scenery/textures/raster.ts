import { MathUtils } from 'three';
import type { Random } from '../../../library/entries/audio.js';
import { clamp, createRandom, lerp } from '../../../library/entries/internal.js';
import { createNoise, type UvField } from './noise.js';

export const TEXTURE_PIXELS = 256;

/** An elliptical brush mark. Lengths are fractions of the texture's side. */
export interface Ellipse {
  u: number;
  v: number;
  length: number;
  width: number;
  radians: number;
  colour: number;
  opacity?: number;
  /** How much darker the rim is than the middle, 0 to 1. */
  dome?: number;
}

/** Paints a square texture that tiles. Colours are 0xrrggbb. */
export interface Raster {
  pixels: Uint8ClampedArray;
  random: Random;
  noise(across: number, down?: number): UvField;
  pick(colours: number[]): number;
  /** Lays `colour` over everything, with the opacity that `cover` gives at each point. */
  fill(colour: number, cover?: UvField): void;
  /** Covers everything with a blend from one colour to another. */
  blend(from: number, to: number, weight: UvField): void;
  /** Makes the texture see-through where `opacity` is under 1. */
  setAlpha(opacity: UvField): void;
  ellipse(ellipse: Ellipse): void;
  /** Draws ellipses at random places and angles, unless `describe` sets them. */
  scatter(count: number, describe: () => Omit<Ellipse, 'u' | 'v' | 'radians'> & Partial<Ellipse>): void;
}

export function createRaster(seed: string): Raster {
  const size = TEXTURE_PIXELS;
  const pixels = new Uint8ClampedArray(size * size * 4).fill(255);
  const random = createRandom(seed);

  function mix(at: number, colour: number, cover: number, light = 1): void {
    if (cover <= 0) return;
    for (let channel = 0; channel < 3; channel++) {
      const value = ((colour >> (16 - 8 * channel)) & 255) * light;
      pixels[at + channel] = lerp(pixels[at + channel], value, Math.min(1, cover));
    }
  }

  function eachPixel(field: UvField, use: (at: number, value: number) => void): void {
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++) use((y * size + x) * 4, field((x + 0.5) / size, (y + 0.5) / size));
    }
  }

  function fill(colour: number, cover: UvField = () => 1): void {
    eachPixel(cover, (at, value) => mix(at, colour, value));
  }

  function ellipse({ u, v, length, width, radians, colour, opacity = 1, dome = 0 }: Ellipse): void {
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    const [long, wide] = [(length * size) / 2, (width * size) / 2];
    const reach = Math.max(long, wide) + 1;
    for (let y = Math.floor(v * size - reach); y <= v * size + reach; y++) {
      for (let x = Math.floor(u * size - reach); x <= u * size + reach; x++) {
        const dx = x - u * size;
        const dy = y - v * size;
        const out = ((dx * cos + dy * sin) / long) ** 2 + ((dy * cos - dx * sin) / wide) ** 2;
        if (out >= 1) continue;
        const cover = opacity * clamp((1 - out) * wide, 0, 1);
        const pixel = MathUtils.euclideanModulo(y, size) * size + MathUtils.euclideanModulo(x, size);
        mix(pixel * 4, colour, cover, 1 - dome * out);
      }
    }
  }

  return {
    pixels,
    random,
    fill,
    ellipse,
    noise: (across, down) => createNoise(String(random()), across, down),
    pick: (colours) => colours[Math.floor(random() * colours.length)],
    blend(from, to, weight) {
      fill(from);
      fill(to, weight);
    },
    setAlpha(opacity) {
      eachPixel(opacity, (at, value) => {
        pixels[at + 3] = value * 255;
      });
    },
    scatter(count, describe) {
      for (let index = 0; index < count; index++) {
        ellipse({ u: random(), v: random(), radians: random() * Math.PI, ...describe() });
      }
    },
  };
}

/** 1 on the whole numbers of `position`, fading to 0 at `halfWidth` from them. */
export function lines(position: number, halfWidth: number): number {
  return clamp(2 * (1 - Math.abs(position - Math.round(position)) / halfWidth), 0, 1);
}

/** How a surface's procedural texture is painted and drawn. */
export interface TextureRecipe {
  /** The side of one repeat of the texture. */
  metres: number;
  paint(raster: Raster): void;
  /** How much of the sky it mirrors, 0 to 1. Default 0: matt. */
  gloss?: number;
  /** Whether the texture's alpha blends it with what is behind. Default false. */
  transparent?: boolean;
}
