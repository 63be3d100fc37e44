import { between, type Random } from '../../library/core/random.js';
import { toLinear } from '../../library/surfaces/pixels/srgb.js';

export type Rgb = [number, number, number];

/** Linear colour at a place. It repeats, one unit each way. */
export type Picture = (u: number, v: number) => Rgb;

export const pick = <Item>(random: Random, items: readonly Item[]): Item =>
  items[Math.floor(random() * items.length)];

export const bell = (random: Random): number => (random() + random() + random() - 1.5) * 2;

export const times = ([r, g, b]: Rgb, gain: number): Rgb => [r * gain, g * gain, b * gain];

export function mix(one: Rgb, other: Rgb, share: number): Rgb {
  const rest = 1 - share;
  return [
    one[0] * rest + other[0] * share,
    one[1] * rest + other[1] * share,
    one[2] * rest + other[2] * share,
  ];
}

/** One of some hexadecimal colours, strayed from as another artist might. */
export function swatch(random: Random, colours: string): Rgb {
  const [one, other] = [0, 1].map(() => pick(random, colours.split(' ')));
  const [share, gain] = [random() < 0.5 ? 0 : between(random, 0, 0.4), Math.exp(0.12 * bell(random))];
  return [0, 2, 4].map((at) => {
    const read = (hex: string): number => Number.parseInt(hex.slice(at, at + 2), 16) / 255;
    const value = read(one) * (1 - share) + read(other) * share;
    return toLinear(Math.min(1, value * gain * Math.exp(0.018 * bell(random))));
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
    const share = value - Math.floor(value);
    return share * share * (3 - 2 * share);
  };
  return (x, y) => {
    const [across, down] = [ease(x), ease(y)];
    const top = cell(x, y) * (1 - across) + cell(x + 1, y) * across;
    const bottom = cell(x, y + 1) * (1 - across) + cell(x + 1, y + 1) * across;
    return top * (1 - down) + bottom * down - 0.5;
  };
}

/** A square of linear red, green and blue, read smoothly. */
export function fromPixels(pixels: Float32Array, side: number): Picture {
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

/** `picture` at a lower resolution. */
export function shrink(picture: Picture, side: number): Picture {
  const pixels = new Float32Array(3 * side * side);
  for (let y = 0; y < 128; y++) {
    for (let x = 0; x < 128; x++) {
      const at = 3 * (Math.floor((x * side) / 128) + side * Math.floor((y * side) / 128));
      picture(x / 128, y / 128).forEach((value, channel) => {
        pixels[at + channel] += value * (side / 128) ** 2;
      });
    }
  }
  return fromPixels(pixels, side);
}
