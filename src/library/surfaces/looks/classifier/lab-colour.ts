/** Oklab lightness, and Oklab's two colour axes divided by it, which light and shade leave alone. */
export interface LabColour {
  lightness: number;
  red: number;
  yellow: number;
}

/** Keeps the rounding in a very dark colour from passing for a hue. */
const LIGHTNESS_OFFSET = 0.06;

/** From linear sRGB, by the matrices of Björn Ottosson's Oklab. */
export function toLab(r: number, g: number, b: number): LabColour {
  const long = Math.cbrt(0.41222147 * r + 0.53633254 * g + 0.05144599 * b);
  const medium = Math.cbrt(0.2119035 * r + 0.68069955 * g + 0.10739696 * b);
  const short = Math.cbrt(0.08830246 * r + 0.28171884 * g + 0.6299787 * b);
  const lightness = 0.21045426 * long + 0.79361779 * medium - 0.00407205 * short;
  return {
    lightness,
    red: (1.9779985 * long - 2.42859221 * medium + 0.45059371 * short) / (lightness + LIGHTNESS_OFFSET),
    yellow: (0.02590404 * long + 0.78277177 * medium - 0.80867577 * short) / (lightness + LIGHTNESS_OFFSET),
  };
}

/** The distance between two colours. `lightnessWeight` scales the logarithm of their ratio of lightness. */
export function labDistance(one: LabColour, other: LabColour, lightnessWeight: number): number {
  const light =
    lightnessWeight * Math.log((one.lightness + LIGHTNESS_OFFSET) / (other.lightness + LIGHTNESS_OFFSET));
  return Math.sqrt(light * light + (one.red - other.red) ** 2 + (one.yellow - other.yellow) ** 2);
}
