/** Devices report rates such as 90.00001 and 72.05; they still fit a maximum of 90 or 72. */
const TOLERANCE_HERTZ = 0.5;

export function isRate(hertz: number | null | undefined): hertz is number {
  return Number.isFinite(hertz) && (hertz as number) > 0;
}

/** The highest supported rate up to `maxRate`, the lowest if none fits, or undefined if none is listed. */
export function chooseRate(
  supported: Iterable<number> | null | undefined,
  maxRate: number,
): number | undefined {
  const rates = [...(supported ?? [])].filter(isRate).sort((a, b) => a - b);
  return rates.findLast((rate) => rate <= maxRate + TOLERANCE_HERTZ) ?? rates[0];
}

/** The next supported rate under `hertz`, or the lowest if there is none. */
export function rateBelow(supported: Iterable<number> | null | undefined, hertz: number): number | undefined {
  return chooseRate(supported, hertz - 2 * TOLERANCE_HERTZ);
}
