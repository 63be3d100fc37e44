/** Oklab lightness, and Oklab's two colour axes divided by it, which light and shade leave alone. */
export interface Tone {
  light: number;
  red: number;
  yellow: number;
}

/** Keeps the rounding in a very dark colour from passing for a hue. */
const DARKEST = 0.06;

/** From linear sRGB, by the matrices of Björn Ottosson's Oklab. */
export function toneOf(r: number, g: number, b: number, tone: Tone = { light: 0, red: 0, yellow: 0 }): Tone {
  const long = Math.cbrt(0.41222147 * r + 0.53633254 * g + 0.05144599 * b);
  const medium = Math.cbrt(0.2119035 * r + 0.68069955 * g + 0.10739696 * b);
  const short = Math.cbrt(0.08830246 * r + 0.28171884 * g + 0.6299787 * b);
  tone.light = 0.21045426 * long + 0.79361779 * medium - 0.00407205 * short;
  tone.red = (1.9779985 * long - 2.42859221 * medium + 0.45059371 * short) / (tone.light + DARKEST);
  tone.yellow = (0.02590404 * long + 0.78277177 * medium - 0.80867577 * short) / (tone.light + DARKEST);
  return tone;
}

/** How unlike two tones are. `shade` weighs the logarithm of their ratio of lightness. */
export function toneGap(one: Tone, other: Tone, shade: number): number {
  const light = shade * Math.log((one.light + DARKEST) / (other.light + DARKEST));
  return Math.sqrt(light * light + (one.red - other.red) ** 2 + (one.yellow - other.yellow) ** 2);
}
