import { between, type Random } from '../../library/core/random.js';
import { toLinear } from '../../library/surfaces/pixels/srgb.js';

export type Rgb = [number, number, number];

/** Linear colour at a UV. It repeats, one unit each way. */
export type TrainingImage = (u: number, v: number) => Rgb;

export const pick = <Item>(random: Random, items: readonly Item[]): Item =>
  items[Math.floor(random() * items.length)];

/** About normal, with a standard deviation of 1. */
export const gaussian = (random: Random): number => (random() + random() + random() - 1.5) * 2;

export const scale = ([r, g, b]: Rgb, gain: number): Rgb => [r * gain, g * gain, b * gain];

export function mix(one: Rgb, other: Rgb, t: number): Rgb {
  const rest = 1 - t;
  return [one[0] * rest + other[0] * t, one[1] * rest + other[1] * t, one[2] * rest + other[2] * t];
}

/** One of some hexadecimal colours, varied as another artist might. */
export function randomColour(random: Random, colours: string): Rgb {
  const [one, other] = [0, 1].map(() => pick(random, colours.split(' ')));
  const [t, gain] = [random() < 0.5 ? 0 : between(random, 0, 0.4), Math.exp(0.12 * gaussian(random))];
  return [0, 2, 4].map((at) => {
    const read = (hex: string): number => Number.parseInt(hex.slice(at, at + 2), 16) / 255;
    const value = read(one) * (1 - t) + read(other) * t;
    return toLinear(Math.min(1, value * gain * Math.exp(0.018 * gaussian(random))));
  }) as Rgb;
}

/** A number from 0 to 1 for each cell of a grid. */
export function createCells(random: Random): (x: number, y: number) => number {
  const values = Float32Array.from({ length: 1024 }, random);
  return (x, y) => values[(Math.floor(x) & 31) + 32 * (Math.floor(y) & 31)];
}

/** Smooth noise from -0.5 to 0.5, with one bump to a unit. */
export function createNoise(random: Random): (x: number, y: number) => number {
  const cell = createCells(random);
  const ease = (value: number): number => {
    const t = value - Math.floor(value);
    return t * t * (3 - 2 * t);
  };
  return (x, y) => {
    const [across, down] = [ease(x), ease(y)];
    const top = cell(x, y) * (1 - across) + cell(x + 1, y) * across;
    const bottom = cell(x, y + 1) * (1 - across) + cell(x + 1, y + 1) * across;
    return top * (1 - down) + bottom * down - 0.5;
  };
}

/** A square of linear red, green and blue, read smoothly. */
export function fromPixels(pixels: Float32Array, side: number): TrainingImage {
  const at = (x: number, y: number): number => 3 * ((x & (side - 1)) + side * (y & (side - 1)));
  return (u, v) => {
    const [x, y] = [Math.floor(u * side), Math.floor(v * side)];
    const [across, down] = [u * side - x, v * side - y];
    const [a, b, c, d] = [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)];
    const read = (channel: number): number =>
      (pixels[a + channel] * (1 - across) + pixels[b + channel] * across) * (1 - down) +
      (pixels[c + channel] * (1 - across) + pixels[d + channel] * across) * down;
    return [read(0), read(1), read(2)];
  };
}

/** `image` at a lower resolution. */
export function shrink(image: TrainingImage, side: number): TrainingImage {
  const pixels = new Float32Array(3 * side * side);
  for (let y = 0; y < 128; y++) {
    for (let x = 0; x < 128; x++) {
      const at = 3 * (Math.floor((x * side) / 128) + side * Math.floor((y * side) / 128));
      image(x / 128, y / 128).forEach((value, channel) => {
        pixels[at + channel] += value * (side / 128) ** 2;
      });
    }
  }
  return fromPixels(pixels, side);
}
